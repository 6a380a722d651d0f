/* The flags of Locate, which Cassys also takes for each of its graphs. */
#ifndef LACIS_UNITEX_LOCATE_FLAGS_H
#define LACIS_UNITEX_LOCATE_FLAGS_H

#include "base/arguments.h"
#include "match/match.h"

typedef VECTOR(struct variable) variable_vector;

extern const struct flag locate_flags[];

/* Sets the options that these flags decide, and zeroes the others. They point into `injected`,
 * which the caller frees. */
bool locate_flags_read(const struct arguments *given, variable_vector *injected,
                       struct match_options *options, struct error *error);

#endif
