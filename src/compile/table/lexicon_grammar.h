/* Compiles a lexicon-grammar in memory: a subgraph for each row of the tables, from a pattern
 * graph, and for each pattern a graph that calls those of its rows. */
#ifndef LACIS_COMPILE_TABLE_LEXICON_GRAMMAR_H
#define LACIS_COMPILE_TABLE_LEXICON_GRAMMAR_H

#include "compile/load.h"
#include "compile/table/findings.h"

struct table_input {
    const char *path;
    bool named; /* by the user, rather than found in a folder */
};

struct table_request {
    const struct table_input *inputs;
    size_t input_count;
    const char *recipe;  /* a folder; or NULL, and then */
    const char *pattern; /* the one pattern graph */
    const char *const *classes;
    size_t class_count;
    bool examples; /* keep each row's example and mark */
    struct compile_options options;
};

/* `findings` starts empty, and must be freed even after a failure. */
struct grammar *lexicon_grammar_compile(const struct table_request *request,
                                        struct row_findings *findings, struct error *error);

#endif
