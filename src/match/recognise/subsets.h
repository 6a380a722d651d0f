/* Sets of states, built as the text asks for them: the subset construction, one graph level deep.
 *
 * A set is closed under moves that read no token, and passes over nullable calls (Aycock and
 * Horspool), contexts and tests. So 30,000 sibling graphs that start alike are one set, and
 * advancing them all is one look-up once it has been done.
 *
 * Many states that move together, or one with many transitions, are kept as a *bundle*: a set of
 * states alone, that other sets have as a member. So what is worked out for a bundle serves every
 * set that holds it, and no other work grows with the size of the grammar. */
#ifndef LACIS_MATCH_RECOGNISE_SUBSETS_H
#define LACIS_MATCH_RECOGNISE_SUBSETS_H

#include "match/recognise/classifier.h"

enum { SET_EMPTY = 0, SYMBOLS_EMPTY = 0 };

/* Symbols come as a class, or as one of the lists kept here, whose numbers have this bit. */
#define SYMBOLS_LISTED 0x80000000U

struct subset {
    uint64_t signature;  /* once it has an index: bit `symbol % 64` for each that its states read */
    uint32_t finished;   /* the graphs that may end here, as symbols */
    uint32_t blocks;     /* the morphological blocks that may start here, as symbols */
    uint32_t predicted;  /* NONE until asked for; of a bundle, only the graphs that it calls */
    uint32_t first_slot; /* of its index, or NONE until it has one */
    uint32_t mask;       /* from a symbol to its slot */
    uint16_t flags;      /* the STATE flags of all its states */
    bool has_bundles;
    bool reached; /* a bundle that is in the set being made */
};

struct indexed_move {
    uint32_t source, target;
};

/* The moves of a set on one symbol. An empty slot has none. */
struct move_slot {
    uint32_t symbol, first, count;
    uint32_t next;    /* the set that they lead to; NONE until asked for */
    uint32_t barring; /* the symbols that bar some of them, if they come with it */
};

struct recent_step {
    uint32_t set, symbols, next;
};

struct subsets {
    const struct program *program;
    const struct classifier *classifier;
    struct interner members; /* sorted states, then bundles */
    VECTOR(struct subset) sets;
    struct interner lists;
    struct table unions, of_state;
    struct recent_step *recent; /* of a wide grammar, each in the slot of its hash */
    struct table barred;        /* (slot, symbols that bar some of its moves) -> set */
    struct table reading;       /* (set, long list of symbols) -> whether it reads any */
    VECTOR(struct move_slot) slots;
    uint32_t *tallies; /* by symbol, zero between calls */
    id_vector tallied;
    VECTOR(struct indexed_move) moves;
    uint64_t *seen; /* a bit for each state, clear between calls */
    id_vector reached, bundles, kept, symbols;
    bool inside_text; /* the set being made does not pass over {^} */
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

/* As much of some symbols as matters to states with these flags, if they read no rare test. */
static inline uint32_t subsets_narrow(const struct subsets *subsets, unsigned flags,
                                      uint32_t symbols)
{
    return (flags & STATE_READS_RARE) != 0 || (symbols & SYMBOLS_LISTED) != 0
               ? symbols
               : subsets->classifier->summaries.items[symbols].common;
}

/* In a list of members, the other bits are the number of a bundle. */
#define MEMBER_BUNDLE 0x80000000U

/* Numbers a list of symbols, and empties it. */
uint32_t subsets_list(struct subsets *subsets, id_vector *symbols);
uint32_t subsets_of_state(struct subsets *subsets, uint32_t state);
/* The same, at a place where {^} cannot hold. */
uint32_t subsets_inside_text(struct subsets *subsets, uint32_t state);
/* Every state that has a call: where a graph returns to when its caller is not known. */
uint32_t subsets_of_callers(struct subsets *subsets);
uint32_t subsets_union(struct subsets *subsets, uint32_t a, uint32_t b);
/* The starts of the graphs that the set calls, and of those that they call at once. */
uint32_t subsets_predicted(struct subsets *subsets, uint32_t set);
/* Appends those of `symbols` that some state of the set reads. */
void subsets_add_read(struct subsets *subsets, uint32_t set, uint32_t symbols, id_vector *read);
bool subsets_reads_any(struct subsets *subsets, uint32_t set, uint32_t symbols);
/* Where any of `symbols` leads. */
uint32_t subsets_step(struct subsets *subsets, uint32_t set, uint32_t symbols);

/* For subset_steps.c: a new set is made by reaching states, and then closing them. */
void subsets_reach(struct subsets *subsets, uint32_t state);
void subsets_reach_exits(struct subsets *subsets, uint32_t block);
uint32_t subsets_close(struct subsets *subsets);

/* NONE for a transition that reads nothing, or that another stands for. */
static inline uint32_t transition_symbol(const struct program *program,
                                         const struct transition *move)
{
    if (transition_calls(move)) {
        return program_graph_symbol(program, transition_callee(move));
    }
    enum label_kind kind = program->actions[move->label].kind;
    if (kind == LABEL_MORPHOLOGY) {
        return program_block_symbol(program, program_block(program, kind, move->target));
    }
    return kind < LABEL_EPSILON && !program->actions[move->label].merged
               ? program->actions[move->label].symbol
               : NONE;
}

#endif
