/* Finds the files of a _snt folder that do not belong together. */
#ifndef LACIS_UNITEX_FILES_SNT_CHECK_H
#define LACIS_UNITEX_FILES_SNT_CHECK_H

#include "lexicon/word_list.h"
#include "unitex/files/snt.h"

/* Fails if stats.n, which may be absent, counts other tokens than text.cod and tokens.txt hold. */
bool snt_check_counts(const struct snt_text *text, const char *folder,
                      const struct decoding *decoding, struct error *error);
/* Warns if what Dico left is of another text. `words` was read from the folder's dlf and dlc. */
void snt_check_words(const struct snt_text *text, const char *folder, const struct word_list *words,
                     const struct decoding *decoding);

#endif
