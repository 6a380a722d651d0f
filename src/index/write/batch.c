#include "index/write/batch.h"

struct loose_shape loose_shape_unpack(struct span packed)
{
    struct unpacker unpacker = {.rest = packed};
    struct loose_shape shape = {.flags = (unsigned)unpack_number(&unpacker)};
    shape.token = unpack_text(&unpacker);
    shape.bytes = unpack_text(&unpacker);
    shape.map = unpacker.rest;
    return shape;
}

static uint32_t number_of(struct shape_batch *batch, const struct loose_shape *shape)
{
    batch->packed.size = 0;
    packing_add_number(&batch->packed, shape->flags);
    packing_add_text(&batch->packed, shape->token);
    packing_add_text(&batch->packed, shape->bytes);
    buffer_add(&batch->packed, shape->map);
    return interner_add(&batch->shapes, buffer_span(&batch->packed));
}

static void start_batch(struct shape_batch *batch, const struct passage *passage)
{
    interner_clear(&batch->shapes);
    table_clear(&batch->plain);
    batch->stream.count = 0;
    batch->passage = passage;
}

/* The bytes of one shape. A markup of no bytes goes with those before it. */
struct owned {
    uint64_t from, to;
    size_t markup; /* the first that ends after `from` */
};

/* From the start of the shape, with one byte for each markup. No offset lies inside a markup. */
static int64_t count_to(const struct passage *passage, const struct owned *owned, uint64_t offset)
{
    const struct markup *markups = passage->markup.items;
    int64_t counted = (int64_t)offset - (int64_t)owned->from;
    for (size_t i = owned->markup; i < passage->markup.count && markups[i].to <= offset; i++) {
        counted -= (int64_t)(markups[i].to - markups[i].from) - 1;
    }
    for (size_t i = owned->markup; i > 0 && markups[i - 1].to > offset; i--) {
        counted += (int64_t)(markups[i - 1].to - markups[i - 1].from) - 1;
    }
    return counted;
}

static struct span bytes_of(struct shape_batch *batch, const struct owned *owned, unsigned *flags)
{
    const struct passage *passage = batch->passage;
    uint64_t at = owned->from;
    batch->bytes.size = 0;
    for (size_t i = owned->markup;
         i < passage->markup.count && passage->markup.items[i].to <= owned->to; i++) {
        buffer_add(&batch->bytes, passage_slice(passage, at, passage->markup.items[i].from));
        buffer_add_byte(&batch->bytes, INDEX_PLACEHOLDER);
        at = passage->markup.items[i].to;
        *flags |= HOLDS_MARKUP;
    }
    if (batch->bytes.size == 0) {
        return passage_slice(passage, at, owned->to);
    }
    buffer_add(&batch->bytes, passage_slice(passage, at, owned->to));
    return buffer_span(&batch->bytes);
}

/* Fills `spots`, and tells whether they need no map. */
static bool find_spots(struct shape_batch *batch, const struct batch_source *source, uint32_t token,
                       const struct owned *owned, const struct loose_shape *shape)
{
    const struct way_back *way = &source->way;
    size_t size = shape->token.size;
    size_t count = size + ((shape->flags & HOLDS_SPACE) != 0);
    vector_reserve(&batch->spots, count);
    batch->spots.count = count;
    bool straight = true;
    for (uint32_t spot = 0; spot < count; spot++) {
        bool space = spot == size;
        uint32_t at = token + (space && size > 0);
        uint64_t start = way->start_of(way->context, at, space ? 0 : spot);
        uint64_t end =
            space ? way->end_of(way->context, at + 1, 0) : way->end_of(way->context, at, spot + 1);
        struct spot found = {count_to(batch->passage, owned, start),
                             count_to(batch->passage, owned, end)};
        straight &=
            found.start == spot && found.end == (space ? (int64_t)shape->bytes.size : spot + 1);
        batch->spots.items[spot] = found;
    }
    return straight;
}

static void add_shape(struct shape_batch *batch, const struct batch_source *source, uint32_t token,
                      const struct owned *owned, unsigned flags)
{
    struct loose_shape shape = {.flags = flags};
    if ((flags & HOLDS_TOKEN) != 0) {
        shape.token = vocabulary_text(source->vocabulary, source->types[token]);
    }
    shape.bytes = bytes_of(batch, owned, &shape.flags);
    bool straight = find_spots(batch, source, token, owned, &shape);
    if (shape.token.size > 0) {
        int64_t end = batch->spots.items[shape.token.size - 1].end;
        shape.flags |= end > 0 && end <= (int64_t)shape.bytes.size ? HOLDS_SOLID : 0U;
    }
    bool spaced = (flags & HOLDS_SPACE) != 0;
    if (straight && shape.token.size > 0 && shape.bytes.size == shape.token.size + spaced &&
        (!spaced || shape.bytes.data[shape.token.size] == ' ') &&
        memcmp(shape.bytes.data, shape.token.data, shape.token.size) == 0) {
        struct table_probe probe =
            table_probe(&batch->plain, table_pair(source->types[token], spaced));
        uint32_t number = table_next(&batch->plain, &probe);
        if (number == NONE) {
            number = number_of(batch, &shape);
            table_insert(&batch->plain, &probe, number);
        }
        vector_push(&batch->stream, number);
        return;
    }
    batch->map.size = 0;
    if (!straight) {
        bends_pack(batch->spots.items, batch->spots.count, &batch->map);
    }
    shape.map = buffer_span(&batch->map);
    vector_push(&batch->stream, number_of(batch, &shape));
}

static bool is_space(const struct batch_source *source, uint32_t token)
{
    return token < source->end && source->types[token] == source->space;
}

static uint64_t start_offset(const struct batch_source *source, uint32_t token)
{
    return token == source->end && source->ends_text
               ? passage_end(source->passage)
               : source->way.start_of(source->way.context, token, 0);
}

void batch_from_tokens(struct shape_batch *batch, const struct batch_source *source)
{
    const struct passage *passage = source->passage;
    start_batch(batch, passage);
    struct owned owned = {.to = start_offset(source, source->first)};
    if (source->starts_text && owned.to > 0) {
        owned.markup = passage_markup_after(passage, 0);
        add_shape(batch, source, source->first, &owned, 0);
    }
    owned.markup = passage_markup_after(passage, owned.to);
    for (uint32_t token = source->first; token < source->end;) {
        bool word = !is_space(source, token);
        bool space = is_space(source, token + word);
        uint32_t next = token + word + space;
        owned.from = owned.to;
        owned.to = start_offset(source, next);
        while (owned.markup < passage->markup.count &&
               passage->markup.items[owned.markup].to <= owned.from) {
            owned.markup++;
        }
        add_shape(batch, source, token, &owned,
                  (word ? HOLDS_TOKEN : 0U) | (space ? HOLDS_SPACE : 0U));
        token = next;
    }
}

static uint32_t copy_shape(struct shape_batch *batch, struct index *index,
                           const struct index_segment *segment, uint32_t number)
{
    struct stored_shape stored = index_shape(index, segment, number);
    struct loose_shape shape = {stored.flags, SPAN(""), stored.bytes, stored.map};
    if ((stored.flags & HOLDS_TOKEN) != 0) {
        shape.token = index_phrase(index, segment, stored.phrase, false).form;
    }
    return number_of(batch, &shape);
}

void batch_from_index(struct shape_batch *batch, struct index *index, uint64_t block, uint64_t end,
                      const struct passage *passage)
{
    start_batch(batch, passage);
    for (; block < end; block++) {
        const struct index_segment *segment = index_segment_of(index, block);
        uint32_t rank = (uint32_t)(segment - index->contents.segments.items);
        uint32_t numbers[INDEX_BLOCK];
        index_read_block(index, segment, block, 0, INDEX_BLOCK, numbers);
        for (size_t i = 0; i < INDEX_BLOCK && numbers[i] != 0; i++) {
            uint32_t number = table_get(&batch->plain, table_pair(rank, numbers[i]));
            if (number == NONE) {
                number = copy_shape(batch, index, segment, numbers[i]);
                table_put(&batch->plain, table_pair(rank, numbers[i]), number);
            }
            vector_push(&batch->stream, number);
        }
    }
}

void batch_free(struct shape_batch *batch)
{
    interner_free(&batch->shapes);
    vector_free(&batch->stream);
    table_free(&batch->plain);
    buffer_free(&batch->packed);
    buffer_free(&batch->bytes);
    buffer_free(&batch->map);
    vector_free(&batch->spots);
}
