/* Lists every entry of a compressed dictionary. */
#ifndef LACIS_LEXICON_UNCOMPRESS_H
#define LACIS_LEXICON_UNCOMPRESS_H

#include "io/writer.h"
#include "lexicon/dictionary.h"

/* Writes DELA lines, in the order of the forms. Fails on a damaged dictionary, or one that would
 * take too long to list. */
bool dictionary_uncompress(const struct dictionary *dictionary, struct writer *out,
                           struct error *error);

#endif
