#include "corpus/context.h"

#include "base/lanes.h"
#include "base/utf8.h"

struct span context_text(const struct context_request *request, uint64_t from, uint64_t to,
                         struct buffer *storage)
{
    if (request->passage->markup.count == 0) {
        return passage_slice(request->passage, from, to);
    }
    storage->size = 0;
    passage_add_flows(request->passage, request->flow, from, to, storage);
    return buffer_span(storage);
}

static inline bool starts_character(const char *byte)
{
    return !utf8_continues(byte[0]) &&
           !((byte[0] == ' ' || byte[0] == '\t') && byte_is_space(byte[-1]));
}

/* How many of sixteen bytes do. */
static inline size_t count_characters(const char *bytes)
{
    byte_lanes lanes = lanes_at(bytes);
    byte_lanes before = lanes_at(bytes - 1);
    lane_truths indent =
        (lane_truths)(((lanes == ' ') | (lanes == '\t')) &
                      ((before == ' ') | (before == '\t') | (before == '\n') | (before == '\r')));
    return lanes_count(lanes_start_characters(lanes) & ~indent);
}

struct span context_before(struct context_request *request, uint64_t offset, struct buffer *storage)
{
    uint64_t from = passage_boundary(request->passage, offset - MIN(offset, request->reach));
    struct span text = context_text(request, MIN(from, offset), offset, storage);
    size_t first = text.size;
    size_t left = request->characters;
    while (left > LANE_COUNT && first > LANE_COUNT) {
        first -= LANE_COUNT;
        left -= count_characters(text.data + first);
    }
    while (left > 0 && first > 1) {
        left -= starts_character(text.data + --first);
    }
    request->fell_short |= left > 0;
    return span_from(text, left == 0 ? first : 0);
}

struct span context_after(struct context_request *request, uint64_t offset, struct buffer *storage)
{
    uint64_t to = passage_boundary(request->passage, offset + request->reach);
    struct span text = context_text(request, offset, MAX(to, offset), storage);
    size_t size = 0;
    size_t left = request->characters;
    for (; left > LANE_COUNT && size + LANE_COUNT < text.size; size += LANE_COUNT) {
        left -= count_characters(text.data + size + 1);
    }
    while (left > 0 && size + 1 < text.size) {
        left -= starts_character(text.data + ++size);
    }
    request->fell_short |= left > 0;
    return span_slice(text, 0, left == 0 ? size : text.size);
}
