/* Notices when the dictionaries do not know most of a text's words, from the first thousand.
 * Start from `{0}`. */
#ifndef LACIS_LANGUAGE_COVERAGE_H
#define LACIS_LANGUAGE_COVERAGE_H

#include "language/view.h"

struct coverage {
    struct table seen; /* the folded hash of each distinct word */
    size_t unknown;
    bool judged;
};

void coverage_add(struct coverage *coverage, struct view *view, const struct language *language);
/* Warns if need be, and only once. */
void coverage_judge(struct coverage *coverage, const struct language *language);
void coverage_free(struct coverage *coverage);

#endif
