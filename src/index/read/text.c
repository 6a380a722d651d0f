#include "index/read/text.h"

enum { SHORT_SHAPE = 16 };

static void add_with_markup(struct span bytes, struct unpacker *markups, struct passage *passage)
{
    for (;;) {
        size_t size = span_find_byte(bytes, INDEX_PLACEHOLDER);
        buffer_add(&passage->text, span_slice(bytes, 0, size));
        if (size == bytes.size) {
            return;
        }
        bytes = span_from(bytes, size + 1);
        struct span written;
        vector_push(&passage->markup, index_take_markup(markups, passage_end(passage), &written));
        buffer_add(&passage->text, written);
    }
}

static void add_block(struct index *index, uint64_t block, struct passage *passage)
{
    const struct index_segment *segment = index_segment_of(index, block);
    uint32_t numbers[INDEX_BLOCK];
    index_read_block(index, segment, block, 0, INDEX_BLOCK, numbers);
    index_fetch_shapes(index, segment, numbers, INDEX_BLOCK);
    struct stored_shape shapes[INDEX_BLOCK];
    unsigned flags = 0;
    size_t size = 0;
    for (size_t i = 0; i < INDEX_BLOCK; i++) {
        shapes[i] = index_shape(index, segment, numbers[i]);
        flags |= shapes[i].flags;
        size += shapes[i].bytes.size;
    }
    if ((flags & HOLDS_MARKUP) != 0) {
        struct unpacker markups = {.rest = index_markups(index, segment, block)};
        for (size_t i = 0; i < INDEX_BLOCK; i++) {
            add_with_markup(shapes[i].bytes, &markups, passage);
        }
        return;
    }
    char *out = buffer_reserve(&passage->text, size + SHORT_SHAPE);
    for (size_t i = 0; i < INDEX_BLOCK; i++) {
        struct span bytes = shapes[i].bytes;
        if (bytes.size <= SHORT_SHAPE) {
            memcpy(out, bytes.data, SHORT_SHAPE); /* a fixed size is one instruction */
        } else {
            memcpy(out, bytes.data, bytes.size);
        }
        out += bytes.size;
    }
    passage->text.size += size;
}

uint64_t index_copy_text(const struct stored_document *document, uint64_t block,
                         struct passage *passage, uint64_t to)
{
    struct index *index = document->index;
    uint64_t end = document->first_block + document->block_count;
    for (; block < end && passage_end(passage) < to && !index->pages.damaged; block++) {
        add_block(index, block, passage);
    }
    if (passage_end(passage) != index_location(document, block).byte) {
        pages_condemn(&index->pages);
    }
    return block;
}
