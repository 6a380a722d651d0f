#include "corpus/context.h"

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

/* Most contexts lie well within the reach, so a part of it is read first. */
static uint64_t first_reach(const struct context_request *request)
{
    return MIN(request->reach, (uint64_t)request->characters * UTF8_LONGEST);
}

static inline bool starts_character(const char *byte)
{
    return !utf8_continues(byte[0]) &&
           !((byte[0] == ' ' || byte[0] == '\t') && byte_is_space(byte[-1]));
}

struct span context_before(struct context_request *request, uint64_t offset, struct buffer *storage)
{
    for (uint64_t reach = first_reach(request);; reach = request->reach) {
        uint64_t from = passage_boundary(request->passage, offset - MIN(offset, reach));
        struct span text = context_text(request, MIN(from, offset), offset, storage);
        size_t first = text.size;
        size_t left = request->characters;
        while (left > 0 && first > 1) {
            left -= starts_character(text.data + --first);
        }
        if (left == 0 || reach == request->reach) {
            return span_from(text, left == 0 ? first : 0);
        }
        request->went_far = true;
    }
}

struct span context_after(struct context_request *request, uint64_t offset, struct buffer *storage)
{
    for (uint64_t reach = first_reach(request);; reach = request->reach) {
        uint64_t to = passage_boundary(request->passage, offset + reach);
        struct span text = context_text(request, offset, MAX(to, offset), storage);
        size_t size = 0;
        size_t left = request->characters;
        while (left > 0 && size + 1 < text.size) {
            left -= starts_character(text.data + ++size);
        }
        if (left == 0 || reach == request->reach) {
            return span_slice(text, 0, left == 0 ? size : text.size);
        }
        request->went_far = true;
    }
}
