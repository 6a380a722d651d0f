#include "emit/report/findings/catalogue.h"

#include "base/utf8.h"
#include "text/respell.h"

uint32_t catalogue_find_column(const struct catalogue *catalogue, struct span heading)
{
    const struct sheet *sheet = &catalogue->sheet;
    uint32_t found = sheet_find_column(sheet, heading);
    char *wanted = memory_copy(heading.data, heading.size);
    for (uint32_t column = 0; found == NONE && column < sheet->column_count; column++) {
        found =
            span_is_in_any_case(sheet_cell(sheet, sheet->header, column), wanted) ? column : NONE;
    }
    free(wanted);
    return found;
}

static size_t find_file_column(const struct catalogue *catalogue)
{
    static const char *const headings[] = {"file", "filename", "file name", "path", "fichier"};
    uint32_t column = NONE;
    for (size_t i = 0; column == NONE && i < COUNT_OF(headings); i++) {
        column = catalogue_find_column(catalogue, span_of(headings[i]));
    }
    return column != NONE ? column : 0;
}

/* Names from Windows and macOS differ in their slashes and their accents. */
static void spell_path(struct span path, struct buffer *out)
{
    struct layer layer = {0};
    out->size = 0;
    buffer_add(out, utf8_valid_size(path) == path.size ? respell(&layer, path) : path);
    layer_free(&layer);
    for (size_t at = 0; at < out->size; at++) {
        if (out->data[at] == '\\') {
            out->data[at] = '/';
        }
    }
}

bool catalogue_read(struct catalogue *catalogue, const char *path, const struct decoding *decoding,
                    struct error *error)
{
    struct sheet *sheet = &catalogue->sheet;
    if (!sheet_read(sheet, path, &(struct sheet_options){.decoding = *decoding}, error)) {
        *sheet = (struct sheet){0};
        return false;
    }
    catalogue->file_column = find_file_column(catalogue);
    for (size_t i = 0; i < sheet->cells.count; i++) {
        catalogue->digest = hash_combine(catalogue->digest, span_hash(sheet->cells.items[i]));
    }
    struct buffer name = {0};
    bool done = true;
    for (uint32_t row = 0; done && row < sheet->rows.count; row++) {
        spell_path(sheet_cell(sheet, sheet->rows.items[row], catalogue->file_column), &name);
        struct span file = buffer_span(&name);
        uint32_t first =
            interner_add(&catalogue->files, span_from(file, span_starts_with(file, "./") ? 2 : 0));
        done =
            first == row || error_input(error, "%s:%u: the file '%s' already has a row, on line %u",
                                        path, sheet->rows.items[row].line, buffer_string(&name),
                                        sheet->rows.items[first].line);
    }
    buffer_free(&name);
    return done;
}

uint32_t catalogue_find_row(const struct catalogue *catalogue, const char *path)
{
    struct buffer spelt = {0};
    spell_path(span_of(path), &spelt);
    uint32_t row = NONE;
    for (struct span rest = buffer_span(&spelt); row == NONE && rest.size > 0;
         span_take_field(&rest, '/')) {
        for (size_t end = rest.size; row == NONE && end > 0 && rest.data[end - 1] != '/'; end--) {
            if (end == rest.size || rest.data[end] == '.') {
                row = interner_find(&catalogue->files, span_slice(rest, 0, end));
            }
        }
    }
    buffer_free(&spelt);
    return row;
}

void catalogue_free(struct catalogue *catalogue)
{
    sheet_free(&catalogue->sheet);
    interner_free(&catalogue->files);
}
