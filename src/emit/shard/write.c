#include "emit/shard/shard.h"

#include "emit/report/tally.h"
#include "text/escape.h"

struct recorder {
    struct tally tally; /* first, so that one context serves the tally's sink and the report */
    const struct report_options *options;
    const struct shard *shard;
    struct writer *writer;
    uint64_t lines, matches;
    bool has_match; /* in the current document */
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

static enum sink_reply accept_match(void *context, const struct occurrence *occurrence,
                                    struct error *error)
{
    struct recorder *recorder = context;
    if (!recorder->has_match) {
        recorder->has_match = true;
        start_line(recorder, "file", occurrence->document->number);
        add_text(recorder, span_of(occurrence->document->name));
    }
    start_line(recorder, "match", occurrence->start.line);
    add_number(recorder, occurrence->start.character);
    add_number(recorder, occurrence->end.character);
    add_text(recorder, occurrence->left);
    add_text(recorder, occurrence->text);
    add_text(recorder, occurrence->right);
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

static enum sink_reply end_document(void *context, const struct document *document,
                                    struct error *error)
{
    (void)error;
    struct recorder *recorder = context;
    if (recorder->has_match) {
        start_line(recorder, "length", document->characters);
        add_number(recorder, document->failed);
    }
    recorder->has_match = false;
    return SINK_GO_ON;
}

static bool finish(void *context, struct error *error)
{
    struct recorder *recorder = context;
    for (uint32_t id = 0; id < recorder->tally.counts.count; id++) {
        start_line(recorder, "count", recorder->tally.counts.items[id]);
        add_text(recorder, interner_text(&recorder->tally.names, id));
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

void shard_open(struct report *report, const struct report_options *options,
                const struct shard *shard, struct writer *writer)
{
    struct recorder *recorder = memory_zeroed(1, sizeof *recorder);
    *recorder = (struct recorder){
        .tally.group = options->group, .options = options, .shard = shard, .writer = writer};
    const uint64_t header[] = {shard->index,     shard->count,    shard->run,     options->kind,
                               options->format,  options->order,  options->group, options->limit,
                               options->context, options->several};
    start_line(recorder, SHARD_MAGIC, SHARD_VERSION);
    for (size_t i = 0; i < COUNT_OF(header); i++) {
        add_number(recorder, header[i]);
    }
    add_text(recorder, span_of(options->title));
    add_text(recorder, span_of(options->locale));

    struct sink matches = {.context = recorder,
                           .places = true,
                           .context_characters = (size_t)options->context,
                           .accept = accept_match,
                           .end = end_document};
    bool counting = options->kind == REPORT_FREQUENCIES;
    *report =
        (struct report){counting ? tally_sink(&recorder->tally) : matches, finish, close_recorder};
}
