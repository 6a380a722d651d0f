#include "compile/table/recipe.h"

#include "io/file.h"
#include "io/path.h"

enum { MOST_FIELDS = 3 };

struct recipe_line {
    struct span fields[MOST_FIELDS];
    size_t count, number;
};

typedef bool line_reader(struct recipe *recipe, const struct recipe_line *line,
                         struct error *error);

static bool read_step(struct recipe *recipe, const struct recipe_line *line, struct error *error)
{
    static const char *const roles[] = {"tables", "supplement", "classes"};
    size_t role = 0;
    while (role < COUNT_OF(roles) && !span_is(line->fields[0], roles[role])) {
        role++;
    }
    if (role == COUNT_OF(roles)) {
        return error_input(error, "expected tables, supplement or classes, then a tab; found '%s'",
                           line->fields[0].data);
    }
    if (line->count != (role == RECIPE_CLASSES ? 2 : 3)) {
        return error_input(error, "after '%s', expected %s, parted by tabs", roles[role],
                           role == RECIPE_CLASSES ? "one file" : "the tables and a pattern graph");
    }
    struct span pattern = line->fields[2];
    if (span_find_unescaped(pattern, "/:+") < pattern.size) {
        return error_input(error, "the pattern '%s' must lie at the top of the recipe's folder",
                           pattern.data);
    }
    pattern.size -= span_ends_with(pattern, ".grf") ? strlen(".grf") : 0;
    pattern = arena_copy(&recipe->strings, pattern);
    vector_push(&recipe->steps,
                (struct recipe_step){(enum recipe_role)role, line->fields[1], pattern});
    return true;
}

static bool read_column(struct recipe *recipe, const struct recipe_line *line, struct error *error)
{
    if (line->count < 2) {
        return error_input(error, "expected the tables, a name and a definition, parted by tabs");
    }
    vector_push(&recipe->columns, (struct recipe_column){line->fields[0], line->fields[1],
                                                         line->fields[2], line->number});
    return true;
}

static bool read_notation(struct recipe *recipe, const struct recipe_line *line,
                          struct error *error)
{
    if (line->count < 2) {
        return error_input(
            error, "expected the columns, a regular expression and a replacement, parted by tabs");
    }
    struct cell_notation *notation = notation_new(line->fields[1], line->fields[2], error);
    if (notation != NULL) {
        vector_push(&recipe->notations,
                    (struct recipe_notation){line->fields[0], notation, line->number});
    }
    return notation != NULL;
}

/* A spreadsheet puts quotation marks round a field that has any, and doubles those. */
static struct span keep_field(struct recipe *recipe, struct span field)
{
    struct buffer text = {0};
    bool quoted = field.size > 1 && field.data[0] == '"' && span_ends_with(field, "\"");
    for (size_t at = 1; quoted && at + 1 < field.size; at++) {
        buffer_add_byte(&text, field.data[at]);
        quoted = field.data[at] != '"' || (++at + 1 < field.size && field.data[at] == '"');
    }
    struct span kept = arena_copy(&recipe->strings, quoted ? span_trim(buffer_span(&text)) : field);
    buffer_free(&text);
    return kept;
}

/* Several tabs are one, so that the fields can be aligned. Editors add and drop spaces at the end
 * of a line unseen, so those around a field never count. */
static bool split_line(struct recipe *recipe, struct span text, struct recipe_line *line,
                       struct error *error)
{
    for (size_t i = 0; i < MOST_FIELDS; i++) {
        line->fields[i] = SPAN("");
    }
    while (text.size > 0) {
        struct span field = keep_field(recipe, span_trim(span_take_field(&text, '\t')));
        if (field.size > 0 && line->count == MOST_FIELDS) {
            return error_input(error, "more than %d fields", MOST_FIELDS);
        }
        if (field.size > 0) {
            line->fields[line->count++] = field;
        }
    }
    return true;
}

static bool read_lines(struct recipe *recipe, const char *name, line_reader *read_line,
                       const struct decoding *decoding, struct error *error)
{
    char *path = path_join(recipe->folder, name);
    struct file file = {0};
    bool absent = read_line != read_step && !file_exists(path);
    bool read = absent || file_read_text(&file, path, decoding, error);
    struct lines lines = {.rest = file.content};
    for (struct span text; read && lines_next(&lines, &text);) {
        struct recipe_line line = {.number = lines.number};
        text = span_trim(text);
        if (text.size > 0 && text.data[0] != '#' && !span_starts_with(text, "\"#")) {
            read = (split_line(recipe, text, &line, error) && read_line(recipe, &line, error)) ||
                   error_within(error, "%s:%zu", path, lines.number);
        }
    }
    file_close(&file);
    free(path);
    return read;
}

bool recipe_read(struct recipe *recipe, const char *folder, const struct decoding *decoding,
                 struct error *error)
{
    *recipe = (struct recipe){0};
    recipe->folder = arena_copy(&recipe->strings, span_of(folder));
    return read_lines(recipe, RECIPE_STEPS, read_step, decoding, error) &&
           read_lines(recipe, RECIPE_COLUMNS, read_column, decoding, error) &&
           read_lines(recipe, RECIPE_NOTATIONS, read_notation, decoding, error);
}

void recipe_free(struct recipe *recipe)
{
    for (size_t i = 0; i < recipe->notations.count; i++) {
        notation_free(recipe->notations.items[i].notation);
    }
    vector_free(&recipe->steps);
    vector_free(&recipe->columns);
    vector_free(&recipe->notations);
    arena_free(&recipe->strings);
}
