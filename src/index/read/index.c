#include "index/read/index.h"

/* Blocks are so alike in size that a few guesses find one; bisection bounds the rest. */
enum { GUESSES = 6 };

static bool read_contents(struct index *index)
{
    struct pages *pages = &index->pages;
    struct index_contents *contents = &index->contents;
    const char *root = pages->damaged ? NULL : pages_read(pages, pages->root, 0, pages->root.size);
    if (root == NULL ||
        !contents_unpack(contents, (struct span){root, (size_t)pages->root.size}, pages)) {
        return false;
    }
    for (size_t i = 0; i < contents->documents.count; i++) {
        contents->documents.items[i].index = index;
    }
    return settings_unpack(&index->settings, contents->settings, &contents->strings);
}

struct index *index_open(const char *path, struct error *error)
{
    struct index *index = memory_zeroed(1, sizeof *index);
    index->path = memory_format("%s", path);
    if (pages_open(&index->pages, path, error)) {
        if (read_contents(index)) {
            return index;
        }
        pages_condemn(&index->pages);
        index_check(index, error);
    }
    index_close(index);
    return NULL;
}

bool index_check(const struct index *index, struct error *error)
{
    return !atomic_load(&index->pages.damaged) ||
           error_input(error, "%s: the index is damaged or cut short; run 'lacis index' again",
                       index->path);
}

void index_close(struct index *index)
{
    if (index != NULL) {
        pages_close(&index->pages);
        contents_free(&index->contents);
        free(index->path);
        free(index);
    }
}

const struct index_segment *index_segment_of(const struct index *index, uint64_t block)
{
    const struct index_segment *segments = index->contents.segments.items;
    size_t count = index->contents.segments.count;
    while (count > 1) {
        size_t half = count / 2;
        segments += segments[half].first_block <= block ? half : 0;
        count -= half;
    }
    return segments;
}

struct checkpoint index_checkpoint(struct index *index, uint64_t block)
{
    const struct index_segment *segment = index_segment_of(index, block);
    const char *record =
        pages_read(&index->pages, segment->sections[SECTION_CHECKPOINTS],
                   (block - segment->first_block) * CHECKPOINT_SIZE, CHECKPOINT_SIZE);
    if (record == NULL) {
        return (struct checkpoint){0};
    }
    return (struct checkpoint){
        {packing_load64(record), packing_load64(record + 8), packing_load64(record + 16)},
        packing_load64(record + 24)};
}

struct location index_location(const struct stored_document *document, uint64_t block)
{
    struct location end = {document->bytes, document->characters, document->lines};
    if (block >= document->first_block + document->block_count) {
        return end;
    }
    struct location location = index_checkpoint(document->index, block).location;
    if (location.byte > document->bytes || (block == document->first_block && location.byte > 0)) {
        pages_condemn(&document->index->pages);
        location.byte = 0;
    }
    return location;
}

uint64_t index_find_block(const struct stored_document *document, uint64_t offset)
{
    uint64_t low = document->first_block;
    uint64_t high = low + document->block_count;
    uint64_t low_byte = 0;
    uint64_t high_byte = MAX(document->bytes, offset) + 1;
    for (unsigned tries = 0; high - low > 1; tries++) {
        double share =
            tries < GUESSES ? (double)(offset - low_byte) / (double)(high_byte - low_byte) : 0.5;
        uint64_t guess = low + (uint64_t)(share * (double)(high - low));
        guess = MIN(MAX(guess, low + 1), high - 1);
        uint64_t byte = index_location(document, guess).byte;
        *(byte <= offset ? &low : &high) = guess;
        *(byte <= offset ? &low_byte : &high_byte) = byte;
    }
    return low;
}

uint64_t index_read_block(struct index *index, const struct index_segment *segment, uint64_t block,
                          unsigned from, unsigned to, uint32_t numbers[INDEX_BLOCK])
{
    size_t width = (size_t)segment->width;
    size_t size = (1 + width) * INDEX_BLOCK / 8;
    const char *bytes = pages_read(&index->pages, segment->sections[SECTION_STREAM],
                                   (block - segment->first_block) * size, size);
    if (bytes == NULL) {
        memset(numbers, 0, INDEX_BLOCK * sizeof *numbers);
        return 0;
    }
    uint32_t mask = (UINT32_C(1) << width) - 1;
    for (size_t i = from, bit = INDEX_BLOCK + from * width; i < to; i++, bit += width) {
        numbers[i] = packing_load32(bytes + bit / 8) >> bit % 8 & mask;
    }
    return packing_load64(bytes);
}

struct stored_phrase index_phrase(struct index *index, const struct index_segment *segment,
                                  uint32_t number, bool with_blocks)
{
    const char *record = pages_read(&index->pages, segment->sections[SECTION_PHRASES],
                                    (uint64_t)number * PHRASE_SIZE, PHRASE_SIZE);
    if (record != NULL) {
        struct stored_phrase phrase = {packing_load32(record),
                                       packing_load32(record + 4),
                                       packing_load32(record + 8),
                                       {NULL, packing_load32(record + 16)},
                                       {NULL, packing_load32(record + 20)},
                                       {NULL, with_blocks ? packing_load32(record + 24) : 0}};
        phrase.form.data = pages_read(
            &index->pages, segment->sections[SECTION_PHRASE_BYTES], packing_load32(record + 12),
            (uint64_t)phrase.form.size + phrase.entries.size + phrase.blocks.size);
        if (phrase.form.data != NULL && phrase.form.size > 0 &&
            (uint64_t)phrase.first_shape + phrase.shape_count <= segment->shape_count) {
            phrase.entries.data = phrase.form.data + phrase.form.size;
            phrase.blocks.data = phrase.entries.data + phrase.entries.size;
            return phrase;
        }
    }
    pages_condemn(&index->pages);
    return (struct stored_phrase){.form = SPAN("?")};
}

/* An entry leaves out a form that is the token's, and a lemma that is its form. */
void index_add_entries(struct index *index, const struct index_segment *segment, struct span form,
                       struct span packed, entry_vector *entries)
{
    for (struct unpacker unpacker = {.rest = packed}; unpacker.rest.size > 0;) {
        struct entry entry = {.form = unpack_text(&unpacker)};
        entry.form = entry.form.size > 0 ? entry.form : form;
        entry.lemma = unpack_text(&unpacker);
        entry.lemma = entry.lemma.size > 0 ? entry.lemma : entry.form;
        uint64_t offset = unpack_number(&unpacker);
        uint64_t size = unpack_number(&unpacker);
        entry.codes =
            (struct span){pages_read(&index->pages, segment->sections[SECTION_CODES], offset, size),
                          (size_t)size};
        if (entry.codes.data != NULL) {
            vector_push(entries, entry);
        }
    }
}

struct span index_found_by_graphs(const struct stored_document *document)
{
    const char *bytes =
        pages_read(&document->index->pages, document->found, 0, document->found.size);
    return bytes != NULL ? (struct span){bytes, (size_t)document->found.size} : SPAN("");
}

struct span index_markups(struct index *index, const struct index_segment *segment, uint64_t block)
{
    struct extent all = segment->sections[SECTION_MARKUP];
    uint64_t from = index_checkpoint(index, block).markup;
    uint64_t to = block + 1 < segment->first_block + segment->block_count
                      ? index_checkpoint(index, block + 1).markup
                      : all.size;
    const char *bytes = pages_read(&index->pages, all, from, to - from);
    return bytes != NULL ? (struct span){bytes, (size_t)(to - from)} : SPAN("");
}

struct markup index_take_markup(struct unpacker *markups, uint64_t offset, struct span *bytes)
{
    uint64_t kind = unpack_number(markups);
    uint64_t flags = unpack_number(markups);
    struct span reading = unpack_text(markups);
    *bytes = unpack_text(markups);
    return (struct markup){.from = offset,
                           .to = offset + bytes->size,
                           .reading = reading,
                           .kind = (enum markup_kind)MIN(kind, MARKUP_RECORD_END),
                           .barrier = (flags & STORED_BARRIER) != 0,
                           .flags = (uint8_t)(flags >> STORED_FLAG_SHIFT)};
}
