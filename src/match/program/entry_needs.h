/* Which dictionary entries a grammar can ask about between tokens. The others need not be loaded.
 */
#ifndef LACIS_MATCH_PROGRAM_ENTRY_NEEDS_H
#define LACIS_MATCH_PROGRAM_ENTRY_NEEDS_H

#include "grammar/grammar.h"
#include "grammar/mask.h"
#include "lexicon/word_list.h"

struct entry_needs {
    bool any, all;
    bool unknown_words;
    VECTOR(struct mask) by_codes;
    struct interner lemmas;
    struct arena arena;
};

void entry_needs_find(struct entry_needs *entry_needs, const struct grammar *grammar,
                      bool minus_negates);
struct word_sieve entry_needs_sieve(const struct entry_needs *entry_needs);
void entry_needs_free(struct entry_needs *entry_needs);

#endif
