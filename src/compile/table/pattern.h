/* A pattern graph: one whose boxes name the columns of a table, and which gives a graph for each
 * row. @A is the first column, @{heading} one by its heading, and @% the row's number. */
#ifndef LACIS_COMPILE_TABLE_PATTERN_H
#define LACIS_COMPILE_TABLE_PATTERN_H

#include "compile/grf.h"
#include "compile/table/sheet.h"

struct pattern;

/* The graph and the sheet must outlive the pattern. `path` is the graph's, for messages. */
struct pattern *pattern_new(const struct grf *grf, const char *path, const struct sheet *sheet,
                            struct error *error);
void pattern_free(struct pattern *pattern);

/* Rows count from 0. Whether the row leaves the initial box any way out. */
bool pattern_starts(struct pattern *pattern, size_t row);
/* The graph of a row that starts, without the boxes that it rules out. Valid until the next call.
 */
const struct grf *pattern_apply(struct pattern *pattern, size_t row);
/* After pattern_apply: a box where a blank cell made "<@B.V>" match any lemma, or NONE. */
uint32_t pattern_find_lost_lemma(const struct pattern *pattern, size_t row);
/* Adds `text` with its columns filled in. */
bool pattern_fill_text(struct pattern *pattern, struct span text, size_t row, struct buffer *out,
                       struct error *error);

/* Draws the graph that calls those of the rows: `calls` is ":first+:second…". */
void pattern_draw_main(struct grf *grf, struct span calls);

#endif
