/* A grammar spells "l'" and "peut-être" as several tokens, but an annotated word is one lexical
 * tag, which only a label with its whole form matches. */
#ifndef LACIS_LANGUAGE_WHOLE_WORDS_H
#define LACIS_LANGUAGE_WHOLE_WORDS_H

#include "grammar/grammar.h"
#include "text/alphabet.h"

/* Beside each path of words and signs that may spell one word, adds a transition for that word. */
bool whole_words_add(struct grammar *grammar, const struct alphabet *alphabet, struct error *error);

#endif
