#include "index/write/builder.h"

enum { MOST_POSITIONS = 12 << 20, MOST_SHAPES = 1 << 19, MOST_BYTES = 64 << 20 };

/* How far a batch has been taken. */
struct intake {
    const struct shape_batch *batch;
    uint64_t offset;
    size_t markup;
};

bool builder_open(struct index_builder *builder, const char *path, struct error *error)
{
    segment_start(&builder->draft);
    return pages_create(&builder->pages, path, error);
}

static const char *keep(struct index_builder *builder, const char *string)
{
    return arena_copy(&builder->contents.strings, span_of(string)).data;
}

static uint64_t next_block(const struct index_builder *builder)
{
    return builder->block_count + builder->draft.stream.count / INDEX_BLOCK;
}

void builder_begin(struct index_builder *builder, const struct stored_document *document)
{
    vector_push(&builder->contents.documents,
                (struct stored_document){.name = keep(builder, document->name),
                                         .relative = keep(builder, document->relative),
                                         .stamp = document->stamp,
                                         .digest = document->digest,
                                         .format = document->format,
                                         .first_block = next_block(builder)});
    builder->place = (struct location){.line = 1};
}

static void note_found(struct index_builder *builder)
{
    for (struct span rest = buffer_span(&builder->found); rest.size > 0;) {
        interner_add(&builder->lines, span_take_field(&rest, '\n'));
    }
}

void builder_add_found(struct index_builder *builder, struct span found)
{
    vector_last(&builder->contents.documents).found = pages_add(&builder->pages, found);
    builder->found.size = 0;
    buffer_add(&builder->found, found);
    note_found(builder);
}

/* With dictionary graphs each document has its own entries. Here a word has those of them all, and
 * no priority hides any, so it is filed under every key that it may have. */
static bool write_draft(struct index_builder *builder, struct index_segment *segment,
                        struct error *error)
{
    const struct lexicon *own = builder->lexicon;
    struct word_list list = {.alphabet = own->alphabet, .by_character = own->by_character};
    struct lexicon all = *own;
    memset(&all.sources, 0, sizeof all.sources);
    for (uint32_t i = 0; i < interner_count(&builder->lines); i++) {
        word_list_add_lines(&list, interner_text(&builder->lines, i), "", &(struct warnings){0});
    }
    vector_push(&all.sources, (struct lexicon_source){.list = &list, .priority = PRIORITY_NORMAL});
    for (size_t i = 0; i < own->sources.count; i++) {
        vector_push(&all.sources, own->sources.items[i]);
        vector_last(&all.sources).priority = PRIORITY_NORMAL;
    }
    bool done = segment_write(&builder->draft, builder->contents.has_graphs != 0 ? &all : own,
                              builder->threads, &builder->pages, segment, error);
    lexicon_free(&all);
    word_list_free(&list);
    interner_clear(&builder->lines);
    note_found(builder);
    return done;
}

static bool write_segment(struct index_builder *builder, struct error *error)
{
    struct index_segment segment = {.first_block = builder->block_count};
    bool done = write_draft(builder, &segment, error);
    vector_push(&builder->contents.segments, segment);
    builder->block_count += segment.block_count;
    segment_start(&builder->draft);
    memset(builder->numbers.items, UINT8_MAX, builder->numbers.count * sizeof(uint32_t));
    return done;
}

static bool start_block(struct index_builder *builder, const struct intake *intake,
                        struct error *error)
{
    struct segment_draft *draft = &builder->draft;
    if ((draft->stream.count >=
             (builder->segment_size > 0 ? builder->segment_size : MOST_POSITIONS) ||
         draft->shapes.count >= MOST_SHAPES || segment_bytes(draft) >= MOST_BYTES) &&
        !write_segment(builder, error)) {
        return false;
    }
    builder->place = location_advance(intake->batch->passage, builder->place, intake->offset);
    packing_add64(&draft->checkpoints, builder->place.byte);
    packing_add64(&draft->checkpoints, builder->place.character);
    packing_add64(&draft->checkpoints, builder->place.line);
    packing_add64(&draft->checkpoints, draft->markups.size);
    return true;
}

static void add_markup(struct index_builder *builder, struct intake *intake)
{
    const struct passage *passage = intake->batch->passage;
    const struct markup *markup = &passage->markup.items[intake->markup++];
    struct buffer *out = &builder->draft.markups;
    packing_add_number(out, markup->kind);
    packing_add_number(out, (uint64_t)markup->flags << STORED_FLAG_SHIFT |
                                (markup->barrier ? STORED_BARRIER : 0U));
    packing_add_text(out, markup->reading);
    packing_add_text(out, passage_slice(passage, markup->from, markup->to));
    intake->offset += markup->to - markup->from - 1; /* its placeholder is counted with the shape */
    vector_last(&builder->contents.documents).aside_count += (markup->flags & MARKUP_ASIDE) != 0;
}

bool builder_add(struct index_builder *builder, const struct shape_batch *batch,
                 struct error *error)
{
    struct segment_draft *draft = &builder->draft;
    struct intake intake = {batch, builder->place.byte,
                            passage_markup_after(batch->passage, builder->place.byte)};
    builder->numbers.count = 0;
    vector_lengthen(&builder->numbers, interner_count(&batch->shapes) + 1, UINT8_MAX);
    for (size_t i = 0; i < batch->stream.count; i++) {
        if (draft->stream.count % INDEX_BLOCK == 0 && !start_block(builder, &intake, error)) {
            return false;
        }
        uint32_t *number = &builder->numbers.items[batch->stream.items[i]];
        if (*number == NONE) {
            *number =
                segment_add_shape(draft, interner_text(&batch->shapes, batch->stream.items[i]));
        }
        vector_push(&draft->stream, *number);
        const struct drafted_shape *shape = &draft->shapes.items[*number];
        for (uint32_t markup = 0; markup < shape->markup_count; markup++) {
            add_markup(builder, &intake);
        }
        intake.offset += shape->size;
    }
    if (batch->stream.count > 0) {
        builder->place = location_advance(batch->passage, builder->place, intake.offset);
    }
    return true;
}

void builder_end(struct index_builder *builder, const char *failure)
{
    while (builder->draft.stream.count % INDEX_BLOCK != 0) {
        vector_push(&builder->draft.stream, 0);
    }
    struct stored_document *document = &vector_last(&builder->contents.documents);
    document->failure = keep(builder, failure);
    document->block_count = next_block(builder) - document->first_block;
    document->bytes = builder->place.byte;
    document->characters = builder->place.character;
    document->lines = builder->place.line;
}

bool builder_commit(struct index_builder *builder, struct error *error)
{
    if (builder->draft.stream.count > 0 && !write_segment(builder, error)) {
        return false;
    }
    struct buffer root = {0};
    contents_pack(&builder->contents, &root);
    struct extent extent = pages_add(&builder->pages, buffer_span(&root));
    buffer_free(&root);
    return pages_commit(&builder->pages, extent, error);
}

void builder_free(struct index_builder *builder)
{
    pages_abandon(&builder->pages);
    segment_free(&builder->draft);
    contents_free(&builder->contents);
    vector_free(&builder->numbers);
    buffer_free(&builder->found);
    interner_free(&builder->lines);
}
