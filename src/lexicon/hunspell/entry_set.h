/* Gathers DELA entries from several sources, so that each thing is said once.
 *
 * A reading is a form, a lemma, traits and one inflection. It is dropped when another says the same
 * and more, as "homme,.N+Hum:ms" does of "homme,.N:ms". Readings that differ only in their
 * inflection make one entry. */
#ifndef LACIS_LEXICON_HUNSPELL_ENTRY_SET_H
#define LACIS_LEXICON_HUNSPELL_ENTRY_SET_H

#include "lexicon/entry.h"

struct gathered_entry {
    uint32_t lemma, codes; /* the codes are NONE once it is removed */
    uint32_t next;         /* of the same form */
};

struct gathered_form {
    uint32_t first, last;
};

struct entry_reading {
    uint32_t lemma;
    struct span traits, inflection;
    bool wanted;
};

/* A zeroed one is empty. */
struct entry_set {
    struct interner forms, lemmas, codes;
    VECTOR(struct gathered_form) lists; /* by form */
    VECTOR(struct gathered_entry) entries;
    VECTOR(struct entry_reading) readings;
    struct buffer text;
};

void entry_set_add(struct entry_set *set, const struct entry *entry);
/* Removes the entries of this form that have these traits, among others, and this lemma unless it
 * is empty. */
void entry_set_remove(struct entry_set *set, struct span form, struct span lemma,
                      struct span traits);
/* Adds the entries of a form, from 0 to the number of `forms`. They last as long as the set. */
void entry_set_list(struct entry_set *set, uint32_t form, entry_vector *entries);
void entry_set_free(struct entry_set *set);

#endif
