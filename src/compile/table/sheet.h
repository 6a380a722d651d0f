/* A table of text cells under a row of headings, as a spreadsheet saves it. */
#ifndef LACIS_COMPILE_TABLE_SHEET_H
#define LACIS_COMPILE_TABLE_SHEET_H

#include "base/arena.h"
#include "io/encoding.h"

struct sheet_row {
    uint32_t first_cell, cell_count; /* without the empty cells at its end */
    uint32_t line;
};

struct sheet_options {
    struct decoding decoding;
    /* Unitex's form: tabs, no quoting, spaces kept, and the headings on the first line. */
    bool verbatim;
};

struct sheet {
    const char *name;
    struct sheet_row header;
    size_t column_count;
    VECTOR(struct sheet_row) rows; /* the entries: none is empty */
    VECTOR(struct span) cells;
    struct arena strings;
};

/* A sheet keeps nothing of its source, and needs no freeing after a failure. */
bool sheet_read(struct sheet *sheet, const char *path, const struct sheet_options *options,
                struct error *error);
void sheet_free(struct sheet *sheet);

static inline struct span sheet_cell(const struct sheet *sheet, struct sheet_row row, size_t column)
{
    return column < row.cell_count ? sheet->cells.items[row.first_cell + column] : SPAN("");
}

/* The first column with exactly this heading, or NONE. */
uint32_t sheet_find_column(const struct sheet *sheet, struct span heading);
/* The name by which recipes and tables of classes know a table: its file's, up to the first dot. */
struct span sheet_title(const char *path);

static inline bool sheet_is_sign(struct span cell)
{
    return span_is(cell, "+") || span_is(cell, "-");
}

/* What the authors of a table write where they have not decided. */
static inline bool sheet_is_uncoded(struct span cell)
{
    return span_is(cell, "~") || span_is(cell, "?");
}

#endif
