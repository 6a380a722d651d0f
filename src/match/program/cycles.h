/* Finds an arc that writes and lies on a cycle. */
#ifndef LACIS_MATCH_PROGRAM_CYCLES_H
#define LACIS_MATCH_PROGRAM_CYCLES_H

#include "base/span.h"
#include "base/vector.h"

struct empty_arc {
    uint32_t from, to;
    bool writes;
};

typedef VECTOR(struct empty_arc) empty_arc_vector;

/* Returns where such an arc starts, or NONE. Vertices are below `count`. */
uint32_t cycles_find_writing(const empty_arc_vector *arcs, uint32_t count);

#endif
