/* Unitex's regular expressions: A+B, A B or A.B, A* and (A), over the tokens of a box. */
#ifndef LACIS_COMPILE_EXPRESSION_H
#define LACIS_COMPILE_EXPRESSION_H

#include "compile/grf.h"

/* Draws the expression as a graph with no header, which needs no freeing after a failure. */
bool expression_parse(struct grf *grf, struct span expression, struct error *error);

#endif
