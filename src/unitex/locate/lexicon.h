/* The dictionaries that Locate reads a text with: what Dico left in the _snt folder, and those of
 * morphological mode. */
#ifndef LACIS_UNITEX_LOCATE_LEXICON_H
#define LACIS_UNITEX_LOCATE_LEXICON_H

#include "lexicon/lexicon.h"
#include "text/tokens.h"
#include "unitex/files/snt.h"

/* Start from `{.lexicon = {.alphabet = …, .by_character = …}}`, and do not move it afterwards. */
struct snt_lexicon {
    struct lexicon lexicon;
    struct word_list words;
    struct interner unknown;
    struct interner traits;
    VECTOR(struct dictionary *) morphology;
};

/* Reads dlf and dlc, and err if `unknown_words`. Each may be absent. */
bool snt_lexicon_read(struct snt_lexicon *lexicon, const struct snt_text *text, const char *folder,
                      bool unknown_words, const struct decoding *decoding, struct error *error);
/* Adds to `traits` those of the tags in a text. */
void snt_lexicon_add_tags(struct snt_lexicon *lexicon, const struct vocabulary *vocabulary);
/* Opens each dictionary of a list that semicolons divide. As in Unitex, one that is missing is
 * skipped. */
bool snt_lexicon_add_morphology(struct snt_lexicon *lexicon, const char *paths,
                                const struct decoding *decoding, struct error *error);
void snt_lexicon_free(struct snt_lexicon *lexicon);

#endif
