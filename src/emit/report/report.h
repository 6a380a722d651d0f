/* A report is what `find` or `count` writes: a sink, and what follows its last document. */
#ifndef LACIS_EMIT_REPORT_REPORT_H
#define LACIS_EMIT_REPORT_REPORT_H

#include "emit/sink.h"
#include "io/writer.h"

/* Shard files store these four by number: add to their ends. */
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
enum report_group { GROUP_MATCH, GROUP_OUTPUT, GROUP_FILE };

#define REPORT_NO_LIMIT UINT64_MAX

enum { REPORT_MOST_CONTEXT = 10000 };

struct report_options {
    enum report_kind kind;
    enum report_format format;
    enum report_order order;
    enum report_group group;
    uint64_t limit;     /* on matches, or on the rows of frequencies */
    uint64_t context;   /* characters on each side */
    bool several;       /* the inputs are more than one file */
    const char *title;  /* the grammar's name, or the expression */
    const char *locale; /* of the collation; "" for Unicode's default order */
    size_t sort_memory;
    size_t columns; /* of the terminal that shows FORMAT_TEXT line by line, or 0 */
    bool colour;
};

/* The options and the writer that a report is opened with must outlive it. The caller commits the
 * writer. */
struct report {
    struct sink sink;
    bool (*finish)(void *context, struct error *error);
    void (*close)(void *context);
};

/* For a sink that has written: stops the run if the disk is full. */
static inline enum sink_reply report_check_writer(const struct writer *writer, struct error *error)
{
    return writer_check(writer, error) ? SINK_GO_ON : SINK_FAILED;
}

#endif
