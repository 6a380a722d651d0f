/* One list of the fields serves to write them and to read them, so the two cannot disagree. */
#include "index/store/contents.h"

enum { WIDEST = 32 - HOLDS_BITS, MOST_BLOCKS = 1 << 24 };

struct transfer {
    struct buffer *out; /* NULL when reading */
    struct unpacker in;
    struct arena *strings;
};

static void transfer_number(struct transfer *transfer, uint64_t *number)
{
    if (transfer->out != NULL) {
        packing_add_number(transfer->out, *number);
    } else {
        *number = unpack_number(&transfer->in);
    }
}

static void transfer_text(struct transfer *transfer, struct span *text)
{
    if (transfer->out != NULL) {
        packing_add_text(transfer->out, *text);
    } else {
        *text = arena_copy(transfer->strings, unpack_text(&transfer->in));
    }
}

static void transfer_string(struct transfer *transfer, const char **string)
{
    struct span text = span_of(transfer->out != NULL ? *string : "");
    transfer_text(transfer, &text);
    *string = text.data;
}

static void transfer_numbers(struct transfer *transfer, uint64_t *const *numbers, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        transfer_number(transfer, numbers[i]);
    }
}

/* No item is shorter than this, which bounds what a damaged count can ask for. */
static size_t transfer_count(struct transfer *transfer, size_t count, size_t shortest)
{
    uint64_t number = count;
    transfer_number(transfer, &number);
    if (transfer->out == NULL && number > transfer->in.rest.size / shortest) {
        transfer->in.overrun = true;
        return 0;
    }
    return (size_t)number;
}

static void transfer_document(struct transfer *transfer, struct stored_document *document)
{
    transfer_string(transfer, &document->name);
    transfer_string(transfer, &document->relative);
    transfer_string(transfer, &document->failure);
    uint64_t *const numbers[] = {
        &document->stamp.size,  &document->stamp.modified, &document->digest,
        &document->format,      &document->first_block,    &document->block_count,
        &document->bytes,       &document->characters,     &document->lines,
        &document->aside_count, &document->found.offset,   &document->found.size};
    transfer_numbers(transfer, numbers, COUNT_OF(numbers));
}

static void transfer_segment(struct transfer *transfer, struct index_segment *segment)
{
    uint64_t *const numbers[] = {
        &segment->first_block,  &segment->block_count, &segment->shape_count, &segment->type_count,
        &segment->phrase_count, &segment->width,       &segment->longest};
    transfer_numbers(transfer, numbers, COUNT_OF(numbers));
    for (size_t i = 0; i < SECTION_COUNT; i++) {
        transfer_number(transfer, &segment->sections[i].offset);
        transfer_number(transfer, &segment->sections[i].size);
    }
}

static void transfer_sources(struct transfer *transfer, struct index_contents *contents)
{
    transfer_text(transfer, &contents->settings);
    transfer_text(transfer, &contents->language);
    size_t count = transfer_count(transfer, contents->dependencies.files.count, 4);
    vector_lengthen(&contents->dependencies.files, count, 0);
    for (size_t i = 0; i < count; i++) {
        struct dependency *file = &contents->dependencies.files.items[i];
        transfer_string(transfer, &file->path);
        transfer_numbers(
            transfer, (uint64_t *const[]){&file->stamp.size, &file->stamp.modified, &file->digest},
            3);
    }
    transfer_string(transfer, &contents->base);
    count = transfer_count(transfer, contents->operands.count, 1);
    vector_lengthen(&contents->operands, count, 0);
    for (size_t i = 0; i < count; i++) {
        transfer_string(transfer, &contents->operands.items[i]);
    }
    transfer_number(transfer, &contents->has_folder);
    transfer_number(transfer, &contents->has_graphs);
}

static void transfer_all(struct transfer *transfer, struct index_contents *contents)
{
    transfer_sources(transfer, contents);
    size_t count = transfer_count(transfer, contents->documents.count, 8);
    vector_lengthen(&contents->documents, count, 0);
    for (size_t i = 0; i < count; i++) {
        transfer_document(transfer, &contents->documents.items[i]);
    }
    count = transfer_count(transfer, contents->segments.count, SECTION_COUNT);
    vector_lengthen(&contents->segments, count, 0);
    for (size_t i = 0; i < count; i++) {
        transfer_segment(transfer, &contents->segments.items[i]);
    }
}

void contents_pack(struct index_contents *contents, struct buffer *out)
{
    transfer_all(&(struct transfer){.out = out}, contents);
}

static bool segment_fits(const struct index_segment *segment, const struct pages *pages)
{
    const struct extent *sections = segment->sections;
    for (size_t i = 0; i < SECTION_COUNT; i++) {
        if (!pages_hold(pages, sections[i])) {
            return false;
        }
    }
    return segment->width >= 1 && segment->width <= WIDEST && segment->block_count >= 1 &&
           segment->block_count <= MOST_BLOCKS && segment->longest < UINT16_MAX &&
           segment->block_count == sections[SECTION_CHECKPOINTS].size / CHECKPOINT_SIZE &&
           segment->shape_count == sections[SECTION_SHAPES].size / SHAPE_SIZE &&
           segment->phrase_count == sections[SECTION_PHRASES].size / PHRASE_SIZE &&
           segment->type_count <= segment->phrase_count && segment->phrase_count < NONE &&
           segment->shape_count <= UINT64_C(1) << segment->width;
}

bool contents_unpack(struct index_contents *contents, struct span bytes, const struct pages *pages)
{
    struct transfer transfer = {.in.rest = bytes, .strings = &contents->strings};
    transfer_all(&transfer, contents);
    bool fits = !transfer.in.overrun;
    uint64_t blocks = 0;
    for (size_t i = 0; fits && i < contents->segments.count; i++) {
        const struct index_segment *segment = &contents->segments.items[i];
        fits = segment->first_block == blocks && segment_fits(segment, pages);
        blocks += segment->block_count;
    }
    uint64_t used = 0;
    for (size_t i = 0; fits && i < contents->documents.count; i++) {
        const struct stored_document *document = &contents->documents.items[i];
        fits = document->first_block == used && document->block_count <= blocks - used &&
               pages_hold(pages, document->found) && document->format <= SOURCE_JSONL &&
               document->bytes <= UINT64_C(1) << 46 &&
               (document->block_count > 0 || document->bytes == 0);
        used += document->block_count;
    }
    return fits;
}

void contents_free(struct index_contents *contents)
{
    dependencies_free(&contents->dependencies);
    vector_free(&contents->operands);
    vector_free(&contents->documents);
    vector_free(&contents->segments);
    arena_free(&contents->strings);
}
