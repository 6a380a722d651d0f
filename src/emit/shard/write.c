#include "emit/shard/shard.h"

#include "emit/report/tally.h"

struct recorder {
    struct tally tally;
    const struct report_options *options;
    const struct shard *shard;
    struct writer *writer;
    uint64_t lines, matches;
    bool named; /* the current document has had its first line */
};

static void add_number(struct recorder *recorder, uint64_t number)
{
    buffer_add_byte(&recorder->writer->pending, '\t');
    buffer_add_number(&recorder->writer->pending, number);
}

static void add_text(struct recorder *recorder, struct span text)
{
    buffer_add_byte(&recorder->writer->pending, '\t');
    escape_add(&recorder->writer->pending, text, ESCAPE_TSV);
}

static void start_line(struct recorder *recorder, const char *kind, uint64_t number)
{
    if (recorder->lines++ > 0) {
        writer_end_line(recorder->writer);
    }
    buffer_add_string(&recorder->writer->pending, kind);
    add_number(recorder, number);
}

static void name_document(struct recorder *recorder, const struct document *document)
{
    if (!recorder->named) {
        recorder->named = true;
        start_line(recorder, "file", document->number);
        add_text(recorder, span_of(document->name));
    }
}

static void add_fields(struct recorder *recorder, const struct span *fields)
{
    for (size_t i = 0; i < recorder->options->keys.count; i++) {
        add_text(recorder, fields[i]);
    }
}

static enum sink_reply accept_match(void *context, const struct occurrence *occurrence,
                                    struct error *error)
{
    struct recorder *recorder = context;
    name_document(recorder, occurrence->document);
    start_line(recorder, "match", occurrence->start.line);
    add_number(recorder, occurrence->start.character);
    add_number(recorder, occurrence->end.character);
    add_text(recorder, occurrence->left);
    add_text(recorder, occurrence->text);
    add_text(recorder, occurrence->right);
    if (recorder->options->page_data) {
        add_text(recorder, occurrence->before);
        add_text(recorder, occurrence->after);
    }
    add_fields(recorder, occurrence->fields);
    for (size_t i = 0; i < occurrence->output_count; i++) {
        const struct match *output = occurrence->outputs[i];
        add_text(recorder, output->text);
        add_number(recorder, output->variable_count);
        for (uint32_t variable = 0; variable < output->variable_count; variable++) {
            add_text(recorder, output->variables[variable].name);
            add_text(recorder, output->variables[variable].value);
        }
    }
    /* The first matches of the whole run are among the first of each shard. */
    return ++recorder->matches == recorder->options->limit
               ? SINK_ENOUGH
               : report_check_writer(recorder->writer, error);
}

static void measure(void *context, const struct corpus_part *part)
{
    struct recorder *recorder = context;
    if (recorder->matches < recorder->options->limit) {
        name_document(recorder, part->document);
        start_line(recorder, "part", part->words);
        add_fields(recorder, part->fields);
    }
}

static enum sink_reply end_document(void *context, const struct document *document,
                                    struct error *error)
{
    (void)error;
    struct recorder *recorder = context;
    if (recorder->named) {
        start_line(recorder, "length", document->characters);
        add_number(recorder, document->failed);
    }
    recorder->named = false;
    return SINK_GO_ON;
}

static void add_counts(struct recorder *recorder, const char *kind,
                       const struct named_counts *counts)
{
    for (uint32_t id = 0; id < counts->counts.count; id++) {
        start_line(recorder, kind, counts->counts.items[id]);
        add_text(recorder, interner_text(&counts->names, id));
    }
}

static bool finish(void *context, struct error *error)
{
    struct recorder *recorder = context;
    add_counts(recorder, "count", &recorder->tally.matches);
    add_counts(recorder, "words", &recorder->tally.words);
    const collocate_vector *collocates = &recorder->tally.neighbours.collocates.counts;
    for (size_t i = 0; i < collocates->count; i++) {
        start_line(recorder, "collocate", collocates->items[i].near);
        add_text(recorder, collocates->items[i].word);
        add_number(recorder, collocates->items[i].in_text);
    }
    start_line(recorder, "end", recorder->lines);
    add_number(recorder, recorder->shard->unreadable);
    writer_end_line(recorder->writer);
    return report_check_writer(recorder->writer, error) == SINK_GO_ON;
}

static void close_recorder(void *context)
{
    struct recorder *recorder = context;
    tally_free(&recorder->tally);
    free(recorder);
}

static void add_header(struct recorder *recorder)
{
    const struct report_options *options = recorder->options;
    const struct shard *shard = recorder->shard;
    const struct key_list *keys = &options->keys;
    const uint64_t settings[] = {
        options->rates,        options->ignore_case,      options->window_left,
        options->window_right, options->sentence_context, options->page_data};
    bool counting = options->kind == REPORT_FREQUENCIES;
    bool plain = keys->count == counting && (!counting || keys->items[0].kind <= KEY_FILE);
    for (size_t i = 0; i < COUNT_OF(settings); i++) {
        plain &= settings[i] == 0;
    }
    const uint64_t header[] = {shard->index,
                               shard->count,
                               shard->run,
                               options->kind,
                               options->format,
                               options->order,
                               plain && counting ? keys->items[0].kind : 0,
                               options->limit,
                               options->context,
                               options->several};
    start_line(recorder, SHARD_MAGIC, plain ? 1 : SHARD_VERSION);
    for (size_t i = 0; i < COUNT_OF(header); i++) {
        add_number(recorder, header[i]);
    }
    add_text(recorder, span_of(options->title));
    add_text(recorder, span_of(options->locale));
    if (plain) {
        return;
    }
    start_line(recorder, "keys", settings[0]);
    for (size_t i = 1; i < COUNT_OF(settings); i++) {
        add_number(recorder, settings[i]);
    }
    add_number(recorder, options->column_count);
    for (size_t i = 0; i < keys->count; i++) {
        add_number(recorder, keys->items[i].kind);
        add_text(recorder, keys->items[i].name);
    }
}

void shard_open(struct report *report, const struct report_options *options,
                const struct shard *shard, struct writer *writer)
{
    struct recorder *recorder = memory_zeroed(1, sizeof *recorder);
    *recorder = (struct recorder){
        .tally.options = options, .options = options, .shard = shard, .writer = writer};
    add_header(recorder);
    struct sink matches = {.context = recorder,
                           .places = true,
                           .context_characters = (size_t)options->context,
                           .accept = accept_match,
                           .measure = options->page_data ? measure : NULL,
                           .end = end_document};
    bool counting = options->kind == REPORT_FREQUENCIES;
    *report = (struct report){counting ? tally_sink(&recorder->tally) : matches, recorder, finish,
                              close_recorder, NULL};
}
