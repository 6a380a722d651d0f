/* A table of figures, sorted and written in any format but HTML. Its first column is a count. */
#ifndef LACIS_EMIT_REPORT_ROWS_H
#define LACIS_EMIT_REPORT_ROWS_H

#include "emit/report/collation.h"
#include "emit/report/report.h"
#include "emit/report/sorter.h"

enum { MOST_COLUMNS = MOST_KEYS + 4 };

struct row_column {
    struct span name;
    bool numeric;
    size_t width; /* on a screen */
};

/* Start from `{.options = …, .collation = …, .sorter.memory = …}`, and add the columns. */
struct rows {
    const struct report_options *options;
    struct collation *collation;
    struct row_column columns[MOST_COLUMNS];
    size_t column_count;
    struct sorter sorter;
    struct buffer key, text, scratch;
};

void rows_add_column(struct rows *rows, struct span name, bool numeric);
/* Whether the format aligns text, so that every row must be measured before any is added. */
bool rows_need_measuring(const struct rows *rows);
void rows_measure(struct rows *rows, const struct span *cells);
/* The highest score comes first, and equal ones go by their text. */
bool rows_add(struct rows *rows, double score, const struct span *cells, struct error *error);
bool rows_write(struct rows *rows, struct writer *writer, struct error *error);
void rows_free(struct rows *rows);

#endif
