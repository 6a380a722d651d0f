/* Types are numbered anew by falling frequency, and shapes by their type, so that what a search
 * reads most lies together. */
#include "index/write/segment.h"

#include "index/write/phrases.h"

struct drafted_phrase {
    uint32_t number; /* the new one */
    uint32_t occurrences;
    uint32_t first_shape, shape_count;
    uint32_t last_block;
    uint32_t gaps_offset, gaps_size;
};

struct sealing {
    const struct segment_draft *draft;
    struct phrase_list list;
    uint32_t type_count, phrase_count;
    struct drafted_phrase *phrases;
    uint32_t *phrase_order, *shape_order; /* new number -> old */
    uint32_t *shape_numbers;              /* old -> new */
    struct buffer records, bytes;
    struct page_writer *pages;
    struct index_segment *segment;
};

void segment_start(struct segment_draft *draft)
{
    segment_free(draft);
    *draft = (struct segment_draft){0};
    segment_add_shape(draft, SPAN("\0\0\0"));
}

uint32_t segment_add_shape(struct segment_draft *draft, struct span packed)
{
    uint32_t number = interner_add(&draft->packed, packed);
    if (number == draft->shapes.count) {
        struct loose_shape shape = loose_shape_unpack(packed);
        uint32_t type =
            shape.token.size > 0 ? vocabulary_add(&draft->vocabulary, shape.token) : NONE;
        vector_push(&draft->shapes,
                    (struct drafted_shape){
                        type, (uint32_t)shape.bytes.size,
                        (uint32_t)span_count_byte(shape.bytes, INDEX_PLACEHOLDER), shape.flags});
    }
    return number;
}

size_t segment_bytes(const struct segment_draft *draft)
{
    return draft->packed.arena.bytes + draft->markups.size;
}

void segment_free(struct segment_draft *draft)
{
    interner_free(&draft->packed);
    vector_free(&draft->shapes);
    vocabulary_free(&draft->vocabulary);
    vector_free(&draft->stream);
    buffer_free(&draft->checkpoints);
    buffer_free(&draft->markups);
}

static int compare_pairs(const void *a, const void *b)
{
    return (*(const uint64_t *)a > *(const uint64_t *)b) -
           (*(const uint64_t *)a < *(const uint64_t *)b);
}

static void sort_pairs(pair_vector *pairs)
{
    if (pairs->count > 0) {
        qsort(pairs->items, pairs->count, sizeof *pairs->items, compare_pairs);
    }
}

/* The first pass counts, and the second writes to where the first has made room. */
static inline void add_place(struct sealing *sealing, uint32_t number, uint32_t block, char *out)
{
    struct drafted_phrase *phrase = &sealing->phrases[number];
    phrase->occurrences += out == NULL;
    if (phrase->gaps_size > 0 && phrase->last_block == block) {
        return;
    }
    uint32_t gap = block - (phrase->gaps_size > 0 ? phrase->last_block : 0);
    char ignored[PACKING_LONGEST];
    phrase->last_block = block;
    phrase->gaps_size += (uint32_t)packing_put_number(
        out != NULL ? out + phrase->gaps_offset + phrase->gaps_size : ignored, gap);
}

static void add_places(struct sealing *sealing, char *out)
{
    const struct segment_draft *draft = sealing->draft;
    for (size_t at = 0; at < draft->stream.count; at++) {
        uint32_t type = draft->shapes.items[draft->stream.items[at]].type;
        if (type != NONE) {
            add_place(sealing, type, (uint32_t)(at / INDEX_BLOCK), out);
        }
    }
    for (size_t i = 0; i < sealing->list.places.count; i++) {
        uint64_t place = sealing->list.places.items[i];
        add_place(sealing, (uint32_t)(place >> 32), (uint32_t)place, out);
    }
}

static void renumber(struct sealing *sealing)
{
    const struct segment_draft *draft = sealing->draft;
    pair_vector order = {0};
    for (uint32_t type = 0; type < sealing->type_count; type++) {
        vector_push(&order, table_pair(~sealing->phrases[type].occurrences, type));
    }
    sort_pairs(&order);
    for (uint32_t number = 0; number < sealing->phrase_count; number++) {
        uint32_t old = number < order.count ? (uint32_t)order.items[number] : number;
        sealing->phrase_order[number] = old;
        sealing->phrases[old].number = number;
    }
    order.count = 0;
    for (uint32_t shape = 0; shape < draft->shapes.count; shape++) {
        uint32_t type = draft->shapes.items[shape].type;
        vector_push(&order,
                    table_pair(type != NONE ? sealing->phrases[type].number + 1 : 0, shape));
    }
    sort_pairs(&order);
    for (uint32_t number = (uint32_t)order.count; number-- > 0;) {
        uint32_t old = sealing->shape_order[number] = (uint32_t)order.items[number];
        sealing->shape_numbers[old] = number;
        if (draft->shapes.items[old].type != NONE) {
            sealing->phrases[draft->shapes.items[old].type].first_shape = number;
            sealing->phrases[draft->shapes.items[old].type].shape_count++;
        }
    }
    vector_free(&order);
}

/* Writes a section of records, and the next, of the bytes that they point to. */
static void write_pair(struct sealing *sealing, enum index_section section)
{
    sealing->segment->sections[section] = pages_add(sealing->pages, buffer_span(&sealing->records));
    sealing->segment->sections[section + 1] =
        pages_add(sealing->pages, buffer_span(&sealing->bytes));
    sealing->records.size = sealing->bytes.size = 0;
}

static void write_stream(struct sealing *sealing)
{
    const struct segment_draft *draft = sealing->draft;
    struct index_segment *segment = sealing->segment;
    struct buffer *out = &sealing->bytes;
    uint64_t bits = 0;
    unsigned count = 0;
    for (size_t at = 0; at < draft->stream.count; at++) {
        if (at % INDEX_BLOCK == 0) {
            packing_add64(out, sealing->list.starts[at / INDEX_BLOCK]);
        }
        bits |= (uint64_t)sealing->shape_numbers[draft->stream.items[at]] << count;
        count += (unsigned)segment->width;
        if (count >= 32) {
            packing_add32(out, (uint32_t)bits);
            bits >>= 32;
            count -= 32;
        }
    }
    segment->sections[SECTION_STREAM] = pages_add(sealing->pages, buffer_span(out));
    segment->sections[SECTION_CHECKPOINTS] =
        pages_add(sealing->pages, buffer_span(&draft->checkpoints));
    segment->sections[SECTION_MARKUP] = pages_add(sealing->pages, buffer_span(&draft->markups));
    out->size = 0;
}

static void write_shapes(struct sealing *sealing)
{
    const struct segment_draft *draft = sealing->draft;
    for (size_t number = 0; number < draft->shapes.count; number++) {
        uint32_t old = sealing->shape_order[number];
        uint32_t type = draft->shapes.items[old].type;
        struct loose_shape shape = loose_shape_unpack(interner_text(&draft->packed, old));
        uint32_t phrase = type != NONE ? sealing->phrases[type].number : 0;
        bool inside = shape.map.size == 0 && shape.bytes.size <= HOLDS_MOST_BYTES;
        uint32_t size = inside ? (uint32_t)shape.bytes.size + 1 : 0;
        packing_add32(&sealing->records,
                      phrase << HOLDS_BITS | size << HOLDS_SIZE_SHIFT | shape.flags);
        if (inside) {
            static const char padding[HOLDS_MOST_BYTES];
            buffer_add(&sealing->records, shape.bytes);
            buffer_add(&sealing->records,
                       (struct span){padding, sizeof padding - shape.bytes.size});
            continue;
        }
        packing_add32(&sealing->records, (uint32_t)sealing->bytes.size);
        packing_add32(&sealing->records, (uint32_t)shape.bytes.size);
        packing_add32(&sealing->records, (uint32_t)shape.map.size);
        buffer_add(&sealing->bytes, shape.bytes);
        buffer_add(&sealing->bytes, shape.map);
    }
    write_pair(sealing, SECTION_SHAPES);
}

static void write_phrases(struct sealing *sealing)
{
    for (uint32_t number = 0; number < sealing->phrase_count; number++) {
        uint32_t old = sealing->phrase_order[number];
        bool is_type = old < sealing->type_count;
        struct drafted_phrase *phrase = &sealing->phrases[old];
        const struct drafted_phrase *first =
            is_type ? phrase
                    : &sealing->phrases[sealing->list.first_types.items[old - sealing->type_count]];
        struct span form = is_type
                               ? vocabulary_text(&sealing->draft->vocabulary, old)
                               : interner_text(&sealing->list.compounds, old - sealing->type_count);
        const uint32_t *ends = sealing->list.entry_ends.items;
        struct span entries = is_type ? span_slice(buffer_span(&sealing->list.entries),
                                                   old > 0 ? ends[old - 1] : 0, ends[old])
                                      : SPAN("");
        const uint32_t fields[] = {first->first_shape,  first->shape_count,
                                   phrase->occurrences, (uint32_t)sealing->bytes.size,
                                   (uint32_t)form.size, (uint32_t)entries.size,
                                   phrase->gaps_size};
        for (size_t i = 0; i < COUNT_OF(fields); i++) {
            packing_add32(&sealing->records, fields[i]);
        }
        buffer_add(&sealing->bytes, form);
        buffer_add(&sealing->bytes, entries);
        phrase->gaps_offset = (uint32_t)sealing->bytes.size;
        buffer_reserve(&sealing->bytes, phrase->gaps_size);
        sealing->bytes.size += phrase->gaps_size;
        phrase->gaps_size = 0;
    }
    add_places(sealing, sealing->bytes.data);
    write_pair(sealing, SECTION_PHRASES);
}

static void write_keys(struct sealing *sealing)
{
    pair_vector *keys = &sealing->list.keys;
    for (size_t i = 0; i < keys->count; i++) {
        keys->items[i] = table_pair((uint32_t)(keys->items[i] >> 32),
                                    sealing->phrases[(uint32_t)keys->items[i]].number);
    }
    sort_pairs(keys);
    for (size_t at = 0; at < keys->count;) {
        uint32_t key = (uint32_t)(keys->items[at] >> 32);
        size_t offset = sealing->bytes.size;
        uint64_t occurrences = 0;
        for (uint32_t last = 0; at < keys->count && keys->items[at] >> 32 == key; at++) {
            uint32_t number = (uint32_t)keys->items[at];
            packing_add_number(&sealing->bytes, number - last);
            occurrences += sealing->phrases[sealing->phrase_order[number]].occurrences;
            last = number;
        }
        packing_add32(&sealing->records, key);
        packing_add32(&sealing->records, (uint32_t)MIN(occurrences, UINT32_MAX));
        packing_add32(&sealing->records, (uint32_t)offset);
        packing_add32(&sealing->records, (uint32_t)(sealing->bytes.size - offset));
    }
    write_pair(sealing, SECTION_KEYS);
}

static void seal(struct sealing *sealing)
{
    const struct segment_draft *draft = sealing->draft;
    struct index_segment *segment = sealing->segment;
    segment->block_count = draft->stream.count / INDEX_BLOCK;
    segment->shape_count = draft->shapes.count;
    segment->type_count = sealing->type_count = vocabulary_count(&draft->vocabulary);
    segment->phrase_count = sealing->phrase_count =
        sealing->type_count + interner_count(&sealing->list.compounds);
    segment->longest = MIN(sealing->list.longest, UINT16_MAX - 1);
    for (segment->width = 1; segment->shape_count > UINT64_C(1) << segment->width;) {
        segment->width++;
    }
    sealing->phrases = memory_zeroed(sealing->phrase_count, sizeof *sealing->phrases);
    sealing->phrase_order = memory_zeroed(sealing->phrase_count, sizeof(uint32_t));
    sealing->shape_order = memory_zeroed(draft->shapes.count, sizeof(uint32_t));
    sealing->shape_numbers = memory_zeroed(draft->shapes.count, sizeof(uint32_t));
    add_places(sealing, NULL);
    renumber(sealing);
    write_stream(sealing);
    write_shapes(sealing);
    write_phrases(sealing);
    write_keys(sealing);
    segment->sections[SECTION_CODES] = pages_add(sealing->pages, buffer_span(&sealing->list.codes));
    free(sealing->phrases);
    free(sealing->phrase_order);
    free(sealing->shape_order);
    free(sealing->shape_numbers);
    buffer_free(&sealing->records);
    buffer_free(&sealing->bytes);
}

bool segment_write(struct segment_draft *draft, const struct lexicon *lexicon, size_t threads,
                   struct page_writer *pages, struct index_segment *segment, struct error *error)
{
    struct sealing sealing = {.draft = draft, .pages = pages, .segment = segment};
    bool found = phrases_find(&sealing.list, draft, lexicon, threads, error);
    if (found) {
        seal(&sealing);
    }
    phrases_free(&sealing.list);
    return found && writer_check(&pages->writer, error);
}
