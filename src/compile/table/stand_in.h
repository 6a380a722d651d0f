/* Lets a pattern graph be checked without a table. */
#ifndef LACIS_COMPILE_TABLE_STAND_IN_H
#define LACIS_COMPILE_TABLE_STAND_IN_H

#include "compile/grf.h"

/* Copies the graph with something harmless in the place of each column. Tells whether it named any.
 * `filled` starts empty. */
bool stand_in_for_columns(struct grf *filled, const struct grf *grf);

#endif
