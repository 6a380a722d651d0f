/* The dictionaries that a text is read with. A lexicon owns none of them, and does not change
 * while a glossary uses it. Start from `{.alphabet = …}`. */
#ifndef LACIS_LEXICON_LEXICON_H
#define LACIS_LEXICON_LEXICON_H

#include "lexicon/lookup.h"
#include "lexicon/word_list.h"

/* A form takes its entries from the first priority that has any. */
enum priority { PRIORITY_HIGH, PRIORITY_NORMAL, PRIORITY_LOW, PRIORITY_COUNT };

struct lexicon_source {
    const struct dictionary *dictionary; /* one of these two */
    const struct word_list *list;
    enum priority priority;
};

struct lexicon {
    const struct alphabet *alphabet;
    bool by_character;
    bool respelt; /* texts and grammars are spelt as text/respell.h says, and so must entries be */
    VECTOR(struct lexicon_source) sources;
    /* The words that <!DIC> matches, if they have no entry. When NULL, any word with no entry. */
    const struct interner *unknown_words;
};

/* A name that ends in "-" comes first and one that ends in "+" last, as in "names+.bin". */
enum priority lexicon_priority_of(const char *path);

/* Adds the entries of `text`, whose folded hash is `hash`, to the lookup's. Tells whether a
 * compound may start with `text` and go on with another token. */
bool lexicon_find(const struct lexicon *lexicon, struct span text, uint64_t hash,
                  struct lookup *lookup);
/* Whether GOES_ON flags allow another token after `text`, which ends where a token does. */
bool lexicon_goes_on(const struct lexicon *lexicon, struct span text, unsigned goes_on);
/* False only when no compound is, or starts with, the tokens of this folded hash. */
bool lexicon_may_have(const struct lexicon *lexicon, uint64_t hash);
/* Adds every trait that an entry has. False if some source does not list its own. */
bool lexicon_collect_traits(const struct lexicon *lexicon, struct interner *traits);
void lexicon_free(struct lexicon *lexicon);

#endif
