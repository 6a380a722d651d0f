/* Writes a text with the output of each match in the place of the match. Of matches that overlap,
 * the first in the index is kept. */
#ifndef LACIS_UNITEX_CONCORD_MERGE_H
#define LACIS_UNITEX_CONCORD_MERGE_H

#include "unitex/concord/index.h"
#include "unitex/concord/places.h"
#include "unitex/files/offsets.h"

struct merge_options {
    const struct places *places; /* its line ends, and its originals if it has them */
    bool crlf;
};

/* The caller commits the writer, and that of the log. */
bool concord_merge(struct concord_index *index, const struct merge_options *options,
                   struct writer *out, struct offset_log *log, struct error *error);

#endif
