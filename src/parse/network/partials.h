/* What the two RTNSO algorithms share: the sets of partial outputs, one for each position, and the
 * paper's Algorithms 1 and 2. They differ in how they call a graph and return from it. */
#ifndef LACIS_PARSE_NETWORK_PARTIALS_H
#define LACIS_PARSE_NETWORK_PARTIALS_H

#include "parse/network/outputs.h"

/* A partial output. `context` is a stack, or the position at which the graph was called; it is 0
 * for the call that started the parse. */
struct partial {
    uint32_t state, output, context, position;
};

/* An algorithm puts this first in a struct of its own. */
struct partials {
    struct outputs outputs;
    void (*call)(struct partials *partials, struct partial caller,
                 const struct transition *transition);
    /* At a final state. */
    void (*finish)(struct partials *partials, struct partial partial);
    /* Adds to the line of the trace. */
    void (*show_context)(struct partials *partials, uint32_t context);
    uint32_t position;
    struct interner set;          /* of that position */
    VECTOR(struct partial) later; /* what has read on, repeats and all */
};

/* Adds a partial output to the set of its position, unless it is there. */
void partials_add(struct partials *partials, struct partial partial);
void partials_show_state(struct partials *partials, uint32_t state);
/* Translates the sentence, and frees the partials. */
bool partials_run(struct partials *partials, struct error *error);

#endif
