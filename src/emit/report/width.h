/* How many columns of a terminal a text fills. The text has no control character. */
#ifndef LACIS_EMIT_REPORT_WIDTH_H
#define LACIS_EMIT_REPORT_WIDTH_H

#include "base/span.h"

size_t width_of(struct span text);
/* The longest start, or end, of `text` that fits in `*room` columns. What it fills is taken from
 * `*room`. An accent stays with its letter. */
struct span width_take_start(struct span text, size_t *room);
struct span width_take_end(struct span text, size_t *room);

#endif
