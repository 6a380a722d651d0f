/* What DumpOffsets does with a text, its new version and the changes between them. */
#ifndef LACIS_UNITEX_OFFSETS_TWO_TEXTS_H
#define LACIS_UNITEX_OFFSETS_TWO_TEXTS_H

#include "text/normalise.h"
#include "unitex/files/offsets.h"
#include "unitex/offsets/counted_text.h"

struct two_texts {
    struct counted_text old_text, new_text;
    const offset_vector *changes;
};

struct dump_options {
    bool kept_too; /* also show what lies between the changes */
    bool escape;   /* show control characters as \n or \x01 */
};

/* Shows each change. Returns whether the changes agree with the texts. */
bool two_texts_dump(struct two_texts *texts, struct dump_options options, struct writer *out);

/* Writes the new text with the white space of the old one, and with what `rules` replaced. Fails if
 * a change lies outside the texts. */
bool two_texts_denormalise(struct two_texts *texts, const struct normaliser *rules,
                           struct writer *out, struct error *error);

#endif
