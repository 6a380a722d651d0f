/* A morphological filter: a POSIX regular expression, "<<ment$>>", that a token must contain.
 * The flag "_f_" respects case, and "_b_" asks for the basic syntax. */
#ifndef LACIS_GRAMMAR_FILTER_H
#define LACIS_GRAMMAR_FILTER_H

#include "text/alphabet.h"

struct filter;

/* One thread's working memory, for any filter. A zeroed one is ready. */
struct filter_scratch {
    void *match;
    char *gave_up; /* a message: set, and never cleared, when a filter runs out of steps */
};

struct filter *filter_compile(struct span source, const struct alphabet *alphabet,
                              struct error *error);
bool filter_accepts(const struct filter *filter, struct span text, struct filter_scratch *scratch);
/* False if a filter gave up, after which the answers mean nothing. */
bool filter_scratch_check(const struct filter_scratch *scratch, struct error *error);
void filter_scratch_free(struct filter_scratch *scratch);
void filter_free(struct filter *filter);

#endif
