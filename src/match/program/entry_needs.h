/* Which dictionary entries a grammar can ask about between tokens. The others need not be loaded.
 */
#ifndef LACIS_MATCH_PROGRAM_ENTRY_NEEDS_H
#define LACIS_MATCH_PROGRAM_ENTRY_NEEDS_H

#include "grammar/grammar.h"
#include "grammar/mask.h"
#include "lexicon/word_list.h"

struct interest {
    bool any, all;
    bool unknown_words;
    VECTOR(struct mask) by_codes;
    struct interner lemmas;
    struct arena arena;
};

void interest_find(struct interest *interest, const struct grammar *grammar, bool minus_negates);
struct word_sieve interest_sieve(const struct interest *interest);
void interest_free(struct interest *interest);

#endif
