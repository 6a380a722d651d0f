#include "emit/report/frequencies.h"

#include "emit/report/collation.h"
#include "emit/report/sorter.h"
#include "emit/report/tally.h"
#include "text/escape.h"

enum { COUNT_WIDTH = 9 };

struct frequencies {
    struct tally tally; /* first, so that one context serves the tally's sink and the report */
    const struct report_options *options;
    struct writer *writer;
    struct collation *collation;
};

/* A row is `start`, the count, `middle`, the name and `end`. "%" stands for what is counted. */
static const struct table_format {
    enum escape_style style;
    const char *head, *start, *middle, *end, *tail;
} formats[] = {
    [FORMAT_TEXT] = {ESCAPE_SCREEN, "", "", "  ", "\n", ""},
    [FORMAT_TSV] = {ESCAPE_TSV, "", "", "\t", "\n", ""},
    [FORMAT_CSV] = {ESCAPE_CSV, ESCAPE_CSV_MARK "count,%\r\n", "", ",", "\r\n", ""},
    [FORMAT_JSONL] = {ESCAPE_JSON, "", "{\"count\":", ",\"%\":", "}\n", ""},
    [FORMAT_XML] = {ESCAPE_XML, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<frequencies>\n",
                    "<% count=\"", "\">", "</%>\n", "</frequencies>\n"},
};

static void add_pattern(const char *pattern, enum report_group group, struct buffer *out)
{
    static const char *const groups[] = {"match", "output", "file"};
    for (; *pattern != '\0'; pattern++) {
        buffer_add(out, *pattern == '%' ? span_of(groups[group]) : (struct span){pattern, 1});
    }
}

static void add_row(const struct report_options *options, struct span name, uint64_t count,
                    struct buffer *out)
{
    const struct table_format *format = &formats[options->format];
    add_pattern(format->start, options->group, out);
    if (options->format == FORMAT_TEXT) {
        uint64_t rest = count;
        for (int column = 1; column < COUNT_WIDTH; column++) {
            rest /= 10;
            buffer_add(out, rest == 0 ? SPAN(" ") : SPAN(""));
        }
    }
    buffer_add_number(out, count);
    add_pattern(format->middle, options->group, out);
    escape_add(out, name, format->style);
    add_pattern(format->end, options->group, out);
}

/* The name's own bytes come last, so the order does not depend on which was met first. */
static void add_key(struct collation *collation, struct span name, uint64_t count,
                    struct buffer *key)
{
    for (int shift = 56; shift >= 0; shift -= 8) {
        buffer_add_byte(key, (char)(~count >> shift & 0xFF));
    }
    collation_add_key(collation, name, key);
    buffer_add(key, name);
}

static bool finish(void *context, struct error *error)
{
    struct frequencies *frequencies = context;
    const struct report_options *options = frequencies->options;
    const struct tally *tally = &frequencies->tally;
    struct sorter sorter = {.memory = options->sort_memory};
    struct buffer key = {0};
    struct buffer row = {0};
    bool done = true;
    for (uint32_t id = 0; done && id < tally->counts.count; id++) {
        struct span name = interner_text(&tally->names, id);
        key.size = row.size = 0;
        add_key(frequencies->collation, name, tally->counts.items[id], &key);
        add_row(options, name, tally->counts.items[id], &row);
        done = sorter_add(&sorter, buffer_span(&key), buffer_span(&row), error);
    }
    add_pattern(formats[options->format].head, options->group, &frequencies->writer->pending);
    done = done && sorter_write(&sorter, options->limit, frequencies->writer, error);
    add_pattern(formats[options->format].tail, options->group, &frequencies->writer->pending);
    sorter_free(&sorter);
    buffer_free(&key);
    buffer_free(&row);
    return done;
}

static void close_frequencies(void *context)
{
    struct frequencies *frequencies = context;
    tally_free(&frequencies->tally);
    collation_free(frequencies->collation);
    free(frequencies);
}

bool frequencies_open(struct report *report, const struct report_options *options,
                      struct writer *writer, struct error *error)
{
    if (options->format >= COUNT_OF(formats)) {
        return error_input(error, "counts are written as text, tsv, csv, jsonl or xml; the page of "
                                  "'lacis find --format html' has a table of them");
    }
    struct collation *collation = collation_new(options->locale, error);
    if (collation == NULL) {
        return false;
    }
    struct frequencies *frequencies = memory_zeroed(1, sizeof *frequencies);
    *frequencies = (struct frequencies){{.group = options->group}, options, writer, collation};
    *report = (struct report){tally_sink(&frequencies->tally), finish, close_frequencies};
    return true;
}
