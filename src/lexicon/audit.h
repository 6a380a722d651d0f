/* Checks the lines of a dictionary, and takes stock of what the sound ones hold. */
#ifndef LACIS_LEXICON_AUDIT_H
#define LACIS_LEXICON_AUDIT_H

#include "lexicon/entry.h"
#include "text/alphabet.h"

/* A line has the first of its faults, from left to right; those of repetition come last. */
enum line_fault {
    LINE_SOUND,
    LINE_LAST_BACKSLASH,
    LINE_CUT_SHORT,
    LINE_NO_FORM,
    LINE_NO_LEMMA,
    LINE_BARE_DOT,
    LINE_BARE_COMMA,
    LINE_NO_CATEGORY,
    LINE_EMPTY_FILTER,
    LINE_EMPTY_TRAIT,
    LINE_EMPTY_INFLECTION,
    LINE_REPEATED_FEATURE,
    LINE_INCLUDED_INFLECTION,
    LINE_REPEATED_TRAIT,
};

struct audit_stock {
    size_t entries;
    struct interner lemmas;
};

typedef VECTOR(struct span) code_vector;

/* Start from the first three fields. */
struct audit {
    const struct alphabet *alphabet;
    bool inflected; /* "form,lemma.codes" as in a DELAF, rather than "lemma,codes" as in a DELAS */
    bool strict;    /* no bare full stop in a form, and no bare comma in a lemma */
    struct audit_stock simple, compound;
    struct interner traits, inflections;
    VECTOR(bool) characters; /* by code point: those in the forms and the lemmas */
    code_vector line_traits, line_inflections;
    struct arena scratch;
};

enum line_fault audit_line(struct audit *audit, struct span line);
void audit_free(struct audit *audit);

#endif
