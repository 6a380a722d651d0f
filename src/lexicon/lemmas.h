/* Questions about lemmas. Dictionaries are filed by form, so these are slow: they are for messages.
 */
#ifndef LACIS_LEXICON_LEMMAS_H
#define LACIS_LEXICON_LEMMAS_H

#include "lexicon/lexicon.h"

/* Quick if the lemma is one of its own forms. True also where it would take too long to tell. */
bool lexicon_has_lemma(const struct lexicon *lexicon, struct span lemma);
/* Sets `nearest` to the lemma of the form that is spelt most like `typed`. False if none is close.
 */
bool lexicon_nearest_lemma(const struct lexicon *lexicon, struct span typed,
                           struct buffer *nearest);

#endif
