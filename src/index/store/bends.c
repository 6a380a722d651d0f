#include "index/store/bends.h"

static const struct spot before_all = {-1, 0};

static struct spot step_to(const struct spot *spots, size_t spot)
{
    struct spot previous = spot > 0 ? spots[spot - 1] : before_all;
    return (struct spot){spots[spot].start - previous.start, spots[spot].end - previous.end};
}

void bends_pack(const struct spot *spots, size_t count, struct buffer *out)
{
    for (size_t first = 0, end = 1; first < count; first = end++) {
        struct spot step = step_to(spots, first);
        while (end < count && step_to(spots, end).start == step.start &&
               step_to(spots, end).end == step.end) {
            end++;
        }
        packing_add_number(out, end - first);
        packing_add_signed(out, step.start);
        packing_add_signed(out, step.end);
    }
}

struct spot bends_find(struct span map, size_t spot)
{
    struct unpacker runs = {.rest = map};
    /* Unsigned, so that the numbers of a damaged file merely wrap round. */
    uint64_t start = (uint64_t)before_all.start;
    uint64_t end = 0;
    for (uint64_t left = spot + 1; left > 0 && runs.rest.size > 0;) {
        uint64_t count = unpack_number(&runs);
        count = MIN(count, left);
        start += count * (uint64_t)unpack_signed(&runs);
        end += count * (uint64_t)unpack_signed(&runs);
        left -= count;
    }
    return (struct spot){(int32_t)start, (int32_t)end};
}
