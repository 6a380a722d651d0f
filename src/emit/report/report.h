/* A report is what `find` or `count` writes: a sink, and what follows its last document. */
#ifndef LACIS_EMIT_REPORT_REPORT_H
#define LACIS_EMIT_REPORT_REPORT_H

#include "emit/report/findings/keys.h"
#include "io/writer.h"
#include "text/escape.h"

/* Shard files store these three by number: add to their ends. */
enum report_kind { REPORT_CONCORDANCE, REPORT_FREQUENCIES };
enum report_format {
    FORMAT_TEXT,
    FORMAT_TSV,
    FORMAT_CSV,
    FORMAT_JSONL,
    FORMAT_XML,
    FORMAT_HTML, /* only for a concordance */
    FORMAT_UNCHOSEN,
};
enum report_order { ORDER_PLACE, ORDER_LEFT, ORDER_MATCH, ORDER_RIGHT, ORDER_OUTPUT };

#define REPORT_NO_LIMIT UINT64_MAX

enum { REPORT_MOST_CONTEXT = 10000, REPORT_WIDEST_WINDOW = 1000 };

struct report_options {
    enum report_kind kind;
    enum report_format format;
    enum report_order order;
    struct key_list keys; /* what frequencies count, or what a concordance knows of a match */
    size_t column_count;  /* the first keys, which were asked for; the others are for the page */
    uint64_t window_left, window_right; /* in words; both are 0 unless collocates are counted */
    uint64_t limit;                     /* on matches, or on the rows of frequencies */
    uint64_t context;                   /* characters on each side */
    const char *title;                  /* the grammar's name, or the expression */
    const char *locale;                 /* of the collation; "" for Unicode's default order */
    size_t sort_memory;
    size_t columns; /* of the terminal that shows FORMAT_TEXT line by line, or 0 */
    bool colour;
    bool rates, ignore_case;
    bool sentence_context; /* `context` then serves only where there is no sentence */
    bool page_data;        /* matches come with their sentences, and documents with their sizes */
    bool several;          /* the inputs are more than one file */
};

/* The options and the writer that a report is opened with must outlive it. The caller commits the
 * writer. */
struct report {
    struct sink sink;
    void *context;
    bool (*finish)(void *context, struct error *error);
    void (*close)(void *context);
    struct tally *tally; /* of frequencies */
};

static inline bool report_has_collocates(const struct report_options *options)
{
    return options->window_left > 0 || options->window_right > 0;
}

static inline void report_add_xml_field(struct buffer *out, struct span name, struct span value)
{
    buffer_add_string(out, "<field name=\"");
    escape_add(out, name, ESCAPE_XML);
    buffer_add_string(out, "\">");
    escape_add(out, value, ESCAPE_XML);
    buffer_add_string(out, "</field>");
}

/* A plain name has no quotes. */
static inline void report_add_csv_heading(struct buffer *out, struct span name)
{
    bool plain = true;
    for (size_t at = 0; at < name.size; at++) {
        plain &= (name.data[at] >= 'a' && name.data[at] <= 'z') || name.data[at] == '_';
    }
    if (plain) {
        buffer_add(out, name);
    } else {
        escape_add(out, name, ESCAPE_CSV);
    }
}

/* For a sink that has written: stops the run if the disk is full. */
static inline enum sink_reply report_check_writer(const struct writer *writer, struct error *error)
{
    return writer_check(writer, error) ? SINK_GO_ON : SINK_FAILED;
}

#endif
