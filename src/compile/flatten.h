/* Replaces the calls of a grammar's main graph with copies of what they call. */
#ifndef LACIS_COMPILE_FLATTEN_H
#define LACIS_COMPILE_FLATTEN_H

#include "grammar/grammar.h"

struct flatten_options {
    uint32_t depth;    /* of the deepest calls to replace */
    bool finite_state; /* drop the deeper calls, where they would otherwise stay */
};

/* Sets `*exact` unless a call was dropped. */
struct grammar *grammar_flatten(const struct grammar *grammar,
                                const struct flatten_options *options, bool *exact,
                                struct error *error);

#endif
