/* ConcorDiff: two concordances of one text, row against row. The IDEs show the page, and follow
 * its links. */
#include "io/path.h"
#include "unitex/concord/rows.h"
#include "unitex/outputs.h"
#include "unitex/tool.h"

#include <inttypes.h>

static const struct flag flags[] = {
    {'o', "out", "FILE", "where to write the HTML page", NULL},
    {'f', "font", "NAME", "its font", NULL},
    {'s', "fontsize", "N", "the size of that font", NULL},
    {'d', "diff_only", NULL, "leave out the matches that both have", NULL},
    {0},
};

static const struct concord_options row_options = {
    .mode = CONCORD_DIFF, .left = {.characters = 20}, .right = {.characters = 80}};

/* A row stops short of this many characters, not counting a match that has no output. */
enum { ROW_WIDTH = 60 };

enum difference { SAME, OTHER_OUTPUT, OTHER_BOUNDS, ALONE };
static const char *const colours[] = {"#0000FF", "#800080", "#FF0000", "#008000"};

struct diff_side {
    struct snt_text text;
    struct file file;
    struct places places;
    struct concord_rows rows;
    struct writer listing;
    bool has_outputs;
    size_t next;
};

static bool read_side(struct diff_side *side, const struct tool_call *call, size_t rank,
                      struct error *error)
{
    const char *path = call->arguments.operands.items[rank];
    char *folder = path_join(path_folder(path), "");
    struct concord_index index = {0};
    side->rows = (struct concord_rows){.options = &row_options, .places = &side->places};
    bool read = file_read_text(&side->file, path, &call->decoding, error) &&
                snt_text_read(&side->text, folder, &call->decoding, error) &&
                places_read_shifts(&side->places, &side->text, folder, error) &&
                concord_index_start(&index, side->file.content, path, &side->text, error) &&
                concord_rows_read(&side->rows, &index, error) &&
                outputs_open_in(&side->listing, folder,
                                rank == 0 ? "concord-1.txt" : "concord-2.txt", call->format, error);
    if (read) {
        side->has_outputs = concord_index_has_outputs(&index);
        concord_rows_write(&side->rows, &side->listing);
    }
    free(folder);
    return read;
}

static struct concord_row *next_row(const struct diff_side *side)
{
    return side->next < side->rows.rows.count ? &side->rows.rows.items[side->next] : NULL;
}

/* Looks among the outputs that `side` has for the next span, and brings `output` to the front. */
static bool bring_forward(struct diff_side *side, struct span output)
{
    struct concord_row *first = next_row(side);
    const struct concord_row *end = side->rows.rows.items + side->rows.rows.count;
    for (struct concord_row *row = first;
         row < end && row->start == first->start && row->end == first->end; row++) {
        if (span_equals(row->centre, output)) {
            row->centre = first->centre;
            first->centre = output;
            return true;
        }
    }
    return false;
}

/* Sets to NULL the row that must wait, if the other is alone. */
static enum difference pair_rows(struct diff_side *sides, const struct concord_row **rows)
{
    const struct concord_row *a = rows[0] = next_row(&sides[0]);
    const struct concord_row *b = rows[1] = next_row(&sides[1]);
    if (a == NULL || b == NULL) {
        return ALONE;
    }
    if ((a->start < b->start && a->end < b->end) || (a->start > b->start && a->end > b->end)) {
        rows[a->start < b->start] = NULL;
        return ALONE;
    }
    if (a->start != b->start || a->end != b->end) {
        return OTHER_BOUNDS;
    }
    return sides[0].has_outputs == sides[1].has_outputs &&
                   (bring_forward(&sides[1], a->centre) || bring_forward(&sides[0], b->centre))
               ? SAME
               : OTHER_OUTPUT;
}

static struct span first_units(struct span text, uint64_t units)
{
    size_t at = 0;
    for (uint64_t seen = 0; at < text.size && seen < units;) {
        seen += utf8_next(text, &at) > UINT16_MAX ? 2 : 1;
    }
    return span_slice(text, 0, at);
}

/* A match that lies inside the other one takes its left context, so that the two rows align. */
static void add_left(struct buffer *out, const struct concord_row *row,
                     const struct concord_row *other)
{
    if (other == NULL || other->start >= row->start) {
        concord_add_html(out, row->left);
        return;
    }
    struct buffer left = {0};
    buffer_add(&left, other->left);
    buffer_add(&left, first_units(other->centre, row->start - other->start));
    concord_add_html(out, buffer_span(&left));
    buffer_free(&left);
}

static void write_row(struct writer *page, const struct diff_side *sides,
                      const struct concord_row *const *rows, size_t rank, const char *colour)
{
    struct buffer *out = &page->pending;
    const struct concord_row *row = rows[rank];
    buffer_format(out, "<tr><td nowrap bgcolor=\"%s\"><font color=\"%s\">",
                  rank == 0 ? "#FFE4C4" : "#90EE90", colour);
    if (row == NULL) {
        buffer_add_string(out, "&nbsp;");
    } else {
        size_t taken = utf8_count_units(row->left) + 1 +
                       (sides[rank].has_outputs ? utf8_count_units(row->centre) : 0);
        add_left(out, row, rows[1 - rank]);
        buffer_add_string(out, "<a href=\"");
        concord_row_add_numbers(out, row);
        buffer_format(out, "\" style=\"color:%s\">", colour);
        concord_add_html(out, row->centre);
        buffer_add_string(out, "</a>");
        concord_add_html(out, first_units(row->right, ROW_WIDTH - MIN(taken, ROW_WIDTH)));
    }
    writer_add_line(page, SPAN("</font></td></tr>"));
}

static void write_start(struct writer *page, const char *font, uint64_t size)
{
    static const char *const styles[] = {"blue", "violet", "red", "green"};
    static const char *const legends[] = {
        "\"blue\">Blue:</font> identical sequences",
        "\"#800080\">Violet:</font> identical sequences with different outputs",
        "\"red\">Red:</font> similar but different sequences",
        "\"green\">Green:</font> sequences that occur in only one of the two concordances"};
    outputs_add_lines(
        page, SPAN("<html>\n<head>\n"
                   "   <meta http-equiv=\"Content-Type\" content=\"text/html; charset=UTF-8\">\n"
                   "   <style type=\"text/css\">\n"));
    for (size_t i = 0; i < COUNT_OF(styles); i++) {
        writer_format_line(page, "   a.%s {color:%s; text-decoration:underline;}", styles[i],
                           styles[i]);
    }
    outputs_add_lines(page, SPAN("   </style>\n</head>\n<body>\n<h4>\n"));
    for (size_t i = 0; i < COUNT_OF(legends); i++) {
        writer_format_line(page, "<font color=%s<br>", legends[i]);
    }
    writer_format_line(page,
                       "<table border=\"1\" cellpadding=\"5\" style=\"font-family: %s; "
                       "font-size: %" PRIu64 "\">",
                       font, size);
}

static void write_rows(struct writer *page, struct diff_side *sides, bool only_differences)
{
    while (next_row(&sides[0]) != NULL || next_row(&sides[1]) != NULL) {
        const struct concord_row *rows[2];
        enum difference difference = pair_rows(sides, rows);
        for (size_t rank = 0; rank < COUNT_OF(rows); rank++) {
            if (difference != SAME || !only_differences) {
                write_row(page, sides, rows, rank, colours[difference]);
            }
            sides[rank].next += rows[rank] != NULL;
        }
    }
    outputs_add_lines(page, SPAN("</table>\n</body>\n</html>\n"));
}

static bool run(const struct tool_call *call, struct error *error)
{
    const char *path = NULL;
    const char *font = NULL;
    const char *size_given = NULL;
    uint64_t size = 0;
    struct diff_side sides[2] = {0};
    struct writer page = {0};
    bool done = tool_require(call, "out", &path, error) &&
                tool_require(call, "font", &font, error) &&
                tool_require(call, "fontsize", &size_given, error) &&
                arguments_number(&call->arguments, "fontsize", 1, INT32_MAX, &size, error) &&
                read_side(&sides[0], call, 0, error) && read_side(&sides[1], call, 1, error) &&
                writer_open(&page, path, (struct text_format){.crlf = true}, error);
    if (done) {
        write_start(&page, font, size);
        write_rows(&page, sides, arguments_has(&call->arguments, "diff_only"));
    }
    struct writer *const writers[] = {&sides[0].listing, &sides[1].listing, &page};
    done = outputs_end(writers, COUNT_OF(writers), done, error);
    for (size_t i = 0; i < COUNT_OF(sides); i++) {
        concord_rows_free(&sides[i].rows);
        places_free(&sides[i].places);
        file_close(&sides[i].file);
        snt_text_close(&sides[i].text);
    }
    return done;
}

const struct tool concor_diff_tool = {
    .syntax = {.name = "ConcorDiff",
               .operands = "FIRST.IND SECOND.IND",
               .summary = "Show how two concordances of one text differ",
               .tables = {flags, tool_flags}},
    .fewest_operands = 2,
    .most_operands = 2,
    .run = run,
};
