/* How a recipe names tables and columns: "*" stands for any text, "|" parts alternatives, and an
 * alternative that starts with "!" excludes. Headings hold brackets and question marks, so nothing
 * else is special. */
#ifndef LACIS_COMPILE_TABLE_GLOB_H
#define LACIS_COMPILE_TABLE_GLOB_H

#include "base/span.h"

bool glob_matches(struct span glob, struct span name);
/* Whether it may match more than one name. */
bool glob_is_wide(struct span glob);

#endif
