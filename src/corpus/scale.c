#include "corpus/scale.h"

enum { HIGHEST_RANK = (1 << SCALE_RANK_BITS) - 2 };

static size_t start_offset(struct view *view, uint32_t token)
{
    return view_start_of(view, view_spots(view)[token]);
}

static size_t end_offset(struct view *view, uint32_t token)
{
    return view_extent(view, token, token + 1).to;
}

static uint64_t position_of(struct scale scale, uint32_t token,
                            size_t (*offset_of)(struct view *, uint32_t))
{
    size_t offset = offset_of(scale.view, token);
    uint32_t rank = 0;
    while (rank < MIN(token, HIGHEST_RANK) && offset_of(scale.view, token - rank - 1) == offset) {
        rank++;
    }
    return scale_position(scale.base + offset) + rank;
}

uint64_t scale_start(struct scale scale, uint32_t token)
{
    return position_of(scale, token, start_offset);
}

uint32_t scale_find(struct scale scale, uint64_t position)
{
    uint32_t low = 0;
    uint32_t high = view_tokens(scale.view).count;
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        if (scale_start(scale, middle) >= position) {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    return low;
}

static size_t spot_of(const uint32_t *spots, const struct piece *piece)
{
    return (size_t)spots[piece->position] + piece->offset;
}

/* Where markup or a rewritten word lies between two tokens, an output that closes an element stays
 * with the text before it, and any other with the text after. */
static void place_pieces(struct scale scale, struct match *match, size_t end_spot)
{
    const uint32_t *spots = view_spots(scale.view);
    uint64_t offset = scale_offset(match->start);
    uint64_t end = scale_offset(match->end);
    size_t previous = SIZE_MAX;
    for (uint32_t i = 0; i < match->piece_count; i++) {
        struct piece *piece = &match->pieces[i];
        size_t spot = spot_of(spots, piece);
        if (spot >= end_spot) {
            offset = end;
        } else if (spot != previous) {
            uint64_t found = scale.base + (span_starts_with(piece->text, "</")
                                               ? view_end_of(scale.view, spot)
                                               : view_start_of(scale.view, spot));
            offset = MIN(MAX(offset, found), end);
        }
        previous = spot;
        piece->position = offset;
        piece->offset = 0;
    }
}

void scale_match(struct scale scale, struct match *match)
{
    const uint32_t *spots = view_spots(scale.view);
    size_t origin = spots[match->origin];
    size_t start = spots[match->start];
    size_t end = spots[match->end];
    size_t offset = 0;
    if (start >= end || !view_is_straight(scale.view, origin, end, &offset)) {
        uint64_t first = scale_start(scale, (uint32_t)match->start);
        match->origin =
            match->origin == match->start ? first : scale_start(scale, (uint32_t)match->origin);
        match->end = match->end > match->start
                         ? position_of(scale, (uint32_t)match->end - 1, end_offset) + 1
                         : first;
        match->start = first;
        place_pieces(scale, match, end);
        return;
    }
    uint64_t shift = scale.base + offset - origin; /* may wrap round, and then wraps back */
    match->origin = scale_position(origin + shift);
    match->start = scale_position(start + shift);
    match->end = scale_position(end + shift) + 1;
    for (uint32_t i = 0; i < match->piece_count; i++) {
        struct piece *piece = &match->pieces[i];
        size_t spot = spot_of(spots, piece);
        piece->position = MIN(MAX(spot, start), end) + shift;
        piece->offset = 0;
    }
}
