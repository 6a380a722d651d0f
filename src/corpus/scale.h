/* Positions that mean the same in every chunk of a document.
 *
 * A position is a byte offset in the original, and below it a rank that tells apart the tokens
 * which share that offset, such as those that one word was rewritten to. Starts are ranked among
 * starts, and ends among ends; a token's end is above its start. */
#ifndef LACIS_CORPUS_SCALE_H
#define LACIS_CORPUS_SCALE_H

#include "language/view.h"

enum { SCALE_RANK_BITS = 16 };

static inline uint64_t scale_position(uint64_t offset)
{
    return offset << SCALE_RANK_BITS;
}

static inline uint64_t scale_offset(uint64_t position)
{
    return position >> SCALE_RANK_BITS;
}

/* A view of the passage that starts at `base`. */
struct scale {
    struct view *view;
    uint64_t base;
};

/* `token` may be one past the last. */
uint64_t scale_start(struct scale scale, uint32_t token);
/* The first token that starts at `position` or later, or else the count. */
uint32_t scale_find(struct scale scale, uint64_t position);
/* Turns the token numbers of a match into positions, and those of its pieces into offsets. */
void scale_match(struct scale scale, struct match *match);

#endif
