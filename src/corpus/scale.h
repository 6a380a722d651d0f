/* Positions that mean the same in every chunk of a document.
 *
 * A position is a byte offset in the original, and below it a rank that tells apart the tokens
 * which share that offset, such as those that one word was rewritten to. Starts are ranked among
 * starts, and ends among ends; a token's end is above its start. */
#ifndef LACIS_CORPUS_SCALE_H
#define LACIS_CORPUS_SCALE_H

#include "match/match.h"
#include "text/way_back.h"

enum { SCALE_RANK_BITS = 16 };

static inline uint64_t scale_position(uint64_t offset)
{
    return offset << SCALE_RANK_BITS;
}

static inline uint64_t scale_offset(uint64_t position)
{
    return position >> SCALE_RANK_BITS;
}

/* `token` may be one past the last. */
uint64_t scale_start(const struct way_back *way, uint32_t token);
/* The first token that starts at `position` or later, or else their count. */
uint32_t scale_find(const struct way_back *way, uint32_t count, uint64_t position);
/* Turns the token numbers of a match into positions, and those of its pieces into offsets. */
void scale_match(const struct way_back *way, struct match *match);

#endif
