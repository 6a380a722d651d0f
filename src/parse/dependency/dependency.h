/* Lombardo and Lesmo's dependency grammars: "V(N # P*)" and "N: 'man' | <N>".
 *
 * In the forest a phrase is a word with all that depends on it: its label is the word's category,
 * and its one child that is a leaf is the word. */
#ifndef LACIS_PARSE_DEPENDENCY_DEPENDENCY_H
#define LACIS_PARSE_DEPENDENCY_DEPENDENCY_H

#include "compile/rules/reader.h"
#include "parse/lists.h"
#include "parse/parse.h"

extern const struct notation dependency_notation;

/* The label of an edge that reads the head, and the action that scans it. */
#define DEPENDENCY_HEAD (NONE - 1)

/* The parse tables of all the categories. Their rows are the states of the transition graphs. */
struct dependency_table {
    const struct rules *rules;
    struct interner states;  /* each is a set of dots */
    id_vector initials;      /* of each category */
    struct table targets;    /* (state, category or DEPENDENCY_HEAD) -> state */
    struct lists edges;      /* their labels, by state */
    struct lists actions;    /* by state and input category: a category to predict, or the head */
    struct lists columns;    /* by state: the input categories that have an action */
    struct lists categories; /* by terminal */
};

/* The table must be freed even after a failure. */
bool dependency_table_build(struct dependency_table *table, const struct rules *rules,
                            const struct parse_options *options, struct error *error);
void dependency_table_free(struct dependency_table *table);
uint32_t dependency_table_category(const struct dependency_table *table, uint32_t state);
bool dependency_table_is_final(const struct dependency_table *table, uint32_t state);

bool dependency_parse(const struct dependency_table *table, struct parse *parse,
                      struct error *error);

#endif
