#include "corpus/scale.h"

enum { HIGHEST_RANK = (1 << SCALE_RANK_BITS) - 2 };

static inline uint64_t start_offset(const struct way_back *way, uint32_t token)
{
    return way->start_of(way->context, token, 0);
}

static inline uint64_t end_offset(const struct way_back *way, uint32_t token)
{
    uint64_t start = start_offset(way, token);
    uint64_t end = way->end_of(way->context, token + 1, 0);
    return MAX(start, end);
}

uint64_t scale_start(const struct way_back *way, uint32_t token)
{
    uint64_t offset = start_offset(way, token);
    uint32_t rank = 0;
    while (rank < MIN(token, HIGHEST_RANK) && start_offset(way, token - rank - 1) == offset) {
        rank++;
    }
    return scale_position(offset) + rank;
}

static uint64_t scale_end(const struct way_back *way, uint32_t token)
{
    uint64_t offset = end_offset(way, token);
    uint32_t rank = 0;
    while (rank < MIN(token, HIGHEST_RANK) && end_offset(way, token - rank - 1) == offset) {
        rank++;
    }
    return scale_position(offset) + rank + 1;
}

uint32_t scale_find(const struct way_back *way, uint32_t count, uint64_t position)
{
    uint32_t low = 0;
    uint32_t high = count;
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        if (scale_start(way, middle) >= position) {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    return low;
}

/* Where markup or a rewritten word lies between two tokens, an output that closes an element stays
 * with the text before it, and any other with the text after. */
static void place_pieces(const struct way_back *way, struct match *match, uint64_t end_token)
{
    uint64_t offset = scale_offset(match->start);
    uint64_t end = scale_offset(match->end);
    uint64_t previous = UINT64_MAX;
    for (uint32_t i = 0; i < match->piece_count; i++) {
        struct piece *piece = &match->pieces[i];
        uint32_t token = (uint32_t)piece->position;
        uint64_t place = table_pair(token, piece->offset);
        if (token >= end_token) {
            offset = end;
        } else if (place != previous) {
            uint64_t found = (span_starts_with(piece->text, "</") ? way->end_of : way->start_of)(
                way->context, token, piece->offset);
            offset = MIN(MAX(offset, found), end);
        }
        previous = place;
        piece->position = offset;
        piece->offset = 0;
    }
}

void scale_match(const struct way_back *way, struct match *match)
{
    uint64_t end = match->end;
    uint64_t start = scale_start(way, (uint32_t)match->start);
    match->origin =
        match->origin == match->start ? start : scale_start(way, (uint32_t)match->origin);
    match->end = end > match->start ? scale_end(way, (uint32_t)end - 1) : start;
    match->start = start;
    place_pieces(way, match, end);
}
