#include "emit/report/findings/describer.h"

#include "document/metadata.h"
#include "emit/report/findings/queue.h"

enum { MOST_UNLISTED_SHOWN = 5 };

struct describer {
    struct sink next;
    const struct report_options *options;
    const struct catalogue *catalogue;
    const struct warnings *warnings;
    struct metadata metadata; /* its fields are numbered as the keys */
    uint32_t columns[MOST_KEYS];
    bool seen[MOST_KEYS];
    size_t unlisted;

    const struct document *document;
    uint32_t row; /* of the catalogue, or NONE */
    bool stale;   /* the metadata has moved on since `values` were read */
    struct buffer values[MOST_KEYS];
    struct span fields[MOST_KEYS];
    struct interner distinct;
    struct buffer scratch;

    VECTOR(uint64_t) words; /* the offsets of those that are in no part yet, from `first_word` */
    size_t first_word;
    struct interner parts; /* the values of their keys, each with a NUL after it */
    VECTOR(uint64_t) sizes;
};

static void read_values(struct describer *describer)
{
    const struct key_list *keys = &describer->options->keys;
    const struct sheet *sheet = &describer->catalogue->sheet;
    for (size_t i = 0; describer->stale && i < keys->count; i++) {
        struct buffer *value = &describer->values[i];
        value->size = 0;
        if (describer->columns[i] != NONE && describer->row != NONE) {
            buffer_add(value,
                       sheet_cell(sheet, sheet->rows.items[describer->row], describer->columns[i]));
        }
        if (keys->items[i].kind == KEY_METADATA && value->size == 0) {
            metadata_add_value(&describer->metadata, i, value);
        } else if (keys->items[i].kind == KEY_FILE) {
            buffer_add_string(value, describer->document->name);
        }
        describer->seen[i] |= value->size > 0;
    }
    describer->stale = false;
}

static void add_to_part(struct describer *describer, uint64_t words)
{
    read_values(describer);
    describer->scratch.size = 0;
    for (size_t i = 0; i < describer->options->keys.count; i++) {
        struct span value = buffer_span(&describer->values[i]);
        buffer_add(&describer->scratch, span_take_field(&value, '\0'));
        buffer_add_byte(&describer->scratch, '\0');
    }
    uint32_t part = interner_add(&describer->parts, buffer_span(&describer->scratch));
    vector_lengthen(&describer->sizes, part + 1, 0);
    describer->sizes.items[part] += words;
}

static void place_words(struct describer *describer, uint64_t before)
{
    size_t first = describer->first_word;
    while (describer->first_word < describer->words.count &&
           describer->words.items[describer->first_word] < before) {
        describer->first_word++;
    }
    if (describer->first_word > first) {
        add_to_part(describer, describer->first_word - first);
    }
}

static void advance(struct describer *describer, const struct passage *passage, uint64_t to)
{
    for (bool changed = true; changed; describer->stale |= changed) {
        place_words(describer, metadata_next_change(&describer->metadata, passage, to));
        changed = metadata_step(&describer->metadata, passage, to);
    }
}

static enum sink_reply begin(void *context, const struct document *document, struct error *error)
{
    struct describer *describer = context;
    const struct catalogue *catalogue = describer->catalogue;
    bool marked = key_list_has(&describer->options->keys, KEY_METADATA);
    metadata_begin(&describer->metadata, marked ? document->format : SOURCE_TEXT);
    describer->document = document;
    describer->stale = true;
    describer->words.count = describer->first_word = describer->sizes.count = 0;
    interner_clear(&describer->parts);
    describer->row = catalogue_find_row(catalogue, document->name);
    if (describer->row == NONE && catalogue->sheet.name != NULL &&
        ++describer->unlisted <= MOST_UNLISTED_SHOWN) {
        warnings_add(describer->warnings, "%s: no row is for the file %s%s", catalogue->sheet.name,
                     document->name,
                     describer->unlisted == MOST_UNLISTED_SHOWN ? "; others will not be named"
                                                                : "");
    }
    return sink_begin(&describer->next, document, error);
}

static void read_stretch(void *context, const struct stretch *stretch)
{
    struct describer *describer = context;
    if (describer->next.measure != NULL) {
        queue_drop(&describer->words, describer->first_word);
        describer->first_word = 0;
        bool one_part = describer->metadata.format == SOURCE_TEXT;
        uint64_t count = 0;
        for (uint32_t token = stretch->first; token < stretch->end; token++) {
            bool word = stretch_is_word(stretch, token);
            if (word && !one_part) {
                vector_push(&describer->words, stretch_start_of(stretch, token));
            }
            count += word;
        }
        if (one_part) {
            add_to_part(describer, count);
        }
    }
    if (describer->next.read != NULL) {
        describer->next.read(describer->next.context, stretch);
    }
}

/* One column holds the distinct values of all the outputs. */
static void join_values(struct describer *describer, const struct key *key,
                        const struct occurrence *occurrence, struct buffer *value)
{
    value->size = 0;
    interner_clear(&describer->distinct);
    for (size_t i = 0; i < (key_is_of_output(key) ? occurrence->output_count : 1); i++) {
        describer->scratch.size = 0;
        key_add_value(key, occurrence, occurrence->outputs[i], &describer->scratch);
        uint32_t known = interner_count(&describer->distinct);
        if (describer->scratch.size > 0 &&
            interner_add(&describer->distinct, buffer_span(&describer->scratch)) == known) {
            buffer_add_string(value, value->size > 0 ? "|" : "");
            buffer_add(value, buffer_span(&describer->scratch));
        }
    }
}

static enum sink_reply accept(void *context, const struct occurrence *occurrence,
                              struct error *error)
{
    struct describer *describer = context;
    const struct report_options *options = describer->options;
    advance(describer, occurrence->passage, occurrence->start.byte);
    read_values(describer);
    for (size_t i = 0; i < options->keys.count; i++) {
        const struct key *key = &options->keys.items[i];
        if (options->kind == REPORT_CONCORDANCE && !key_names_part(key)) {
            join_values(describer, key, occurrence, &describer->values[i]);
        }
        describer->fields[i] = buffer_span(&describer->values[i]);
        describer->stale |= options->kind == REPORT_CONCORDANCE && !key_names_part(key);
    }
    struct occurrence described = *occurrence;
    described.fields = describer->fields;
    return describer->next.accept(describer->next.context, &described, error);
}

static enum sink_reply pass(void *context, const struct passage *passage, uint64_t offset,
                            struct error *error)
{
    struct describer *describer = context;
    advance(describer, passage, offset);
    read_values(describer);
    return sink_pass(&describer->next, passage, offset, error);
}

static enum sink_reply end(void *context, const struct document *document, struct error *error)
{
    struct describer *describer = context;
    for (uint32_t part = 0; part < describer->sizes.count; part++) {
        struct span values = interner_text(&describer->parts, part);
        for (size_t i = 0; i < describer->options->keys.count; i++) {
            describer->fields[i] = span_take_field(&values, '\0');
        }
        describer->next.measure(
            describer->next.context,
            &(struct corpus_part){document, describer->fields, describer->sizes.items[part]});
    }
    return sink_end(&describer->next, document, error);
}

struct describer *describer_insert(struct sink *sink, const struct report_options *options,
                                   const struct catalogue *catalogue,
                                   const struct warnings *warnings)
{
    const struct key_list *keys = &options->keys;
    bool marked = key_list_has(keys, KEY_METADATA);
    if (!marked && sink->measure == NULL &&
        (options->kind != REPORT_CONCORDANCE || keys->count == 0)) {
        return NULL;
    }
    struct describer *describer = memory_zeroed(1, sizeof *describer);
    describer->next = *sink;
    describer->options = options;
    describer->catalogue = catalogue;
    describer->warnings = warnings;
    for (size_t i = 0; i < keys->count; i++) {
        metadata_add_field(&describer->metadata, keys->items[i].name);
        describer->columns[i] = keys->items[i].kind == KEY_METADATA
                                    ? catalogue_find_column(catalogue, keys->items[i].name)
                                    : NONE;
    }
    sink->context = describer;
    sink->whole_records = marked;
    sink->read = sink->read != NULL || sink->measure != NULL ? read_stretch : NULL;
    sink->pass = marked || sink->pass != NULL ? pass : NULL;
    sink->begin = begin;
    sink->accept = accept;
    sink->end = end;
    sink->measure = NULL;
    return describer;
}

bool describer_has_seen(const struct describer *describer, size_t key)
{
    return describer->seen[key];
}

void describer_free(struct describer *describer)
{
    if (describer == NULL) {
        return;
    }
    for (size_t i = 0; i < MOST_KEYS; i++) {
        buffer_free(&describer->values[i]);
    }
    metadata_free(&describer->metadata);
    interner_free(&describer->distinct);
    interner_free(&describer->parts);
    buffer_free(&describer->scratch);
    vector_free(&describer->words);
    vector_free(&describer->sizes);
    free(describer);
}
