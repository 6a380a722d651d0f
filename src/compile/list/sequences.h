/* What a grammar accepts and writes, as lines, from the shortest up. Loops and recursion are
 * followed, so there may be no last line. */
#ifndef LACIS_COMPILE_LIST_SEQUENCES_H
#define LACIS_COMPILE_LIST_SEQUENCES_H

#include "compile/list/items.h"

enum sequence_outputs { SEQUENCE_MERGED, SEQUENCE_OUTPUTS_ALONE, SEQUENCE_NO_OUTPUTS };

struct sequences {
    struct buffer line; /* the last given: what it accepts, and then a tab and what it writes */
    enum sequence_outputs outputs;
    uint32_t *distances;
    struct path_walk walk;
    struct path_items items;
    struct interner seen; /* the lines of this length */
};

enum sequence_status { SEQUENCE_GIVEN, SEQUENCES_ENDED, SEQUENCES_FAILED };

/* `options` gives the grammar, the graph and the treatments. A grammar with no output gives no
 * second column. */
void sequences_start(struct sequences *sequences, const struct path_options *options,
                     enum sequence_outputs outputs);
/* Fails when very many paths in a row only repeat earlier lines. */
enum sequence_status sequences_next(struct sequences *sequences, struct error *error);
void sequences_free(struct sequences *sequences);

#endif
