#include "compile/table/table_set.h"

#include "compile/table/glob.h"
#include "compile/table/reference.h"
#include "io/path.h"

#include <assert.h>

static bool add_pattern(struct table_set *set, struct span name, char *path, struct error *error)
{
    struct set_pattern *pattern = memory_zeroed(1, sizeof *pattern);
    *pattern = (struct set_pattern){.name = name, .path = path};
    vector_push(&set->patterns, pattern);
    return grf_read(&pattern->grf, path, &set->request->options.decoding, error);
}

static const struct set_pattern *find_pattern(const struct table_set *set, struct span name)
{
    for (size_t i = 0; i < set->patterns.count; i++) {
        if (span_equals(set->patterns.items[i]->name, name)) {
            return set->patterns.items[i];
        }
    }
    return NULL;
}

static bool read_patterns(struct table_set *set, struct error *error)
{
    const struct table_request *request = set->request;
    if (request->recipe == NULL) {
        vector_push(&set->recipe.steps, (struct recipe_step){RECIPE_TABLES, SPAN("*"), SPAN("")});
        return add_pattern(set, SPAN(""), memory_format("%s", request->pattern), error);
    }
    bool read = recipe_read(&set->recipe, request->recipe, &request->options.decoding, error);
    for (size_t i = 0; read && i < set->recipe.steps.count; i++) {
        struct recipe_step step = set->recipe.steps.items[i];
        if (step.role != RECIPE_CLASSES && find_pattern(set, step.pattern) == NULL) {
            char *name = memory_format("%s.grf", step.pattern.data);
            read = add_pattern(set, step.pattern, path_join(set->recipe.folder, name), error);
            free(name);
        }
    }
    return read;
}

static bool read_sheet(const struct table_set *set, struct sheet *sheet, const char *path,
                       struct error *error)
{
    return sheet_read(sheet, path, &(struct sheet_options){set->request->options.decoding, false},
                      error);
}

/* `*found` is set if this table of classes has a column for the table. */
static bool add_classes(struct table_set *set, struct set_table *table, const char *path,
                        bool *found, struct error *error)
{
    size_t i = 0;
    while (i < set->classes.count && strcmp(set->classes.items[i].name, path) != 0) {
        i++;
    }
    if (i == set->classes.count) {
        struct sheet sheet;
        if (!read_sheet(set, &sheet, path, error)) {
            return false;
        }
        vector_push(&set->classes, sheet);
    }
    *found |=
        classes_collect(&set->classes.items[i], sheet_title(table->sheet.name), &table->properties);
    return true;
}

/* Where the recipe says, or else beside the table, as when a few files were copied together. */
static char *locate_classes(const struct set_table *table, const char *relative)
{
    struct span folder = path_folder(table->sheet.name);
    char *path = path_join(folder, relative);
    if (!file_exists(path)) {
        free(path);
        path = path_join(folder, path_name(relative).data);
    }
    return path;
}

static bool add_recipe_classes(struct table_set *set, struct set_table *table, bool given,
                               struct error *error)
{
    bool read = true;
    for (size_t i = 0; read && i < set->recipe.steps.count; i++) {
        struct recipe_step step = set->recipe.steps.items[i];
        if (step.role != RECIPE_CLASSES) {
            continue;
        }
        char *path = locate_classes(table, step.subject.data);
        if (file_exists(path)) {
            read = add_classes(set, table, path, &given, error);
        } else if (!given && interner_find(&set->missing_classes, step.subject) == NONE) {
            interner_add(&set->missing_classes, step.subject);
            warnings_add(&set->request->options.decoding.warnings,
                         "%s: there is no %s, so what holds for the whole table is not known; "
                         "give the table of classes with --classes",
                         table->sheet.name, step.subject.data);
        }
        free(path);
    }
    return read;
}

static bool read_classes(struct table_set *set, struct set_table *table, struct error *error)
{
    const struct table_request *request = set->request;
    bool found = false;
    for (size_t i = 0; i < request->class_count; i++) {
        if (!add_classes(set, table, request->classes[i], &found, error)) {
            return false;
        }
    }
    if (request->class_count > 0 && !found) {
        warnings_add(&request->options.decoding.warnings,
                     "%s: no table of classes has a column headed '%.*s'", table->sheet.name,
                     SPAN_ARGUMENTS(sheet_title(table->sheet.name)));
    }
    return add_recipe_classes(set, table, found, error);
}

static struct set_table *add_table(struct table_set *set, const char *path, struct error *error)
{
    for (size_t i = 0; i < set->tables.count; i++) {
        const char *other = set->tables.items[i]->sheet.name;
        if (set->request->recipe != NULL && span_equals(sheet_title(other), sheet_title(path))) {
            error_describe(error, ERROR_INPUT, "%s and %s are both the table '%.*s'; give only one",
                           other, path, SPAN_ARGUMENTS(sheet_title(path)));
            return NULL;
        }
    }
    struct set_table *table = memory_zeroed(1, sizeof *table);
    if (!read_sheet(set, &table->sheet, path, error)) {
        free(table);
        return NULL;
    }
    table->columns = columns_new(&table->sheet, &set->recipe, &table->properties);
    table->first_row = set->row_count;
    set->row_count += (uint32_t)table->sheet.rows.count;
    vector_push(&set->tables, table);
    return table;
}

static bool add_use(struct table_set *set, struct set_table *table, const struct recipe_step *step,
                    struct error *error)
{
    struct pattern_use use = {table, find_pattern(set, step->pattern), NULL, step};
    assert(use.source != NULL);
    for (size_t i = 0; i < set->uses.count; i++) {
        if (set->uses.items[i].table == table && set->uses.items[i].source == use.source) {
            return true;
        }
    }
    struct pattern_options options = {table->columns, set->request->recipe != NULL};
    use.pattern = pattern_new(&use.source->grf, use.source->path, &table->sheet, options, error);
    vector_push(&set->uses, use);
    return use.pattern != NULL;
}

static bool is_table_of_classes(const struct table_set *set, const char *path)
{
    for (size_t i = 0; i < set->request->class_count; i++) {
        if (file_is_same(path, set->request->classes[i])) {
            return true;
        }
    }
    for (size_t i = 0; i < set->recipe.steps.count; i++) {
        struct recipe_step step = set->recipe.steps.items[i];
        if (step.role == RECIPE_CLASSES &&
            span_equals(path_name(step.subject.data), path_name(path))) {
            return true;
        }
    }
    return false;
}

static bool add_input(struct table_set *set, struct table_input input, struct error *error)
{
    if (is_table_of_classes(set, input.path)) {
        return true;
    }
    struct set_table *table = NULL;
    for (size_t i = 0; i < set->recipe.steps.count; i++) {
        struct recipe_step step = set->recipe.steps.items[i];
        if (step.role != RECIPE_TABLES || !glob_matches(step.subject, sheet_title(input.path))) {
            continue;
        }
        if (table == NULL && ((table = add_table(set, input.path, error)) == NULL ||
                              !read_classes(set, table, error))) {
            return false;
        }
        if (!add_use(set, table, &set->recipe.steps.items[i], error)) {
            return false;
        }
    }
    if (table == NULL && input.named) {
        warnings_add(&set->request->options.decoding.warnings,
                     "%s: left out, since %s/" RECIPE_STEPS
                     " gives no pattern to a table named '%.*s'",
                     input.path, set->request->recipe, SPAN_ARGUMENTS(sheet_title(input.path)));
    }
    return true;
}

static bool add_supplement(struct table_set *set, const struct recipe_step *step,
                           struct error *error)
{
    char *path = path_join(set->recipe.folder, step->subject.data);
    struct set_table *table = NULL;
    for (size_t i = 0; i < set->tables.count; i++) {
        table = file_is_same(set->tables.items[i]->sheet.name, path) ? set->tables.items[i] : table;
    }
    table = table != NULL ? table : add_table(set, path, error);
    free(path);
    return table != NULL && add_use(set, table, step, error);
}

static bool is_known(const struct table_set *set, struct span heading)
{
    bool known = glob_is_wide(heading) || span_is(heading, "<TABLE>");
    for (size_t i = 0; i < set->recipe.columns.count; i++) {
        known |= span_equals(set->recipe.columns.items[i].name, heading);
    }
    for (size_t i = 0; !known && i < set->tables.count; i++) {
        const struct set_table *table = set->tables.items[i];
        known = sheet_find_column(&table->sheet, heading) != NONE ||
                columns_is_of_class(table->columns, heading);
    }
    return known;
}

/* One table may lack a column. If all do, its heading is probably misspelt. */
static void check_headings(const struct table_set *set, const struct set_pattern *pattern)
{
    struct buffer heading = {0};
    for (uint32_t i = 0; i < pattern->grf.boxes.count; i++) {
        const struct grf_box *box = &pattern->grf.boxes.items[i];
        struct span rest = box->link_count > 0 ? box->content : SPAN("");
        struct span before;
        for (struct column_reference reference; reference_next(&rest, &before, &reference);) {
            heading.size = 0;
            buffer_add_unescaped(&heading, reference.name);
            if (reference.kind == REFERENCE_HEADING &&
                !is_known(set, span_trim(buffer_span(&heading)))) {
                warnings_add(&set->request->options.decoding.warnings,
                             "%s: box %u: neither the tables nor " RECIPE_COLUMNS
                             " have a column '%s', so it counts as -",
                             pattern->path, i, buffer_string(&heading));
            }
        }
    }
    buffer_free(&heading);
}

static int compare_uses(const void *first, const void *second)
{
    const struct pattern_use *a = first;
    const struct pattern_use *b = second;
    if (a->step != b->step) {
        return a->step < b->step ? -1 : 1;
    }
    return (a->table->first_row > b->table->first_row) -
           (a->table->first_row < b->table->first_row);
}

bool table_set_read(struct table_set *set, const struct table_request *request, struct error *error)
{
    *set = (struct table_set){.request = request};
    bool read = read_patterns(set, error);
    for (size_t i = 0; read && i < request->input_count; i++) {
        read = add_input(set, request->inputs[i], error);
    }
    if (read && set->tables.count == 0) {
        return request->recipe == NULL
                   ? error_input(error, "found no table: no .csv or .tsv file")
                   : error_input(error, "found none of the tables that %s/" RECIPE_STEPS " names",
                                 request->recipe);
    }
    for (size_t i = 0; read && i < set->recipe.steps.count; i++) {
        const struct recipe_step *step = &set->recipe.steps.items[i];
        read = step->role != RECIPE_SUPPLEMENT || add_supplement(set, step, error);
    }
    if (read) {
        qsort(set->uses.items, set->uses.count, sizeof *set->uses.items, compare_uses);
    }
    for (size_t i = 0; read && request->recipe != NULL && i < set->patterns.count; i++) {
        check_headings(set, set->patterns.items[i]);
    }
    return read;
}

static bool read_column(const struct set_table *table, size_t row, const char *heading,
                        struct span *cell, struct error *error)
{
    uint32_t column = columns_find(table->columns, span_of(heading), error);
    return column != NONE && columns_cell(table->columns, row, column, cell, error);
}

bool table_set_list_rows(const struct table_set *set, struct row_findings *findings,
                         struct error *error)
{
    for (size_t i = 0; i < set->tables.count; i++) {
        const struct set_table *table = set->tables.items[i];
        const char *name = arena_copy(&findings->strings, span_of(table->sheet.name)).data;
        for (size_t row = 0; row < table->sheet.rows.count; row++) {
            struct row_record record = {.table = name, .line = table->sheet.rows.items[row].line};
            struct span skip = SPAN("");
            if (set->request->recipe != NULL && !read_column(table, row, "Skip", &skip, error)) {
                return false;
            }
            record.skipped = span_is(skip, "+");
            if (set->request->examples && !record.skipped) {
                if (!read_column(table, row, "Example", &record.example, error) ||
                    !read_column(table, row, "Mark", &record.mark, error)) {
                    return false;
                }
                record.example = arena_copy(&findings->strings, record.example);
                record.mark = arena_copy(&findings->strings, record.mark);
            }
            vector_push(&findings->rows, record);
        }
    }
    return true;
}

void table_set_free(struct table_set *set)
{
    for (size_t i = 0; i < set->uses.count; i++) {
        pattern_free(set->uses.items[i].pattern);
    }
    for (size_t i = 0; i < set->tables.count; i++) {
        struct set_table *table = set->tables.items[i];
        columns_free(table->columns);
        classes_free(&table->properties);
        sheet_free(&table->sheet);
        free(table);
    }
    for (size_t i = 0; i < set->patterns.count; i++) {
        grf_free(&set->patterns.items[i]->grf);
        free(set->patterns.items[i]->path);
        free(set->patterns.items[i]);
    }
    for (size_t i = 0; i < set->classes.count; i++) {
        sheet_free(&set->classes.items[i]);
    }
    vector_free(&set->uses);
    vector_free(&set->tables);
    vector_free(&set->patterns);
    vector_free(&set->classes);
    interner_free(&set->missing_classes);
    recipe_free(&set->recipe);
}
