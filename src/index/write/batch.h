/* The shapes of one chunk, which any thread can work out, for the builder to take in order. */
#ifndef LACIS_INDEX_WRITE_BATCH_H
#define LACIS_INDEX_WRITE_BATCH_H

#include "index/read/index.h"
#include "index/store/bends.h"
#include "text/tokens.h"
#include "text/way_back.h"

/* A shape that belongs to no segment yet. */
struct loose_shape {
    unsigned flags; /* HOLDS */
    struct span token, bytes, map;
};

/* As one string, which is the same for equal shapes. */
struct loose_shape loose_shape_unpack(struct span packed);

/* A zeroed batch is empty. */
struct shape_batch {
    struct interner shapes; /* packed */
    id_vector stream;
    const struct passage *passage; /* holds the bytes of them all */

    struct table plain; /* (type, space) -> shapes, for those that are spelt as their tokens */
    struct buffer packed, bytes, map;
    VECTOR(struct spot) spots;
};

struct batch_source {
    const struct passage *passage;
    const struct vocabulary *vocabulary;
    uint32_t space; /* its type */
    const uint32_t *types;
    struct way_back way;
    uint32_t first, end; /* the chunk's own tokens */
    bool starts_text, ends_text;
};

void batch_from_tokens(struct shape_batch *batch, const struct batch_source *source);
/* From the blocks of an older index, whose text `passage` holds. */
void batch_from_index(struct shape_batch *batch, struct index *index, uint64_t block, uint64_t end,
                      const struct passage *passage);
void batch_free(struct shape_batch *batch);

#endif
