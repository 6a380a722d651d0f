/* Finds, in one pass, the words and the compounds of a text that compressed dictionaries have. */
#ifndef LACIS_LEXICON_TEXT_LOOKUP_H
#define LACIS_LEXICON_TEXT_LOOKUP_H

#include "lexicon/lookup.h"
#include "text/tokens.h"

/* A form that the text has. */
struct finding {
    struct span form; /* as the dictionary spells it */
    struct span line; /* its compressed codes */
    uint32_t where;   /* the type of a word; the position of a compound's first occurrence */
    uint32_t length;  /* in tokens */
};

/* Words come in the order of their types, and compounds in that of the text. */
struct findings {
    const struct dictionary *dictionary;
    VECTOR(struct finding) words, compounds;
};

/* Start from `{.lookup.alphabet = …}`. */
struct survey {
    VECTOR(struct findings) dictionaries;
    struct lookup lookup; /* holds the strings */
};

/* The dictionary must outlive the survey. */
void survey_add(struct survey *survey, const struct dictionary *dictionary);
/* Runs once. Fails on a damaged dictionary. */
bool survey_run(struct survey *survey, const struct vocabulary *vocabulary, struct tokens tokens,
                struct error *error);
void survey_free(struct survey *survey);

#endif
