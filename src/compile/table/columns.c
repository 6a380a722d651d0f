#include "compile/table/columns.h"

#include "compile/table/glob.h"

enum { DEEPEST_DEFINITION = 64 };

enum column_kind { COLUMN_OWN, COLUMN_JOINED, COLUMN_DEFINED };

/* Some text, then a column unless that is NONE. */
struct column_part {
    struct span text;
    uint32_t column;
};

struct column {
    enum column_kind kind;
    VECTOR(struct column_part) parts;
    id_vector notations;
    /* Cells repeat, so each is respelt once. */
    struct interner published;
    id_vector respelt; /* among the values; NONE if a notation refused it */
};

struct columns {
    const struct sheet *table;
    const struct recipe *recipe;
    const struct class_properties *properties;
    VECTOR(struct column) list;
    struct interner headings; /* of those after the table's own */
    struct interner values;
    VECTOR(struct span) refused; /* for each row */
    struct buffer before, after;
};

static uint32_t add_column(struct columns *columns, struct span heading, enum column_kind kind)
{
    struct column column = {.kind = kind};
    for (uint32_t i = 0; i < columns->recipe->notations.count; i++) {
        if (glob_matches(columns->recipe->notations.items[i].columns, heading)) {
            vector_push(&column.notations, i);
        }
    }
    vector_push(&columns->list, column);
    return (uint32_t)columns->list.count - 1;
}

struct columns *columns_new(const struct sheet *table, const struct recipe *recipe,
                            const struct class_properties *properties)
{
    struct columns *columns = memory_zeroed(1, sizeof *columns);
    *columns = (struct columns){.table = table, .recipe = recipe, .properties = properties};
    vector_lengthen(&columns->refused, table->rows.count, 0);
    for (size_t i = 0; i < table->column_count; i++) {
        add_column(columns, sheet_cell(table, table->header, i), COLUMN_OWN);
    }
    return columns;
}

void columns_free(struct columns *columns)
{
    if (columns == NULL) {
        return;
    }
    for (size_t i = 0; i < columns->list.count; i++) {
        struct column *column = &columns->list.items[i];
        vector_free(&column->parts);
        vector_free(&column->notations);
        interner_free(&column->published);
        vector_free(&column->respelt);
    }
    vector_free(&columns->list);
    interner_free(&columns->headings);
    interner_free(&columns->values);
    vector_free(&columns->refused);
    buffer_free(&columns->before);
    buffer_free(&columns->after);
    free(columns);
}

static void add_part(struct columns *columns, uint32_t column, struct span text, uint32_t source)
{
    vector_push(&columns->list.items[column].parts, (struct column_part){text, source});
}

static const struct recipe_column *find_definition(const struct columns *columns,
                                                   struct span heading)
{
    for (size_t i = 0; i < columns->recipe->columns.count; i++) {
        const struct recipe_column *column = &columns->recipe->columns.items[i];
        if (span_equals(column->name, heading) &&
            glob_matches(column->tables, sheet_title(columns->table->name))) {
            return column;
        }
    }
    return NULL;
}

static bool define(struct columns *columns, uint32_t column, const struct recipe_column *source,
                   struct error *error)
{
    for (struct span rest = source->definition; rest.size > 0;) {
        size_t start = span_find(rest, SPAN("@{"));
        struct span text = span_slice(rest, 0, start);
        rest = span_from(rest, MIN(start + 2, rest.size));
        uint32_t found = NONE;
        if (text.data + text.size != rest.data) {
            if (span_find_byte(rest, '}') == rest.size) {
                return error_input(error, "%s/" RECIPE_COLUMNS ":%zu: no '}' closes a heading",
                                   columns->recipe->folder.data, source->line);
            }
            found = columns_find(columns, span_trim(span_take_field(&rest, '}')), error);
            if (found == NONE) {
                return false;
            }
        }
        add_part(columns, column, text, found);
    }
    return true;
}

static void join(struct columns *columns, uint32_t column, struct span glob)
{
    const struct sheet *table = columns->table;
    for (uint32_t i = 0; i < table->column_count; i++) {
        if (glob_matches(glob, sheet_cell(table, table->header, i))) {
            add_part(columns, column, SPAN(""), i);
        }
    }
    add_part(columns, column, classes_value(columns->properties, glob), NONE);
}

uint32_t columns_find(struct columns *columns, struct span heading, struct error *error)
{
    uint32_t column = sheet_find_column(columns->table, heading);
    if (column != NONE) {
        return column;
    }
    column = (uint32_t)columns->table->column_count + interner_add(&columns->headings, heading);
    if (column < columns->list.count) {
        return column;
    }
    add_column(columns, heading, glob_is_wide(heading) ? COLUMN_JOINED : COLUMN_DEFINED);
    const struct recipe_column *definition = find_definition(columns, heading);
    if (glob_is_wide(heading)) {
        join(columns, column, heading);
    } else if (definition != NULL) {
        return define(columns, column, definition, error) ? column : NONE;
    } else if (span_is(heading, "<TABLE>")) {
        add_part(columns, column, sheet_title(columns->table->name), NONE);
    } else {
        add_part(columns, column, classes_value(columns->properties, heading), NONE);
    }
    return column;
}

bool columns_is_of_class(const struct columns *columns, struct span heading)
{
    return sheet_find_column(columns->table, heading) == NONE &&
           interner_find(&columns->properties->names, heading) != NONE;
}

static void squeeze_spaces(struct buffer *out, struct span text)
{
    out->size = 0;
    text = span_trim(text);
    for (size_t at = 0; at < text.size; at++) {
        if (text.data[at] != ' ' || text.data[at - 1] != ' ') {
            buffer_add_byte(out, text.data[at]);
        }
    }
}

/* Gives the number of the value, or NONE for a cell that a notation refuses. */
static bool respell(struct columns *columns, const struct column *column, struct span cell,
                    uint32_t *value, struct error *error)
{
    *value = NONE;
    squeeze_spaces(&columns->before, cell);
    for (size_t i = 0; i < column->notations.count; i++) {
        struct recipe_notation rule = columns->recipe->notations.items[column->notations.items[i]];
        switch (
            notation_apply(rule.notation, buffer_span(&columns->before), &columns->after, error)) {
        case NOTATION_ABSENT:
            break;
        case NOTATION_REPLACED:
            squeeze_spaces(&columns->before, buffer_span(&columns->after));
            break;
        case NOTATION_REFUSED:
            return true;
        case NOTATION_FAILED:
            return error_within(error, "%s/" RECIPE_NOTATIONS ":%zu", columns->recipe->folder.data,
                                rule.line);
        }
    }
    *value = interner_add(&columns->values, buffer_span(&columns->before));
    return true;
}

/* The words of several cells; failing those, "+" if any has it, and else "-". */
static void join_cell(struct buffer *out, struct span cell)
{
    struct span joined = buffer_span(out);
    bool has_words = out->size > 0 && !sheet_is_sign(joined) && !span_is(joined, "<E>");
    if (cell.size == 0 || sheet_is_uncoded(cell)) {
        return;
    }
    if (!sheet_is_sign(cell) && !span_is(cell, "<E>")) {
        out->size = has_words ? out->size : 0;
        buffer_format(out, "%s%.*s", has_words ? " " : "", SPAN_ARGUMENTS(cell));
    } else if (!has_words && (out->size == 0 || span_is(joined, "-"))) {
        out->size = 0;
        buffer_add(out, cell);
    }
}

struct cell_address {
    size_t row;
    uint32_t column, depth;
};

static bool read_cell(struct columns *columns, struct cell_address address, struct span *cell,
                      struct error *error);

static bool assemble(struct columns *columns, struct cell_address address, struct buffer *out,
                     struct error *error)
{
    const struct column *column = &columns->list.items[address.column];
    if (column->kind == COLUMN_OWN) {
        const struct sheet *table = columns->table;
        buffer_add(out, sheet_cell(table, table->rows.items[address.row], address.column));
        return true;
    }
    if (address.depth == DEEPEST_DEFINITION) {
        uint32_t heading = address.column - (uint32_t)columns->table->column_count;
        return error_input(error, "%s/" RECIPE_COLUMNS ": '%s' is defined in terms of itself",
                           columns->recipe->folder.data,
                           interner_text(&columns->headings, heading).data);
    }
    for (size_t i = 0; i < column->parts.count; i++) {
        struct column_part part = column->parts.items[i];
        struct cell_address source = {address.row, part.column, address.depth + 1};
        struct span cell = SPAN("");
        if (part.column != NONE && !read_cell(columns, source, &cell, error)) {
            return false;
        }
        if (column->kind == COLUMN_JOINED) {
            join_cell(out, part.column != NONE ? cell : part.text);
        } else {
            buffer_add(out, part.text);
            buffer_add(out, cell);
        }
    }
    return true;
}

static bool read_cell(struct columns *columns, struct cell_address address, struct span *cell,
                      struct error *error)
{
    struct column *column = &columns->list.items[address.column];
    if (column->kind == COLUMN_OWN && column->notations.count == 0) {
        *cell = sheet_cell(columns->table, columns->table->rows.items[address.row], address.column);
        return true;
    }
    struct buffer text = {0};
    bool read = assemble(columns, address, &text, error);
    uint32_t id = read ? interner_add(&column->published, buffer_span(&text)) : NONE;
    if (id == column->respelt.count) {
        vector_push(&column->respelt, NONE);
        read = respell(columns, column, buffer_span(&text), &vector_last(&column->respelt), error);
    }
    buffer_free(&text);
    if (!read) {
        return false;
    }
    uint32_t value = column->respelt.items[id];
    *cell = value != NONE ? interner_text(&columns->values, value) : SPAN("-");
    if (value == NONE && columns->refused.items[address.row].size == 0) {
        columns->refused.items[address.row] = interner_text(&column->published, id);
    }
    return true;
}

bool columns_cell(struct columns *columns, size_t row, uint32_t column, struct span *cell,
                  struct error *error)
{
    return read_cell(columns, (struct cell_address){row, column, 0}, cell, error);
}

struct span columns_refused(const struct columns *columns, size_t row)
{
    return columns->refused.items[row];
}
