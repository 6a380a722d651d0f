/* A segment while it is being filled. A zeroed draft is ready for segment_start. */
#ifndef LACIS_INDEX_WRITE_SEGMENT_H
#define LACIS_INDEX_WRITE_SEGMENT_H

#include "index/write/batch.h"
#include "lexicon/lexicon.h"

struct drafted_shape {
    uint32_t type; /* or NONE */
    uint32_t size, markup_count;
    uint32_t flags;
};

struct segment_draft {
    struct interner packed; /* see loose_shape_unpack */
    VECTOR(struct drafted_shape) shapes;
    struct vocabulary vocabulary;
    id_vector stream;
    struct buffer checkpoints, markups;
};

void segment_start(struct segment_draft *draft);
uint32_t segment_add_shape(struct segment_draft *draft, struct span packed);
size_t segment_bytes(const struct segment_draft *draft);
/* Writes a draft that ends with a whole block, and sets all of `segment` but its first block. */
bool segment_write(struct segment_draft *draft, const struct lexicon *lexicon, size_t threads,
                   struct page_writer *pages, struct index_segment *segment, struct error *error);
void segment_free(struct segment_draft *draft);

#endif
