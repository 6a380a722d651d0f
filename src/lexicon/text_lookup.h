/* Finds, in one pass, the words and the compounds of a text that compressed dictionaries have. */
#ifndef LACIS_LEXICON_TEXT_LOOKUP_H
#define LACIS_LEXICON_TEXT_LOOKUP_H

#include "lexicon/lookup.h"
#include "text/tokens.h"

/* A form that the text has. */
struct found_form {
    struct span form; /* as the dictionary spells it */
    struct span line; /* its compressed codes */
    uint32_t where;   /* the type of a word; the position of a compound's first occurrence */
    uint32_t length;  /* in tokens */
};

/* Words come in the order of their types, and compounds in that of the text. */
struct found_forms {
    const struct dictionary *dictionary;
    VECTOR(struct found_form) words, compounds;
};

/* Start from `{.lookup.alphabet = …}`. */
struct text_lookup {
    VECTOR(struct found_forms) dictionaries;
    struct lookup lookup; /* holds the strings */
};

/* The dictionary must outlive the look-up. */
void text_lookup_add(struct text_lookup *text_lookup, const struct dictionary *dictionary);
/* Runs once. Fails on a damaged dictionary. */
bool text_lookup_run(struct text_lookup *text_lookup, const struct vocabulary *vocabulary,
                     struct tokens tokens, struct error *error);
void text_lookup_free(struct text_lookup *text_lookup);

#endif
