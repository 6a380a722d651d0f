/* Sort keys: byte strings whose order is the alphabetical order of a language. */
#ifndef LACIS_EMIT_REPORT_COLLATION_H
#define LACIS_EMIT_REPORT_COLLATION_H

#include "base/buffer.h"
#include "base/error.h"

struct collation;

/* `locale` is as in "fr", "sv_SE" or "de-u-co-phonebk", or "" for Unicode's default order. */
struct collation *collation_new(const char *locale, struct error *error);
void collation_free(struct collation *collation);
/* Keys may be added one after another, to sort by several texts. */
void collation_add_key(struct collation *collation, struct span text, struct buffer *key);

#endif
