/* The tables of one compilation, each with the pattern graphs that its rows go through. A lone
 * pattern is treated as a recipe that gives it every table. */
#ifndef LACIS_COMPILE_TABLE_TABLE_SET_H
#define LACIS_COMPILE_TABLE_TABLE_SET_H

#include "compile/table/lexicon_grammar.h"
#include "compile/table/pattern.h"

struct set_table {
    struct sheet sheet;
    struct class_properties properties;
    struct columns *columns;
    uint32_t first_row; /* among those of all the tables */
};

struct set_pattern {
    struct span name; /* by which graphs call it */
    char *path;
    struct grf grf;
};

struct pattern_use {
    struct set_table *table;
    const struct set_pattern *source;
    struct pattern *pattern;
    const struct recipe_step *step;
};

struct table_set {
    const struct table_request *request;
    struct recipe recipe;
    VECTOR(struct set_table *) tables;
    VECTOR(struct set_pattern *) patterns;
    VECTOR(struct pattern_use) uses; /* in the order of the recipe's steps */
    VECTOR(struct sheet) classes;
    struct interner missing_classes; /* that a warning has named */
    uint32_t row_count;
};

/* The set must be freed even after a failure. */
bool table_set_read(struct table_set *set, const struct table_request *request,
                    struct error *error);
/* Adds a record for each row, from the columns Skip, Example and Mark. */
bool table_set_list_rows(const struct table_set *set, struct row_findings *findings,
                         struct error *error);
void table_set_free(struct table_set *set);

#endif
