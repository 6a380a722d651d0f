#include "emit/report/tally.h"

uint32_t named_counts_add(struct named_counts *counts, struct span name, uint64_t count)
{
    uint32_t id = interner_add(&counts->names, name);
    if (id == counts->counts.count) {
        vector_push(&counts->counts, 0);
    }
    counts->counts.items[id] += count;
    return id;
}

void tally_split(const struct tally *tally, struct span name, struct span *cells)
{
    size_t last = tally->options->keys.count - 1;
    for (size_t i = 0; i < last; i++) {
        cells[i] = span_take_field(&name, '\0');
    }
    cells[last] = name;
}

static struct span name_part(struct tally *tally, const struct span *cells)
{
    const struct key_list *keys = &tally->options->keys;
    tally->name.size = 0;
    for (size_t i = 0; i < keys->count; i++) {
        buffer_add(&tally->name, i > 0 ? SPAN("\0") : SPAN(""));
        buffer_add(&tally->name, key_names_part(&keys->items[i]) ? cells[i] : SPAN(""));
    }
    return buffer_span(&tally->name);
}

uint64_t tally_words_of(struct tally *tally, struct span name)
{
    struct span cells[MOST_KEYS];
    tally_split(tally, name, cells);
    uint32_t part = interner_find(&tally->words.names, name_part(tally, cells));
    return part != NONE ? tally->words.counts.items[part] : 0;
}

static enum sink_reply begin_file(void *context, const struct document *document,
                                  struct error *error)
{
    (void)error;
    struct tally *tally = context;
    named_counts_add(&tally->matches, span_of(document->name), 0);
    return SINK_GO_ON;
}

static void measure(void *context, const struct corpus_part *part)
{
    struct tally *tally = context;
    struct span name = name_part(tally, part->fields);
    named_counts_add(&tally->words, name, part->words);
    bool only_parts = true;
    for (size_t i = 0; i < tally->options->keys.count; i++) {
        only_parts &= key_names_part(&tally->options->keys.items[i]);
    }
    if (only_parts) {
        named_counts_add(&tally->matches, name, 0);
    }
}

static void name_match(struct tally *tally, const struct occurrence *occurrence,
                       const struct match *output)
{
    const struct key_list *keys = &tally->options->keys;
    struct buffer *name = &tally->name;
    name->size = 0;
    for (size_t i = 0; i < keys->count; i++) {
        const struct key *key = &keys->items[i];
        buffer_add(name, i > 0 ? SPAN("\0") : SPAN(""));
        size_t start = name->size;
        if (key->kind == KEY_METADATA) {
            buffer_add(name, occurrence->fields[i]);
        } else {
            key_add_value(key, occurrence, output, name);
        }
        if (keys->count > 1 || key->kind == KEY_METADATA) {
            name->size = start + span_find_byte(span_from(buffer_span(name), start), '\0');
        }
        if (tally->options->ignore_case && !key_names_part(key)) {
            key_fold_case(name, start);
        }
    }
}

static enum sink_reply accept_match(void *context, const struct occurrence *occurrence,
                                    struct error *error)
{
    (void)error;
    struct tally *tally = context;
    tally->counted.count = 0;
    for (size_t i = 0; i < occurrence->output_count; i++) {
        name_match(tally, occurrence, occurrence->outputs[i]);
        vector_push(&tally->counted,
                    named_counts_add(&tally->matches, buffer_span(&tally->name), 0));
    }
    if (tally->counted.count > 1) {
        id_vector_make_set(&tally->counted);
    }
    for (size_t i = 0; i < tally->counted.count; i++) {
        tally->matches.counts.items[tally->counted.items[i]]++;
    }
    return SINK_GO_ON;
}

struct sink tally_sink(struct tally *tally)
{
    const struct report_options *options = tally->options;
    if (report_has_collocates(options)) {
        tally->neighbours.options = options;
        return neighbours_sink(&tally->neighbours);
    }
    bool files = options->keys.count == 1 && options->keys.items[0].kind == KEY_FILE;
    return (struct sink){.context = tally,
                         .begin = files ? begin_file : NULL,
                         .accept = accept_match,
                         .measure = options->rates ? measure : NULL};
}

void tally_free(struct tally *tally)
{
    interner_free(&tally->matches.names);
    vector_free(&tally->matches.counts);
    interner_free(&tally->words.names);
    vector_free(&tally->words.counts);
    neighbours_free(&tally->neighbours);
    vector_free(&tally->counted);
    buffer_free(&tally->name);
}
