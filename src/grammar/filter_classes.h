/* Writes out the classes of a filter, such as "[[:alpha:]]" and "\w", as plain ranges.
 *
 * TRE would ask the locale of the process. Here the letters are those of the alphabet, the digits
 * are 0 to 9, and the spaces and punctuation are Unicode's. */
#ifndef LACIS_GRAMMAR_FILTER_CLASSES_H
#define LACIS_GRAMMAR_FILTER_CLASSES_H

#include "text/alphabet.h"

/* Adds the pattern to `out`. What is malformed is left for TRE to refuse. */
bool filter_expand_classes(struct buffer *out, struct span pattern, const struct alphabet *alphabet,
                           struct error *error);

#endif
