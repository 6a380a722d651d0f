/* A notation: a way of writing cells, as a regular expression and what replaces its matches. */
#ifndef LACIS_COMPILE_TABLE_NOTATION_H
#define LACIS_COMPILE_TABLE_NOTATION_H

#include "base/buffer.h"
#include "base/error.h"

struct cell_notation;

enum notation_result {
    NOTATION_ABSENT,   /* the cell does not match */
    NOTATION_REPLACED, /* `out` has the new cell */
    NOTATION_REFUSED,  /* it matches, and the replacement is "!" */
    NOTATION_FAILED,
};

/* Both are in PCRE2's syntax. `replacement` must outlive the notation. */
struct cell_notation *notation_new(struct span expression, struct span replacement,
                                   struct error *error);
enum notation_result notation_apply(struct cell_notation *notation, struct span cell,
                                    struct buffer *out, struct error *error);
void notation_free(struct cell_notation *notation);

#endif
