/* Sets of states, built as the text asks for them: the subset construction, one graph level deep.
 *
 * A set is closed under moves that read no token, and passes over nullable calls (Aycock and
 * Horchunker), contexts and tests. So 30,000 sibling graphs that start alike are one set, and
 * advancing them all is one look-up once it has been done. */
#ifndef LACIS_MATCH_RECOGNISE_SUBSETS_H
#define LACIS_MATCH_RECOGNISE_SUBSETS_H

#include "match/recognise/classifier.h"

enum { SET_EMPTY = 0, SYMBOLS_EMPTY = 0 };

/* Symbols come as a class, or as one of the lists kept here, whose numbers have this bit. */
#define SYMBOLS_LISTED 0x80000000U

struct subset {
    uint32_t finished;  /* the graphs that may end here, as symbols */
    uint32_t blocks;    /* the morphological blocks that may start here, as symbols */
    uint32_t predicted; /* NONE until asked for */
    uint32_t buckets;   /* where its index starts in `buckets`, or NONE until it has one */
    uint32_t mask;      /* from a symbol to its bucket */
    uint8_t flags;      /* the STATE flags of all its states */
};

struct indexed_move {
    uint32_t symbol, source, target;
};

struct subsets {
    const struct program *program;
    const struct classifier *classifier;
    struct interner members; /* sorted states */
    VECTOR(struct subset) sets;
    struct interner lists;
    struct table steps, unions, of_state;
    id_vector buckets; /* where each starts in `moves`, and where the last of a set ends */
    VECTOR(struct indexed_move) moves;
    uint64_t *seen; /* a bit for each state, clear between calls */
    id_vector reached, kept, symbols;
};

void subsets_start(struct subsets *subsets, const struct classifier *classifier);
void subsets_free(struct subsets *subsets);
size_t subsets_bytes(const struct subsets *subsets);

static inline const struct subset *subsets_get(const struct subsets *subsets, uint32_t set)
{
    return &subsets->sets.items[set];
}

static inline struct id_list subsets_symbols(const struct subsets *subsets, uint32_t symbols)
{
    return (symbols & SYMBOLS_LISTED) != 0
               ? interner_ids(&subsets->lists, symbols & ~SYMBOLS_LISTED)
               : interner_ids(&subsets->classifier->classes, symbols);
}

/* Numbers a list of symbols, and empties it. */
uint32_t subsets_list(struct subsets *subsets, id_vector *symbols);
uint32_t subsets_of_state(struct subsets *subsets, uint32_t state);
/* Every state that has a call: where a graph returns to when its caller is not known. */
uint32_t subsets_of_callers(struct subsets *subsets);
uint32_t subsets_union(struct subsets *subsets, uint32_t a, uint32_t b);
/* The starts of the graphs that the set calls, and of those that they call at once. */
uint32_t subsets_predicted(struct subsets *subsets, uint32_t set);
/* Appends those of `symbols` that some state of the set reads. */
void subsets_add_read(struct subsets *subsets, uint32_t set, uint32_t symbols, id_vector *read);
/* Where any of `symbols` leads. */
uint32_t subsets_step(struct subsets *subsets, uint32_t set, uint32_t symbols);

#endif
