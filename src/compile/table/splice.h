/* A box holds only lines of tokens, whereas a recipe's cell is a regular expression, with groups
 * and with calls among its words. So such a box is replaced by the boxes of its expression. */
#ifndef LACIS_COMPILE_TABLE_SPLICE_H
#define LACIS_COMPILE_TABLE_SPLICE_H

#include "compile/grf.h"

/* `chosen` has a flag for each box of the graph that its author drew. `result` is cleared first. */
bool splice_expressions(struct grf *result, const struct grf *grf, const bool *chosen,
                        struct error *error);

#endif
