/* Every word that a stem gives: with no affix, a prefix, one or two suffixes, or both kinds. */
#ifndef LACIS_LEXICON_HUNSPELL_PARADIGM_H
#define LACIS_LEXICON_HUNSPELL_PARADIGM_H

#include "lexicon/hunspell/stems.h"

enum word_part { PART_STEM, PART_PREFIX, PART_SUFFIX, PART_OUTER_SUFFIX, PART_COUNT };

struct paradigm_word {
    struct span form, lemma;
    uint32_t fields[PART_COUNT]; /* NONE for a part that it lacks */
};

/* A zeroed one is empty. */
struct paradigm {
    VECTOR(struct paradigm_word) words;
    struct arena arena;
};

/* Replaces the words with those of `stem`. A prefix that has no field makes a new lemma, as "kilo"
 * does with "metre". */
void paradigm_expand(struct paradigm *paradigm, const struct affix_file *affixes,
                     const struct stem *stem);
void paradigm_free(struct paradigm *paradigm);

#endif
