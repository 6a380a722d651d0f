/* A dictionary held in memory, from DELA lines: a .dic, or a text's dlf and dlc.
 *
 * Forms are filed under their folded hash, and so is each start of a compound that ends on a token.
 * A compound is thus followed token by token with no string work. */
#ifndef LACIS_LEXICON_WORD_LIST_H
#define LACIS_LEXICON_WORD_LIST_H

#include "io/file.h"
#include "lexicon/entry.h"
#include "text/alphabet.h"

struct listed_entry {
    const char *form, *lemma;
    uint32_t form_size, lemma_size;
    uint32_t codes;      /* in the list's `codes` */
    uint32_t same_form;  /* the entry before it under the same hash */
    uint32_t same_start; /* the compound before it with the same first token */
};

struct listed_form {
    uint32_t newest_entry, newest_compound;
    bool goes_on;
};

/* Chooses the entries worth keeping: by their codes, or else by their lemma. A zeroed one keeps
 * all. */
struct word_sieve {
    bool (*wants_codes)(const void *context, struct span codes);
    const void *context;
    const struct interner *lemmas;
};

struct listed_codes {
    const char *fault; /* or NULL */
    bool wanted;
};

enum { WORD_LIST_BITS = 20 };

/* Start from `{.alphabet = …}`. */
struct word_list {
    const struct alphabet *alphabet;
    bool by_character;
    bool ends_in_space; /* some form does */
    struct word_sieve sieve;
    VECTOR(struct listed_entry) entries;
    VECTOR(struct listed_form) forms;
    struct table index;                   /* folded hash -> forms */
    struct interner codes;                /* so that equal codes share an address */
    VECTOR(struct listed_codes) verdicts; /* by codes */
    uint64_t *hash_bits; /* a bit for each hash in the index, small enough to stay in cache */
    VECTOR(struct file) files;
    struct arena arena;
};

/* Malformed lines are skipped, each with a warning that gives its number. */
bool word_list_read(struct word_list *list, const char *path, const struct decoding *decoding,
                    struct error *error);
/* The same for text that outlives the list. */
void word_list_add_lines(struct word_list *list, struct span text, const char *name,
                         const struct warnings *warnings);
void word_list_free(struct word_list *list);

/* What is filed under a folded hash, or NULL. */
static inline const struct listed_form *word_list_form(const struct word_list *list, uint64_t hash)
{
    uint32_t form = table_get(&list->index, hash);
    return form != NONE ? &list->forms.items[form] : NULL;
}

/* Only the low half of the hash counts, so a caller need keep no more. */
static inline size_t word_list_bit(uint64_t hash)
{
    return (size_t)((uint32_t)hash * HASH_MULTIPLIER >> (64 - WORD_LIST_BITS));
}

/* False only if no form is, or starts with, the tokens of this folded hash. */
static inline bool word_list_may_have(const struct word_list *list, uint64_t hash)
{
    size_t bit = word_list_bit(hash);
    return list->hash_bits != NULL && (list->hash_bits[bit / 64] >> bit % 64 & 1) != 0;
}

static inline struct entry word_list_entry(const struct word_list *list, uint32_t number)
{
    const struct listed_entry *listed = &list->entries.items[number];
    return (struct entry){{listed->form, listed->form_size},
                          {listed->lemma, listed->lemma_size},
                          interner_text(&list->codes, listed->codes)};
}

/* Adds the entries that match `text`, whose folded hash is `hash`, and tells whether a compound
 * may start with it. */
bool word_list_find(const struct word_list *list, struct span text, uint64_t hash,
                    entry_vector *entries);

#endif
