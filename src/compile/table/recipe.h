/* A recipe: a folder of data that turns a family of tables into one grammar. Beside its graphs it
 * has recipe.tsv (which tables use which pattern), columns.tsv (columns that it defines from the
 * tables' own) and notations.tsv (how cells are respelt). */
#ifndef LACIS_COMPILE_TABLE_RECIPE_H
#define LACIS_COMPILE_TABLE_RECIPE_H

#include "base/arena.h"
#include "compile/table/notation.h"
#include "io/encoding.h"

enum recipe_role {
    RECIPE_TABLES,     /* `subject` is a glob of tables */
    RECIPE_SUPPLEMENT, /* a table in the recipe's folder */
    RECIPE_CLASSES,    /* a table of classes, from the folder of each table; there is no pattern */
};

/* The spans of a recipe end in NUL. */
struct recipe_step {
    enum recipe_role role;
    struct span subject, pattern;
};

struct recipe_column {
    struct span tables, name, definition;
    size_t line;
};

struct recipe_notation {
    struct span columns;
    struct cell_notation *notation;
    size_t line;
};

/* A zeroed recipe has no step, column or notation. */
struct recipe {
    struct span folder;
    VECTOR(struct recipe_step) steps;
    VECTOR(struct recipe_column) columns;
    VECTOR(struct recipe_notation) notations;
    struct arena strings;
};

#define RECIPE_STEPS "recipe.tsv"
#define RECIPE_COLUMNS "columns.tsv"
#define RECIPE_NOTATIONS "notations.tsv"

/* The recipe must be freed even after a failure. */
bool recipe_read(struct recipe *recipe, const char *folder, const struct decoding *decoding,
                 struct error *error);
void recipe_free(struct recipe *recipe);

#endif
