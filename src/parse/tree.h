/* Takes the trees out of a forest by their rank, each in time that does not depend on how many
 * there are. */
#ifndef LACIS_PARSE_TREE_H
#define LACIS_PARSE_TREE_H

#include "parse/forest.h"

/* A tree is its phrases and leaves in the order that brackets show them, with this after the last
 * child of each phrase. */
#define TREE_CLOSE NONE

struct ranked {
    uint32_t node;
    uint64_t rank;
};

typedef VECTOR(struct ranked) ranked_vector;

struct trees {
    const struct forest *forest;
    const struct legend *legend;
    uint32_t root;
    uint64_t *counts; /* of each node's trees, up to UINT64_MAX */
    ranked_vector pending, parts, sites;
};

/* `order` is from forest_order. */
struct trees trees_start(const struct forest *forest, const struct legend *legend,
                         const id_vector *order);
/* False when the rank, which counts from 0, is past the last. */
bool trees_take(struct trees *trees, uint64_t rank, id_vector *tree);
void trees_free(struct trees *trees);

#endif
