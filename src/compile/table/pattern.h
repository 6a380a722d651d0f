/* A pattern graph: one whose boxes name the columns of a table, and which gives a graph for each
 * row. */
#ifndef LACIS_COMPILE_TABLE_PATTERN_H
#define LACIS_COMPILE_TABLE_PATTERN_H

#include "compile/grf.h"
#include "compile/table/columns.h"

struct pattern;

/* A zeroed one gives Unitex's meaning. */
struct pattern_options {
    /* Where cells are read, rather than in the sheet. Those that go into a tag are then escaped. */
    struct columns *columns;
    /* No heading is an error, and a cell that is empty or not coded counts as "-". After "!",
     * one with text counts as "+". */
    bool in_recipe;
};

/* The graph and the sheet must outlive the pattern. `path` is the graph's, for messages. */
struct pattern *pattern_new(const struct grf *grf, const char *path, const struct sheet *sheet,
                            struct pattern_options options, struct error *error);
void pattern_free(struct pattern *pattern);

/* Rows count from 0. With `columns`, a row must be read before anything is asked about it. */
bool pattern_read_row(struct pattern *pattern, size_t row, struct error *error);
/* Whether the row leaves the initial box any way out; and any way to the final box. */
bool pattern_starts(struct pattern *pattern, size_t row);
bool pattern_has_path(struct pattern *pattern, size_t row);
/* The graph of a row that starts, without the boxes that it rules out. Valid until the next call.
 */
const struct grf *pattern_apply(struct pattern *pattern, size_t row);
/* After pattern_apply: a box where a blank cell made "<@B.V>" match any lemma, or NONE. */
uint32_t pattern_find_lost_lemma(const struct pattern *pattern, size_t row);
/* After pattern_apply: the heading of a "~" that a box would look for in texts, or a NULL span. */
struct span pattern_find_uncoded(const struct pattern *pattern, size_t row);
/* For each box of the pattern, whether its input names a column. */
const bool *pattern_boxes_with_cells(const struct pattern *pattern);
/* Adds `text` with its columns filled in. */
bool pattern_fill_text(struct pattern *pattern, struct span text, size_t row, struct buffer *out,
                       struct error *error);

/* Draws the graph that calls those of the rows: `calls` is ":first+:second…". */
void pattern_draw_main(struct grf *grf, struct span calls);

#endif
