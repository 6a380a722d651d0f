/* The lemma of a word, as one string: words are not disambiguated, so it may be "suivre|être". */
#ifndef LACIS_LEXICON_WORD_LEMMA_H
#define LACIS_LEXICON_WORD_LEMMA_H

#include "lexicon/glossary.h"

/* The phrase of a token or, if the dictionaries have it so, of the token and its apostrophe. */
uint32_t word_lemma_phrase(struct glossary *glossary, const struct tokens *tokens, uint32_t token);
/* Adds the distinct lemmas of a phrase in the order of their bytes, or its form if it has none.
 * `chosen` is NULL, or says of each entry whether it counts. */
void word_lemma_add(struct glossary *glossary, uint32_t phrase, const bool *chosen,
                    struct buffer *out);

#endif
