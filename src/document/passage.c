#include "document/passage.h"

#include "base/utf8.h"

size_t passage_markup_after(const struct passage *passage, uint64_t offset)
{
    size_t low = 0;
    size_t high = passage->markup.count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (passage->markup.items[middle].to > offset) {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    return low;
}

uint64_t passage_boundary(const struct passage *passage, uint64_t offset)
{
    if (offset <= passage->offset || offset >= passage_end(passage)) {
        return offset <= passage->offset ? passage->offset : passage_end(passage);
    }
    size_t next = passage_markup_after(passage, offset);
    if (next < passage->markup.count && passage->markup.items[next].from <= offset) {
        return passage->markup.items[next].from;
    }
    const char *text = passage->text.data;
    size_t at = (size_t)(offset - passage->offset);
    while (at > 0 && utf8_continues(text[at])) {
        at--;
    }
    bool after_markup = next > 0 && passage->markup.items[next - 1].to == offset;
    if (at > 0 && !after_markup && text[at] == '\n' && text[at - 1] == '\r') {
        at--;
    }
    return passage->offset + at;
}

void passage_add_reading(const struct passage *passage, uint64_t from, uint64_t to,
                         struct buffer *out)
{
    for (size_t i = passage_markup_after(passage, from);
         i < passage->markup.count && passage->markup.items[i].to <= to; i++) {
        const struct markup *markup = &passage->markup.items[i];
        buffer_add(out, passage_slice(passage, from, markup->from));
        buffer_add(out, markup->barrier ? SPAN(" ") : markup->reading);
        from = markup->to;
    }
    buffer_add(out, passage_slice(passage, from, to));
}

void passage_extend(struct passage *passage, const struct passage *source, uint64_t to)
{
    uint64_t from = passage_end(passage);
    if (to <= from) {
        return;
    }
    buffer_add(&passage->text, passage_slice(source, from, to));
    for (size_t i = passage_markup_after(source, from);
         i < source->markup.count && source->markup.items[i].to <= to; i++) {
        vector_push(&passage->markup, source->markup.items[i]);
    }
}

void passage_drop(struct passage *passage, uint64_t before)
{
    if (before <= passage->offset) {
        return;
    }
    struct span kept = passage_slice(passage, before, passage_end(passage));
    memmove(passage->text.data, kept.data, kept.size);
    passage->text.size = kept.size;
    passage->offset = before;
    size_t gone = passage_markup_after(passage, before);
    if (gone > 0) {
        passage->markup.count -= gone;
        memmove(passage->markup.items, passage->markup.items + gone,
                passage->markup.count * sizeof(struct markup));
    }
}

void passage_reset(struct passage *passage, uint64_t offset)
{
    passage->offset = offset;
    passage->text.size = 0;
    passage->markup.count = 0;
}

void passage_free(struct passage *passage)
{
    buffer_free(&passage->text);
    vector_free(&passage->markup);
}
