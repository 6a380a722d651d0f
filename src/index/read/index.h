/* An open index: a corpus that was prepared once. It is mapped rather than loaded, and threads
 * share it.
 *
 * Whatever proves damaged reads as empty, and sets a flag. So a reader goes on without a test at
 * each step, and calls index_check before it gives a result. */
#ifndef LACIS_INDEX_READ_INDEX_H
#define LACIS_INDEX_READ_INDEX_H

#include "document/location.h"
#include "index/store/contents.h"
#include "index/store/settings.h"
#include "lexicon/entry.h"

struct index {
    char *path;
    struct pages pages;
    struct index_contents contents;
    struct index_settings settings;
    bool afresh; /* its tokens are not those of the language in use, so only its text serves */
};

struct index *index_open(const char *path, struct error *error);
bool index_check(const struct index *index, struct error *error);
void index_close(struct index *index);

struct checkpoint {
    struct location location;
    uint64_t markup;
};

struct stored_shape {
    uint32_t phrase;
    unsigned flags; /* HOLDS */
    struct span bytes;
    struct span map; /* see bends.h */
};

struct stored_phrase {
    uint32_t first_shape, shape_count; /* those that it starts with */
    uint32_t occurrences;
    struct span form, entries, blocks;
};

/* Blocks are numbered through the whole index, and must exist. */
const struct index_segment *index_segment_of(const struct index *index, uint64_t block);
struct checkpoint index_checkpoint(struct index *index, uint64_t block);
/* The same for a block of the document, or for the end of its last one. */
struct location index_location(const struct stored_document *document, uint64_t block);
/* The last block of the document that starts at `offset` or before, or else its first. */
uint64_t index_find_block(const struct stored_document *document, uint64_t offset);
/* The numbers of the shapes of a block, from rank `from` to before `to`. Returns a bit for
 * each rank at which a compound may start. */
uint64_t index_read_block(struct index *index, const struct index_segment *segment, uint64_t block,
                          unsigned from, unsigned to, uint32_t numbers[INDEX_BLOCK]);
/* Leaves `blocks` empty unless asked, since they may be long. */
struct stored_phrase index_phrase(struct index *index, const struct index_segment *segment,
                                  uint32_t number, bool with_blocks);
/* Appends the entries of a type, which point into the index. */
void index_add_entries(struct index *index, const struct index_segment *segment, struct span form,
                       struct span packed, entry_vector *entries);
struct span index_found_by_graphs(const struct stored_document *document);
/* The markups of a block, one after the other. */
struct span index_markups(struct index *index, const struct index_segment *segment, uint64_t block);
/* Takes the first off `markups`. The result starts at `offset`. */
struct markup index_take_markup(struct unpacker *markups, uint64_t offset, struct span *bytes);

/* Asks the processor for the records of some shapes, which would otherwise come one by one. */
static inline void index_fetch_shapes(const struct index *index,
                                      const struct index_segment *segment, const uint32_t *numbers,
                                      size_t count)
{
    const char *records = index->pages.mapped.data + segment->sections[SECTION_SHAPES].offset;
    for (size_t i = 0; i < count; i++) {
        __builtin_prefetch(records + (size_t)MIN(numbers[i], segment->shape_count) * SHAPE_SIZE);
    }
}

static inline struct stored_shape index_shape(struct index *index,
                                              const struct index_segment *segment, uint32_t number)
{
    const char *record = pages_read(&index->pages, segment->sections[SECTION_SHAPES],
                                    (uint64_t)number * SHAPE_SIZE, SHAPE_SIZE);
    if (record != NULL) {
        uint32_t head = packing_load32(record);
        size_t inside = (head & UINT8_MAX) >> HOLDS_SIZE_SHIFT;
        if (__builtin_expect(inside > 0, 1)) {
            return (struct stored_shape){
                head >> HOLDS_BITS, head & HOLDS_ALL, {record + 4, inside - 1}, {0}};
        }
        uint32_t size = packing_load32(record + 8);
        uint32_t map_size = packing_load32(record + 12);
        const char *bytes = pages_read(&index->pages, segment->sections[SECTION_SHAPE_BYTES],
                                       packing_load32(record + 4), (uint64_t)size + map_size);
        if (bytes != NULL) {
            return (struct stored_shape){
                head >> HOLDS_BITS, head & HOLDS_ALL, {bytes, size}, {bytes + size, map_size}};
        }
    }
    return (struct stored_shape){.bytes.data = index->pages.mapped.data};
}

#endif
