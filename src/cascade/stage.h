/* What cascade.c, which loads a cascade, shares with cascade_runner.c, which applies it. */
#ifndef LACIS_CASCADE_STAGE_H
#define LACIS_CASCADE_STAGE_H

#include "cascade/cascade.h"
#include "cascade/generic.h"
#include "compile/load.h"

struct stage {
    struct cascade_step step;
    struct match_options options;
    struct generic_graph generic;
    /* NULL for a generic graph, and under `one_text`. */
    struct grammar *grammar;
    struct program *program;
};

struct cascade {
    struct cascade_options options;
    struct compile_options compiling;
    VECTOR(struct stage) stages;
    /* Those of the dictionaries; unless there is only one text, also those that graphs write. */
    struct interner traits;
};

struct grammar *stage_read_grammar(const struct cascade *cascade, const struct stage *stage,
                                   struct error *error);
void cascade_add_traits(struct interner *traits, const struct interner *more);

#endif
