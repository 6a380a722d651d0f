/* Compiles a lexicon-grammar in memory: a subgraph for each row of a table, from a pattern graph,
 * and a main graph that calls them all. */
#ifndef LACIS_COMPILE_TABLE_LEXICON_GRAMMAR_H
#define LACIS_COMPILE_TABLE_LEXICON_GRAMMAR_H

#include "compile/grf.h"
#include "compile/load.h"
#include "compile/table/sheet.h"

struct grammar *grammar_compile_table(const char *table_path, const char *pattern_path,
                                      const struct compile_options *options, struct error *error);

#endif
