/* A morphological filter: a POSIX regular expression, "<<ment$>>", that a token must contain.
 * The flag "_f_" respects case, and "_b_" asks for the basic syntax. */
#ifndef LACIS_GRAMMAR_FILTER_H
#define LACIS_GRAMMAR_FILTER_H

#include "text/alphabet.h"

enum { FILTER_LONGEST = 4096, FILTER_MOST_COPIES = 20000 };

struct filter;

struct filter *filter_compile(struct span source, const struct alphabet *alphabet,
                              struct error *error);
/* Safe from several threads. */
bool filter_accepts(const struct filter *filter, struct span text);
void filter_free(struct filter *filter);

#endif
