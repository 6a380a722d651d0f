#include "compile/table/classes.h"

#include "compile/table/glob.h"

/* The properties are named in the column whose cells differ most, signs apart; others may group
 * them. */
static size_t find_names(const struct sheet *classes)
{
    struct interner cells = {0};
    size_t best = 0;
    uint32_t best_count = 0;
    for (size_t column = 0; column < classes->column_count; column++) {
        interner_clear(&cells);
        for (size_t row = 0; row < classes->rows.count; row++) {
            struct span cell = sheet_cell(classes, classes->rows.items[row], column);
            if (cell.size > strlen("?+")) {
                interner_add(&cells, cell);
            }
        }
        if (interner_count(&cells) > best_count) {
            best = column;
            best_count = interner_count(&cells);
        }
    }
    interner_free(&cells);
    return best;
}

/* "++" marks a property that defines the class, and "?+" one that is thought to hold. Letters and
 * a lone "?" leave the matter to the table, or open. */
static char sign_of(struct span cell)
{
    cell = span_from(cell, span_starts_with(cell, "?"));
    return (char)(span_starts_with(cell, "+") ? '+' : span_is(cell, "-") ? '-' : 0);
}

bool classes_collect(const struct sheet *classes, struct span table,
                     struct class_properties *properties)
{
    size_t column = sheet_find_column(classes, table);
    if (column == NONE) {
        return false;
    }
    size_t names = find_names(classes);
    for (size_t i = 0; i < classes->rows.count; i++) {
        struct sheet_row row = classes->rows.items[i];
        uint32_t id = interner_add(&properties->names, sheet_cell(classes, row, names));
        vector_lengthen(&properties->signs, id + 1, 0);
        if (properties->signs.items[id] == 0) {
            properties->signs.items[id] = sign_of(sheet_cell(classes, row, column));
        }
    }
    return true;
}

struct span classes_value(const struct class_properties *properties, struct span heading)
{
    struct span value = SPAN("");
    for (uint32_t id = 0; id < properties->signs.count; id++) {
        char sign = properties->signs.items[id];
        if (sign != 0 && glob_matches(heading, interner_text(&properties->names, id))) {
            if (sign == '+') {
                return SPAN("+");
            }
            value = SPAN("-");
        }
    }
    return value;
}

void classes_free(struct class_properties *properties)
{
    interner_free(&properties->names);
    vector_free(&properties->signs);
}
