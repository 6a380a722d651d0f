/* What the two halves of explain.h share. */
#ifndef LACIS_MATCH_EXPLAIN_EXPLAINER_H
#define LACIS_MATCH_EXPLAIN_EXPLAINER_H

#include "match/cursor.h"
#include "match/explain/explain.h"

struct explainer {
    const struct grammar *grammar;
    struct grammar *traced; /* the same, but each label's trace ends in its own number */
    struct program *program;
    struct cursor *cursor;
    struct tokens tokens;
    struct buffer text;
};

/* Builds the whole chart from one token, and empties the explanation. */
bool explainer_chart(struct explainer *explainer, uint32_t origin, struct explanation *out,
                     struct error *error);
/* `label` is as in a transition. */
struct explained_move explainer_move(struct explainer *explainer, uint32_t state, uint32_t label,
                                     struct arena *arena);
/* Adds the moves from the start of a node's call to the node, the last one first. If the node is a
 * waiter, its call reads as far as `end`. */
void explainer_walk_back(struct explainer *explainer, uint32_t node, uint32_t depth,
                         struct place end, struct explanation *out);

#endif
