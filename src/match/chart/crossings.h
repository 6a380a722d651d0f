/* A *crossing* is where some morphological blocks end, from one token and leaving their outputs
 * aside. It is asked of a chart once for each word, or for each run of words that they look at. */
#ifndef LACIS_MATCH_CHART_CROSSINGS_H
#define LACIS_MATCH_CHART_CROSSINGS_H

#include "match/chart/question_tree.h"

enum { CROSSING_BARREN = 0 };

struct block_end {
    uint32_t length; /* in tokens */
    uint32_t exit;   /* the state after $> */
    uint32_t block;  /* as a list of one symbol */
};

/* In the order that a chart finds them. */
struct block_ends {
    const struct block_end *items;
    size_t count;
};

/* A zeroed one is empty. */
struct crossings {
    struct question_forest forest;
    struct table trees;    /* blocks, as symbols -> tree of crossings */
    struct interner found; /* the ends of each crossing */
    VECTOR(struct block_end) ends;
    id_vector lists; /* by block: its list of one symbol, or NONE */
    id_vector symbols;
    bool by_type; /* the last crossing is that of its token, whatever follows */
};

/* `blocks` are symbols. Returns NONE after setting the chart's `needs_text` or `failed`. */
uint32_t chart_find_crossing(struct chart *chart, uint32_t blocks, uint32_t token);
/* One block, as such symbols. */
uint32_t chart_block_symbols(struct chart *chart, uint32_t block);
size_t crossings_bytes(const struct crossings *crossings);
void crossings_free(struct crossings *crossings);

static inline struct block_ends crossings_get(const struct crossings *crossings, uint32_t crossing)
{
    struct span bytes = interner_text(&crossings->found, crossing);
    return (struct block_ends){(const struct block_end *)(const void *)bytes.data,
                               bytes.size / sizeof(struct block_end)};
}

#endif
