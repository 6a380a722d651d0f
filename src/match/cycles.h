/* Finds an arc that writes and lies on a cycle. */
#ifndef LACIS_MATCH_CYCLES_H
#define LACIS_MATCH_CYCLES_H

#include "base/span.h"
#include "base/vector.h"

struct arc {
    uint32_t from, to;
    bool writes;
};

typedef VECTOR(struct arc) arc_vector;

/* Returns where such an arc starts, or NONE. Vertices are below `count`. */
uint32_t cycles_find_writing(const arc_vector *arcs, uint32_t count);

#endif
