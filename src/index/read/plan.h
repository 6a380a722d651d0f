/* How to search one segment for one grammar: round its anchors if they are rare, or else all of it.
 */
#ifndef LACIS_INDEX_READ_PLAN_H
#define LACIS_INDEX_READ_PLAN_H

#include "index/read/index.h"
#include "match/anchors.h"

/* Anchors are worth it when there is at most one for so many positions. */
enum { PLAN_USUAL_RARITY = 24 };

/* Threads share it. */
struct search_plan {
    struct index *index;
    const struct index_segment *segment;
    bool anchored;
    struct anchors anchors;
    /* A bit for each shape that an anchor may start with, and for each block where one may. */
    uint64_t *shapes, *blocks;
};

struct search_plan *plan_new(struct index *index, const struct index_segment *segment,
                             const struct program *program, unsigned rarity);
/* The first block from `block` on that may have an anchor, or else `end`. Both are the segment's.
 */
uint64_t plan_next_block(const struct search_plan *plan, uint64_t block, uint64_t end);
/* The same for positions. */
uint64_t plan_next_anchor(const struct search_plan *plan, uint64_t position, uint64_t end);
void plan_free(struct search_plan *plan);

#endif
