/* The calls of a grammar, filed under the graph that is called. */
#ifndef LACIS_MATCH_PROGRAM_CALLERS_H
#define LACIS_MATCH_PROGRAM_CALLERS_H

#include "grammar/grammar.h"

struct filed_call {
    uint32_t graph, target; /* that calls, and the state where it goes on */
    uint32_t next;          /* of the same callee, or NONE */
};

struct callers {
    uint32_t *first; /* by graph: an index in `sites`, or NONE */
    VECTOR(struct filed_call) sites;
};

struct callers callers_find(const struct grammar *grammar);
void callers_free(struct callers *callers);

#endif
