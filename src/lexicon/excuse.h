/* A word with no entry of its own, such as "aujourd", is not unknown where it stands in a compound.
 * The matcher knows a token by its type alone, so there the word gets a *twin*: a second type with
 * the same text, which lacks SHAPE_UNKNOWN. */
#ifndef LACIS_LEXICON_EXCUSE_H
#define LACIS_LEXICON_EXCUSE_H

#include "lexicon/glossary.h"

/* Swaps such tokens for their twins, which it adds to the glossary's own vocabulary. Returns how
 * many tokens are settled: a compound that may go on after the last could excuse the rest. */
size_t glossary_excuse(struct glossary *glossary, struct vocabulary *vocabulary, uint32_t *types,
                       size_t count);

#endif
