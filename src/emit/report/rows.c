#include "emit/report/rows.h"

#include "emit/report/width.h"
#include "text/escape.h"

enum { NUMBER_WIDTH = 9, WIDEST_PADDING = 40 };

void rows_add_column(struct rows *rows, struct span name, bool numeric)
{
    rows->columns[rows->column_count++] =
        (struct row_column){name, numeric, MAX(width_of(name), numeric ? NUMBER_WIDTH : 0)};
}

bool rows_need_measuring(const struct rows *rows)
{
    return rows->options->format == FORMAT_TEXT && rows->options->keys.count > 1;
}

void rows_measure(struct rows *rows, const struct span *cells)
{
    for (size_t i = 0; i < rows->column_count; i++) {
        rows->columns[i].width =
            MAX(rows->columns[i].width, MIN(width_of(cells[i]), WIDEST_PADDING));
    }
}

static void pad(struct buffer *out, size_t width, size_t used)
{
    for (; used < width; used++) {
        buffer_add_byte(out, ' ');
    }
}

/* For people. The figures come first, since a long text would push them out of line. */
static void add_line(struct rows *rows, const struct span *cells, struct buffer *out)
{
    for (size_t i = 0; i < rows->column_count; i++) {
        if (rows->columns[i].numeric) {
            pad(out, rows->columns[i].width + (i > 0 ? 2 : 0), cells[i].size);
            buffer_add(out, cells[i]);
        }
    }
    size_t width = 0;
    rows->scratch.size = 0;
    for (size_t i = 0; i < rows->column_count; i++) {
        if (!rows->columns[i].numeric) {
            pad(out, width, width > 0 ? width_of(buffer_span(&rows->scratch)) : 0);
            buffer_add_string(out, "  ");
            rows->scratch.size = 0;
            escape_add(&rows->scratch, cells[i], ESCAPE_SCREEN);
            buffer_add(out, buffer_span(&rows->scratch));
            width = rows->columns[i].width;
        }
    }
    buffer_add_byte(out, '\n');
}

static void add_cell(const struct row_column *column, struct span cell, enum escape_style style,
                     struct buffer *out)
{
    if (column->numeric) {
        buffer_add(out, cell);
    } else {
        escape_add(out, cell, style);
    }
}

static void add_separated(const struct rows *rows, const struct span *cells, struct buffer *out)
{
    bool csv = rows->options->format == FORMAT_CSV;
    for (size_t i = 0; i < rows->column_count; i++) {
        buffer_add_string(out, i == 0 ? "" : csv ? "," : "\t");
        add_cell(&rows->columns[i], cells[i], csv ? ESCAPE_CSV : ESCAPE_TSV, out);
    }
    buffer_add_string(out, csv ? "\r\n" : "\n");
}

static void add_object(const struct rows *rows, const struct span *cells, struct buffer *out)
{
    for (size_t i = 0; i < rows->column_count; i++) {
        buffer_add_byte(out, i == 0 ? '{' : ',');
        escape_add(out, rows->columns[i].name, ESCAPE_JSON);
        buffer_add_byte(out, ':');
        add_cell(&rows->columns[i], cells[i], ESCAPE_JSON, out);
    }
    buffer_add_string(out, "}\n");
}

/* One of lacis's own keys names the element. Other names need not be legal there. */
static void add_element(const struct rows *rows, const struct span *cells, struct buffer *out)
{
    const struct key_list *keys = &rows->options->keys;
    bool plain = keys->count == 1 && keys->items[0].kind <= KEY_LEMMA;
    struct span element = plain ? rows->columns[1].name : SPAN("row");
    buffer_format(out, "<%.*s", SPAN_ARGUMENTS(element));
    for (size_t i = 0; i < rows->column_count; i++) {
        if (rows->columns[i].numeric) {
            buffer_format(out, " %.*s=\"%.*s\"", SPAN_ARGUMENTS(rows->columns[i].name),
                          SPAN_ARGUMENTS(cells[i]));
        }
    }
    buffer_add_byte(out, '>');
    for (size_t i = 0; i < rows->column_count; i++) {
        if (!rows->columns[i].numeric && plain) {
            escape_add(out, cells[i], ESCAPE_XML);
        } else if (!rows->columns[i].numeric) {
            report_add_xml_field(out, rows->columns[i].name, cells[i]);
        }
    }
    buffer_format(out, "</%.*s>\n", SPAN_ARGUMENTS(element));
}

/* The cells' own bytes come last, so the order does not depend on which row was met first. */
static void add_sort_key(struct rows *rows, double score, const struct span *cells)
{
    uint64_t bits;
    memcpy(&bits, &score, sizeof bits);
    bits = score < 0 ? bits : ~bits & INT64_MAX;
    rows->key.size = 0;
    for (int shift = 56; shift >= 0; shift -= 8) {
        buffer_add_byte(&rows->key, (char)(bits >> shift & 0xFF));
    }
    for (size_t i = 0; i < rows->column_count; i++) {
        if (!rows->columns[i].numeric) {
            collation_add_key(rows->collation, cells[i], &rows->key);
            buffer_add(&rows->key, cells[i]);
            buffer_add_byte(&rows->key, '\0');
        }
    }
}

bool rows_add(struct rows *rows, double score, const struct span *cells, struct error *error)
{
    add_sort_key(rows, score, cells);
    rows->text.size = 0;
    enum report_format format = rows->options->format;
    if (format == FORMAT_TEXT) {
        add_line(rows, cells, &rows->text);
    } else if (format == FORMAT_JSONL) {
        add_object(rows, cells, &rows->text);
    } else {
        (format == FORMAT_XML ? add_element : add_separated)(rows, cells, &rows->text);
    }
    return sorter_add(&rows->sorter, buffer_span(&rows->key), buffer_span(&rows->text), error);
}

static void add_head(struct rows *rows, struct buffer *out)
{
    struct span names[MOST_COLUMNS];
    for (size_t i = 0; i < rows->column_count; i++) {
        names[i] = rows->columns[i].name;
    }
    if (rows->options->format == FORMAT_TEXT && rows->column_count > 2) {
        add_line(rows, names, out);
    } else if (rows->options->format == FORMAT_XML) {
        buffer_add_string(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<frequencies>\n");
    } else if (rows->options->format == FORMAT_CSV) {
        for (size_t i = 0; i < rows->column_count; i++) {
            buffer_add_string(out, i == 0 ? ESCAPE_CSV_MARK : ",");
            report_add_csv_heading(out, names[i]);
        }
        buffer_add_string(out, "\r\n");
    }
}

bool rows_write(struct rows *rows, struct writer *writer, struct error *error)
{
    add_head(rows, &writer->pending);
    bool done = sorter_write(&rows->sorter, rows->options->limit, writer, error);
    buffer_add_string(&writer->pending,
                      rows->options->format == FORMAT_XML ? "</frequencies>\n" : "");
    return done;
}

void rows_free(struct rows *rows)
{
    sorter_free(&rows->sorter);
    buffer_free(&rows->key);
    buffer_free(&rows->text);
    buffer_free(&rows->scratch);
}
