#include "index/read/tokens.h"

#include "index/store/bends.h"

enum { IS_KNOWN = 1 << HOLDS_BITS, HAS_MAP = 2 << HOLDS_BITS, SOLID_SHAPES = 2 };

static bool supply_entries(void *context, uint32_t type, entry_vector *entries)
{
    const struct token_reader *reader = context;
    if (type >= reader->lone.count || reader->lone.items[type].index == NULL) {
        return false;
    }
    const struct lone_type *lone = &reader->lone.items[type];
    if (reader->needs_entries) {
        index_add_entries(lone->index, lone->segment, vocabulary_text(reader->vocabulary, type),
                          lone->entries, entries);
    }
    return true;
}

void token_reader_start(struct token_reader *reader, struct vocabulary *vocabulary,
                        struct glossary *glossary, bool lone_types)
{
    reader->vocabulary = vocabulary;
    reader->uses_lone_types = lone_types;
    reader->needs_entries = glossary->lexicon->sources.count > 0;
    reader->space = vocabulary_add(vocabulary, SPAN(" "));
    glossary->supply = (struct entry_supply){supply_entries, reader};
}

static void enter_segment(struct token_reader *reader, uint64_t block)
{
    const struct index_segment *segment = index_segment_of(reader->document->index, block);
    if (segment != reader->segment) {
        free(reader->known);
        free(reader->phrase_types);
        reader->segment = segment;
        reader->known = memory_zeroed((size_t)1 << segment->width, sizeof *reader->known);
        reader->phrase_types = memory_zeroed((size_t)segment->type_count + 1, 2 * sizeof(uint32_t));
    }
}

/* The matcher knows {STOP} by one type, and a tag has its entry within it. */
static uint32_t type_of(struct token_reader *reader, uint32_t number, bool lone)
{
    struct index *index = reader->document->index;
    if (number >= reader->segment->type_count) {
        pages_condemn(&index->pages);
        return reader->space;
    }
    uint32_t *type = &reader->phrase_types[2 * (size_t)number + !lone];
    if (*type > 0) {
        return *type - 1;
    }
    struct stored_phrase phrase = index_phrase(index, reader->segment, number, false);
    if (lone && phrase.form.data[0] != '{') {
        vocabulary_adopt(reader->vocabulary, phrase.form);
        *type = vocabulary_count(reader->vocabulary);
        vector_lengthen(&reader->lone, *type, 0);
        vector_last(&reader->lone) = (struct lone_type){index, reader->segment, phrase.entries};
    } else {
        *type = vocabulary_add(reader->vocabulary, phrase.form) + 1;
    }
    return *type - 1;
}

static void learn_shape(struct token_reader *reader, uint32_t number)
{
    struct stored_shape shape = index_shape(reader->document->index, reader->segment, number);
    uint32_t type = (shape.flags & HOLDS_TOKEN) != 0
                        ? type_of(reader, shape.phrase, reader->uses_lone_types)
                        : reader->space;
    unsigned flags = shape.flags | IS_KNOWN | (shape.map.size > 0 ? HAS_MAP : 0);
    reader->known[number] =
        (struct known_shape){type, (uint32_t)shape.bytes.size, shape.phrase, flags};
}

static struct stored_shape shape_at(struct index *index, uint64_t position)
{
    const struct index_segment *segment = index_segment_of(index, position / INDEX_BLOCK);
    unsigned rank = position % INDEX_BLOCK;
    uint32_t numbers[INDEX_BLOCK];
    index_read_block(index, segment, position / INDEX_BLOCK, rank, rank + 1, numbers);
    return index_shape(index, segment, numbers[rank]);
}

static void read_block(struct token_reader *reader, uint64_t block, unsigned from, unsigned to)
{
    enter_segment(reader, block);
    uint32_t numbers[INDEX_BLOCK];
    uint64_t compounds =
        index_read_block(reader->document->index, reader->segment, block, from, to, numbers);
    vector_reserve(&reader->types, reader->types.count + 2 * (size_t)INDEX_BLOCK);
    vector_reserve(&reader->shapes, reader->shapes.count + INDEX_BLOCK);
    const struct known_shape *known = reader->known;
    uint32_t *types = reader->types.items;
    struct read_shape *shape = &vector_last(&reader->shapes);
    uint32_t token = shape->token;
    uint32_t offset = shape->offset;
    uint32_t space = reader->space;
    struct known_shape fetched[INDEX_BLOCK]; /* all at once, before anything depends on them */
    for (unsigned i = from; i < to; i++) {
        fetched[i] = known[numbers[i]];
    }
    for (unsigned i = from; i < to; i++) {
        if (__builtin_expect(fetched[i].flags == 0, 0)) {
            learn_shape(reader, numbers[i]);
            fetched[i] = known[numbers[i]];
        }
        struct known_shape next = fetched[i];
        *shape++ = (struct read_shape){token, offset, numbers[i], next.flags};
        types[token] = next.type;
        token += next.flags & HOLDS_TOKEN;
        types[token] = space;
        token += (next.flags & HOLDS_SPACE) != 0;
        offset += next.size;
    }
    *shape = (struct read_shape){.token = token, .offset = offset};
    for (compounds = compounds >> from << (INDEX_BLOCK - (to - from)); compounds != 0;
         compounds &= compounds - 1) {
        const struct read_shape *first = shape - (INDEX_BLOCK - __builtin_ctzll(compounds));
        if ((first->flags & HOLDS_TOKEN) != 0) {
            types[first->token] = type_of(reader, known[first->number].phrase, false);
        }
    }
    reader->types.count = token;
    reader->shapes.count += to - from;
}

void token_reader_read(struct token_reader *reader, const struct stored_document *document,
                       uint64_t from, uint64_t to)
{
    uint64_t first = document->first_block * INDEX_BLOCK;
    to = MIN(to, first + document->block_count * INDEX_BLOCK);
    from = MIN(MAX(from, first), to);
    for (unsigned solid = 0; solid < SOLID_SHAPES && from > first;) {
        solid += (shape_at(document->index, --from).flags & HOLDS_SOLID) != 0;
    }
    reader->document = document;
    reader->from = from;
    reader->to = to;
    reader->types.count = reader->shapes.count = reader->markups.count = 0;
    reader->recent_shape = reader->recent_markup = reader->skipped = 0;
    vector_reserve(&reader->types, 1);
    vector_push(&reader->shapes, (struct read_shape){0});
    while (from < to) {
        unsigned rank = from % INDEX_BLOCK;
        unsigned count = (unsigned)MIN(to - from, INDEX_BLOCK - rank);
        read_block(reader, from / INDEX_BLOCK, rank, rank + count);
        from += count;
    }
}

void token_reader_skip(struct token_reader *reader, uint32_t count)
{
    reader->skipped += count;
}

struct tokens token_reader_tokens(const struct token_reader *reader)
{
    const struct stored_document *document = reader->document;
    uint64_t first = document->first_block * INDEX_BLOCK;
    uint32_t skipped = (uint32_t)MIN(reader->skipped, reader->types.count);
    return (struct tokens){reader->types.items + skipped, (uint32_t)reader->types.count - skipped,
                           reader->from == first && skipped == 0,
                           reader->to == first + document->block_count * INDEX_BLOCK};
}

uint32_t token_reader_token_at(const struct token_reader *reader, uint64_t position)
{
    position = MIN(MAX(position, reader->from), reader->to);
    uint32_t token = reader->shapes.items[position - reader->from].token;
    return token - MIN(token, reader->skipped);
}

static void count_markups(struct token_reader *reader, struct span bytes, int64_t counted,
                          struct unpacker *markups)
{
    for (size_t at = 0; at < bytes.size; at++) {
        if (bytes.data[at] == INDEX_PLACEHOLDER) {
            struct after_markup last = vector_last(&reader->markups);
            int64_t here = counted + (int64_t)at;
            struct span written;
            struct markup markup =
                index_take_markup(markups, last.offset + (uint64_t)(here - last.counted), &written);
            vector_push(&reader->markups, (struct after_markup){here + 1, markup.to});
        }
    }
}

/* Counts from the checkpoint to the first shape, and then goes through the markups. */
static void find_offsets(struct token_reader *reader)
{
    struct index *index = reader->document->index;
    uint64_t block = reader->from / INDEX_BLOCK;
    unsigned before = reader->from % INDEX_BLOCK;
    vector_push(&reader->markups,
                (struct after_markup){0, index_location(reader->document, block).byte});
    if (reader->from == reader->to) {
        return;
    }
    const struct index_segment *segment = index_segment_of(index, block);
    struct unpacker markups = {.rest = index_markups(index, segment, block)};
    uint32_t numbers[INDEX_BLOCK];
    index_read_block(index, segment, block, 0, before, numbers);
    index_fetch_shapes(index, segment, numbers, before);
    int64_t counted = 0;
    for (unsigned i = 0; i < before; i++) {
        struct stored_shape shape = index_shape(index, segment, numbers[i]);
        if ((shape.flags & HOLDS_MARKUP) != 0) {
            count_markups(reader, shape.bytes, counted, &markups);
        }
        counted += (int64_t)shape.bytes.size;
    }
    for (size_t i = 0; i < reader->markups.count; i++) {
        reader->markups.items[i].counted -= counted;
    }
    for (size_t i = 0; reader->document->format != SOURCE_TEXT && i + 1 < reader->shapes.count;
         i++) {
        const struct read_shape *shape = &reader->shapes.items[i];
        if ((shape->flags & HOLDS_MARKUP) == 0) {
            continue;
        }
        if (block != (reader->from + i) / INDEX_BLOCK) {
            block = (reader->from + i) / INDEX_BLOCK;
            segment = index_segment_of(index, block);
            markups.rest = index_markups(index, segment, block);
        }
        count_markups(reader, index_shape(index, segment, shape->number).bytes, shape->offset,
                      &markups);
    }
}

static uint64_t offset_in_document(struct token_reader *reader, int64_t counted)
{
    if (reader->markups.count == 0) {
        find_offsets(reader);
    }
    const struct after_markup *markups = reader->markups.items;
    size_t at = reader->recent_markup;
    while (at + 1 < reader->markups.count && markups[at + 1].counted <= counted) {
        at++;
    }
    while (at > 0 && markups[at].counted > counted) {
        at--;
    }
    reader->recent_markup = at;
    uint64_t offset = markups[at].offset + (uint64_t)MAX(counted - markups[at].counted, 0);
    return MIN(offset, reader->document->bytes);
}

/* The last shape that starts at `token` or before. A shape has at most two tokens, so this never
 * steps past it. */
static size_t find_shape(struct token_reader *reader, uint32_t token)
{
    const struct read_shape *shapes = reader->shapes.items;
    size_t at = reader->recent_shape;
    while (shapes[at].token > token) {
        at -= (shapes[at].token - token + 1) / 2;
    }
    while (at + 1 < reader->shapes.count && shapes[at + 1].token <= token) {
        at += MAX((token - shapes[at].token) / 2, 1);
    }
    return reader->recent_shape = at;
}

/* The bytes of a token's spot, as `offset` counts them. Any `byte` past its last is that one. */
static struct spot find_spot(struct token_reader *reader, uint32_t token, size_t byte)
{
    size_t at = find_shape(reader, token);
    const struct read_shape *shape = &reader->shapes.items[at];
    int64_t offset = shape->offset;
    if (at + 1 == reader->shapes.count) {
        return (struct spot){offset, offset};
    }
    size_t size = (shape->flags & HOLDS_TOKEN) != 0
                      ? vocabulary_text(reader->vocabulary, reader->types.items[shape->token]).size
                      : 0;
    bool space = token > shape->token || size == 0;
    size_t spot = space ? size : MIN(byte, size - 1);
    if ((shape->flags & HAS_MAP) == 0) {
        offset += (int64_t)spot;
        return (struct spot){offset, space ? shape[1].offset : offset + 1};
    }
    struct index *index = reader->document->index;
    const struct index_segment *segment =
        index_segment_of(index, (reader->from + at) / INDEX_BLOCK);
    struct spot bent = bends_find(index_shape(index, segment, shape->number).map, spot);
    return (struct spot){offset + bent.start, offset + bent.end};
}

static uint64_t start_of(void *context, uint32_t token, uint32_t offset)
{
    struct token_reader *reader = context;
    token += reader->skipped;
    if (offset == 0) {
        const struct read_shape *shape = &reader->shapes.items[find_shape(reader, token)];
        if (shape->token == token) {
            return offset_in_document(reader, shape->offset);
        }
    } else if (offset >= vocabulary_text(reader->vocabulary, reader->types.items[token]).size) {
        return offset_in_document(reader, find_spot(reader, token + 1, 0).start);
    }
    return offset_in_document(reader, find_spot(reader, token, offset).start);
}

static uint64_t end_of(void *context, uint32_t token, uint32_t offset)
{
    struct token_reader *reader = context;
    token += reader->skipped;
    if (token == 0 && offset == 0) {
        return offset_in_document(reader, 0);
    }
    return offset_in_document(reader, offset > 0 ? find_spot(reader, token, offset - 1).end
                                                 : find_spot(reader, token - 1, SIZE_MAX).end);
}

struct way_back token_reader_way_back(struct token_reader *reader)
{
    return (struct way_back){reader, start_of, end_of};
}

void token_reader_free(struct token_reader *reader)
{
    free(reader->known);
    free(reader->phrase_types);
    vector_free(&reader->lone);
    vector_free(&reader->types);
    vector_free(&reader->shapes);
    vector_free(&reader->markups);
    *reader = (struct token_reader){0};
}
