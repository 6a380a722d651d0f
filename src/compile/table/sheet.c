#include "compile/table/sheet.h"

#include "base/utf8.h"
#include "io/file.h"
#include "io/path.h"

/* The first rows tell the separator, and where the headings are. */
enum { SAMPLE_ROWS = 40 };

struct reader {
    struct sheet *sheet;
    struct span text;
    size_t at;
    uint32_t line;
    char separator;
    bool verbatim;
    size_t column_count; /* of the last row, with its empty cells */
    struct buffer cell;
};

static bool ends_cell(const struct reader *reader, size_t at)
{
    char byte = (char)(at < reader->text.size ? reader->text.data[at] : '\n');
    return byte == reader->separator || byte == '\n' || byte == '\r';
}

static size_t skip_spaces(const struct reader *reader, size_t at)
{
    while (at < reader->text.size && reader->text.data[at] == ' ') {
        at++;
    }
    return at;
}

/* Passes CR LF, LF or CR. */
static bool skip_line_end(struct span text, size_t *at)
{
    size_t start = *at;
    *at += *at < text.size && text.data[*at] == '\r';
    *at += *at < text.size && text.data[*at] == '\n';
    return *at > start;
}

/* The published tables end with a form feed. */
static bool is_blank(uint32_t character)
{
    return character <= ' ' || character == U'\u00A0';
}

/* Word processors and spreadsheets leave no-break spaces around cells, and lengthen dashes. */
static struct span tidy(struct span cell)
{
    for (size_t at = 0; cell.size > 0 && is_blank(utf8_next(cell, &at)); at = 0) {
        cell = span_from(cell, at);
    }
    while (cell.size > 0 && is_blank(utf8_last(cell))) {
        cell.size = utf8_back(cell, cell.size);
    }
    bool dash = span_is(cell, "\u2212") || span_is(cell, "\u2013") || span_is(cell, "\u2014");
    return dash ? SPAN("-") : cell;
}

/* `at` follows the opening quote. False when no quote closes the cell. */
static bool read_quoted(struct reader *reader, size_t at)
{
    struct span text = reader->text;
    uint32_t line = reader->line;
    reader->cell.size = 0;
    while (at < text.size) {
        if (skip_line_end(text, &at)) {
            buffer_add_byte(&reader->cell, ' ');
            line++;
        } else if (text.data[at] != '"') {
            buffer_add_byte(&reader->cell, text.data[at++]);
        } else if (at + 1 < text.size && text.data[at + 1] == '"') {
            buffer_add_byte(&reader->cell, '"');
            at += 2;
        } else {
            at = skip_spaces(reader, at + 1);
            if (!ends_cell(reader, at)) {
                return false;
            }
            reader->at = at;
            reader->line = line;
            return true;
        }
    }
    return false;
}

static bool read_cell(struct reader *reader, struct span *cell)
{
    size_t start = reader->verbatim ? reader->at : skip_spaces(reader, reader->at);
    bool quoted = !reader->verbatim && start < reader->text.size && reader->text.data[start] == '"';
    if (quoted && read_quoted(reader, start + 1)) {
        *cell = arena_copy(&reader->sheet->strings, tidy(buffer_span(&reader->cell)));
        return true;
    }
    size_t quotes = 0;
    for (; !ends_cell(reader, reader->at); reader->at++) {
        quotes += reader->text.data[reader->at] == '"';
    }
    *cell = span_slice(reader->text, start, reader->at);
    *cell = reader->verbatim ? *cell : tidy(*cell);
    /* A cell may start with a quotation and go on after it. */
    return !quoted || quotes % 2 == 0;
}

static bool read_row(struct reader *reader, struct sheet_row *row)
{
    struct sheet *sheet = reader->sheet;
    *row = (struct sheet_row){(uint32_t)sheet->cells.count, 0, reader->line};
    reader->column_count = 0;
    for (bool more = true; more; reader->at += more) {
        struct span cell;
        if (!read_cell(reader, &cell)) {
            return false;
        }
        vector_push(&sheet->cells, cell);
        reader->column_count++;
        row->cell_count = cell.size > 0 ? (uint32_t)reader->column_count : row->cell_count;
        more = reader->at < reader->text.size && reader->text.data[reader->at] == reader->separator;
    }
    sheet->cells.count = row->first_cell + row->cell_count;
    reader->line += skip_line_end(reader->text, &reader->at);
    return true;
}

static bool read_rows(struct reader *reader, size_t most)
{
    while (reader->at < reader->text.size && reader->sheet->rows.count < most) {
        struct sheet_row row;
        if (!read_row(reader, &row)) {
            return false;
        }
        if (row.cell_count > 0) {
            vector_push(&reader->sheet->rows, row);
        }
    }
    return true;
}

/* The one that parts the most rows; tabs, then semicolons, are the least likely to be text. */
static char guess_separator(struct reader *reader)
{
    static const char separators[] = {'\t', ';', ','};
    size_t start = reader->at;
    char best = separators[0];
    size_t best_count = 0;
    for (size_t i = 0; i < COUNT_OF(separators); i++) {
        reader->separator = separators[i];
        read_rows(reader, SAMPLE_ROWS);
        size_t count = 0;
        for (size_t row = 0; row < reader->sheet->rows.count; row++) {
            count += reader->sheet->rows.items[row].cell_count > 1;
        }
        if (count > best_count * 2 && count * 2 > reader->sheet->rows.count) {
            best = separators[i];
            best_count = count;
        }
        reader->sheet->rows.count = reader->sheet->cells.count = 0;
        reader->at = start;
        reader->line = 1;
    }
    return best;
}

static void choose_separator(struct reader *reader)
{
    /* Excel reads the separator from a first line such as "sep=;". */
    size_t end = strlen("sep=;");
    if (span_starts_with(reader->text, "sep=") && skip_line_end(reader->text, &end)) {
        reader->separator = reader->text.data[strlen("sep=")];
        reader->at = end;
        reader->line++;
    } else {
        reader->separator = guess_separator(reader);
    }
}

static size_t count_filled(const struct sheet *sheet, struct sheet_row row)
{
    size_t count = 0;
    for (size_t column = 0; column < row.cell_count; column++) {
        count += sheet_cell(sheet, row, column).size > 0;
    }
    return count;
}

static bool has_signs(const struct sheet *sheet, struct sheet_row row)
{
    for (size_t column = 0; column < row.cell_count; column++) {
        if (sheet_is_sign(sheet_cell(sheet, row, column))) {
            return true;
        }
    }
    return false;
}

/* A title fills at most half the cells that the fullest row does, and headings are not signs. */
static size_t find_header(const struct sheet *sheet)
{
    size_t fullest = 0;
    for (size_t row = 0; row < MIN(sheet->rows.count, SAMPLE_ROWS); row++) {
        fullest = MAX(fullest, count_filled(sheet, sheet->rows.items[row]));
    }
    size_t row = 0;
    while (count_filled(sheet, sheet->rows.items[row]) * 2 <= fullest &&
           !has_signs(sheet, sheet->rows.items[row + 1])) {
        row++;
    }
    return row;
}

static bool repeats_header(const struct sheet *sheet, struct sheet_row row)
{
    for (size_t column = 0; column < MAX(row.cell_count, sheet->header.cell_count); column++) {
        if (!span_equals(sheet_cell(sheet, row, column),
                         sheet_cell(sheet, sheet->header, column))) {
            return false;
        }
    }
    return true;
}

static bool take_header(struct sheet *sheet, const struct warnings *warnings, struct error *error)
{
    size_t header = find_header(sheet);
    sheet->header = sheet->rows.items[header];
    if (has_signs(sheet, sheet->header)) {
        return error_input(error, "%s:%u: expected the columns' headings, but this row has + or -",
                           sheet->name, sheet->header.line);
    }
    sheet->column_count = sheet->header.cell_count;
    size_t kept = 0;
    for (size_t i = header + 1; i < sheet->rows.count; i++) {
        struct sheet_row row = sheet->rows.items[i];
        if (row.cell_count > sheet->column_count) {
            warnings_add(warnings, "%s:%u: this row has %u cells, but there are %u headings",
                         sheet->name, row.line, row.cell_count, sheet->header.cell_count);
            sheet->column_count = row.cell_count;
        }
        if (!repeats_header(sheet, row)) {
            sheet->rows.items[kept++] = row;
        }
    }
    sheet->rows.count = kept;
    return true;
}

static bool read_sheet(struct reader *reader, const struct warnings *warnings, struct error *error)
{
    struct sheet *sheet = reader->sheet;
    if (reader->verbatim) {
        read_row(reader, &sheet->header);
        sheet->column_count = reader->column_count;
    } else {
        choose_separator(reader);
    }
    if (!read_rows(reader, SIZE_MAX)) {
        return error_input(error, "%s:%u: a cell's quotation mark is not closed", sheet->name,
                           reader->line);
    }
    if (!reader->verbatim && sheet->rows.count > 0 && !take_header(sheet, warnings, error)) {
        return false;
    }
    return sheet->rows.count > 0 ||
           error_input(error, "%s: expected a row of headings, then a row for each entry",
                       sheet->name);
}

static bool sheet_parse(struct sheet *sheet, struct span text, const char *name,
                        const struct sheet_options *options, struct error *error)
{
    *sheet = (struct sheet){0};
    if (text.size >= INT32_MAX) {
        return error_set(error, ERROR_LIMIT, "%s: over 2 GiB", name);
    }
    sheet->name = arena_copy(&sheet->strings, span_of(name)).data;
    struct reader reader = {.sheet = sheet,
                            .text = arena_copy(&sheet->strings, text),
                            .line = 1,
                            .separator = '\t',
                            .verbatim = options->verbatim};
    bool read = read_sheet(&reader, &options->decoding.warnings, error);
    buffer_free(&reader.cell);
    if (!read) {
        sheet_free(sheet);
    }
    return read;
}

/* The first bytes of .xlsx and .ods, and of .xls. */
static bool is_workbook(struct span bytes)
{
    return span_starts_with(bytes, "PK\3\4") || span_starts_with(bytes, "\xD0\xCF\x11\xE0");
}

bool sheet_read(struct sheet *sheet, const char *path, const struct sheet_options *options,
                struct error *error)
{
    struct file file;
    struct buffer storage = {0};
    struct span text = {0};
    bool read = file_read_bytes(&file, path, options->decoding.expansion, error) &&
                (!is_workbook(file.content) ||
                 error_input(error, "%s: this is a workbook; save its sheet as CSV", path)) &&
                encoding_decode(file.content, path, &options->decoding, &storage, &text, error) &&
                sheet_parse(sheet, text, path, options, error);
    buffer_free(&storage);
    file_close(&file);
    return read;
}

void sheet_free(struct sheet *sheet)
{
    vector_free(&sheet->rows);
    vector_free(&sheet->cells);
    arena_free(&sheet->strings);
}

uint32_t sheet_find_column(const struct sheet *sheet, struct span heading)
{
    for (uint32_t column = 0; column < sheet->header.cell_count; column++) {
        if (span_equals(sheet_cell(sheet, sheet->header, column), heading)) {
            return column;
        }
    }
    return NONE;
}

struct span sheet_title(const char *path)
{
    struct span name = path_name(path);
    return span_take_field(&name, '.');
}
