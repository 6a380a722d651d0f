/* lacis table --test: tries each row on its own example. */
#ifndef LACIS_CLI_TABLE_EXAMPLES_H
#define LACIS_CLI_TABLE_EXAMPLES_H

#include "compile/table/findings.h"
#include "language/language.h"

/* Fails if no row could be tried. */
bool table_examples_exist(const struct row_findings *findings, struct error *error);
/* A row passes if an output of some match in its example holds its mark. The grammar is adopted by
 * the language. */
bool table_examples_run(struct row_findings *findings, struct grammar *grammar,
                        struct language *language, struct error *error);

#endif
