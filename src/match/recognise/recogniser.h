/* An Earley recogniser, determinised lazily: each of its Earley sets is a state of a DFA.
 *
 * An item is a set of states and a *frame*: the items that were waiting on calls where it began.
 * Frames are named by their content rather than by a position, so the same Earley set, here a
 * *configuration*, recurs all over the text and its moves are worked out once. Left recursion needs
 * no special case. Past a few levels of nesting the frame is forgotten and a graph may return to
 * any caller, which keeps the DFA finite.
 *
 * Invariant: it accepts whatever the grammar matches. It may accept more. */
#ifndef LACIS_MATCH_RECOGNISE_RECOGNISER_H
#define LACIS_MATCH_RECOGNISE_RECOGNISER_H

#include "match/recognise/subsets.h"

enum { CONFIGURATION_DEAD = 0 };

struct configuration {
    uint32_t predicted; /* the set that its calls start */
    uint32_t blocks;    /* the morphological blocks that may start here, as symbols */
    uint16_t flags;     /* of its states, and of those that it predicts */
    uint8_t depth;
    bool accepts;
    bool closes; /* a context that it started in may end here */
    bool reads;  /* it has a move */
};

struct recogniser_item {
    uint32_t set, frame;
};

struct recogniser {
    struct subsets subsets;
    struct interner items; /* of each configuration, in order */
    VECTOR(struct configuration) configurations;
    struct table steps, unions, read, of_state;
    uint32_t start;
    uint32_t later_start; /* without the paths that open with {^} in the main graph */
    uint32_t most_items;  /* of a configuration that keeps its frames */
    uint8_t deepest;      /* of the frames that are kept */
    uint32_t callers;     /* NONE until asked for */
    VECTOR(struct recogniser_item) building;
    id_vector symbols;
};

void recogniser_start(struct recogniser *recogniser, const struct classifier *classifier);
void recogniser_free(struct recogniser *recogniser);
size_t recogniser_bytes(const struct recogniser *recogniser);
/* As recogniser_step, for a caller that keeps the answer itself. */
uint32_t recogniser_find_step(struct recogniser *recogniser, uint32_t from, uint32_t symbols);
uint32_t recogniser_build_step(struct recogniser *recogniser, uint32_t from, uint32_t symbols);

static inline const struct configuration *recogniser_get(const struct recogniser *recogniser,
                                                         uint32_t configuration)
{
    return &recogniser->configurations.items[configuration];
}

/* {^} holds at the first two tokens alone. */
static inline uint32_t recogniser_start_at(const struct recogniser *recogniser, uint32_t origin)
{
    return origin > 1 ? recogniser->later_start : recogniser->start;
}

static inline uint32_t recogniser_step(struct recogniser *recogniser, uint32_t from,
                                       uint32_t symbols)
{
    symbols =
        subsets_narrow(&recogniser->subsets, recogniser_get(recogniser, from)->flags, symbols);
    if (symbols == SYMBOLS_EMPTY) {
        return CONFIGURATION_DEAD;
    }
    uint32_t to = table_get(&recogniser->steps, table_pair(from, symbols));
    return to != NONE ? to : recogniser_build_step(recogniser, from, symbols);
}

/* Where a search from a state starts, such as the first state of a context. */
uint32_t recogniser_of_state(struct recogniser *recogniser, uint32_t state);
/* As much of a class as matters to the paths from a state, for their first token. */
uint32_t recogniser_class_at(struct recogniser *recogniser, uint32_t state, uint32_t class);
/* Whether it still knows every caller. */
bool recogniser_is_exact(const struct recogniser *recogniser, uint32_t configuration);
uint32_t recogniser_build_read(struct recogniser *recogniser, uint32_t from, uint32_t class);

/* The tests of a class that matter in a configuration, as symbols. */
static inline uint32_t recogniser_read(struct recogniser *recogniser, uint32_t from, uint32_t class)
{
    uint32_t read = table_get(&recogniser->read, table_pair(from, class));
    return read != NONE ? read : recogniser_build_read(recogniser, from, class);
}

/* Whether any of them does. It makes no configuration, and so suits a class that is only a bound.
 */
bool recogniser_reads_any(struct recogniser *recogniser, uint32_t from, uint32_t class);
uint32_t recogniser_union(struct recogniser *recogniser, uint32_t a, uint32_t b);
/* Appends lists of symbols, which together are the graphs that may end in a configuration. */
void recogniser_add_finished(const struct recogniser *recogniser, uint32_t configuration,
                             id_vector *lists);
/* False only if no path from `state` starts with a token of this class, or reads nothing. */
bool recogniser_may_start(struct recogniser *recogniser, uint32_t state, uint32_t class);
/* False only if no path goes on with a token of this class after `graph` has returned. */
bool recogniser_may_follow(struct recogniser *recogniser, uint32_t graph, uint32_t class);

#endif
