/* A table of tags turns the fields of a Hunspell word into DELA codes. docs/lexicon.md gives its
 * format. */
#ifndef LACIS_LEXICON_HUNSPELL_TAG_TABLE_H
#define LACIS_LEXICON_HUNSPELL_TAG_TABLE_H

#include "lexicon/hunspell/affixes.h"

enum tag_section_kind {
    TAGS_SKIP,
    TAGS_ENTRIES,
    TAGS_TRAITS,
    TAGS_INFLECTIONS,
    TAGS_LEMMAS,
    TAGS_CLOSED
};

struct tag_rule {
    struct span code;
    id_vector wanted, unwanted; /* in the table's `patterns` */
};

struct tag_section {
    enum tag_section_kind kind;
    struct span categories; /* parted by spaces */
    VECTOR(struct tag_rule) rules;
};

/* A zeroed one is empty. */
struct tag_table {
    struct file file;
    VECTOR(struct tag_section) sections;
    struct interner patterns;
    struct interner codes;
};

struct tagging {
    struct span codes;            /* "V+t:P1s:P3s", which the table holds */
    struct span lemma_inflection; /* if not empty, the lemma is the form that has it */
    const struct tag_rule *rule;
};

typedef VECTOR(struct tagging) tagging_vector;

/* The table must be freed even after a failure. */
bool tag_table_read(struct tag_table *table, const char *path, const struct warnings *warnings,
                    struct error *error);
void tag_table_free(struct tag_table *table);

/* Adds the patterns that some of these fields match. */
void tag_table_match(const struct tag_table *table, struct span fields, id_vector *patterns);
/* These take the patterns that a word matches, in ascending order. With `whole` false they are
 * those of one part, and the answer holds whatever the other parts are. */
bool tag_table_skips(const struct tag_table *table, struct id_list patterns, bool whole);
bool tag_table_apply(struct tag_table *table, struct id_list patterns, tagging_vector *taggings,
                     struct error *error);
/* `lemma`, or its spelling with the ending that the table prefers, which `storage` then holds. */
struct span tag_table_spell_lemma(const struct tag_table *table, struct span lemma,
                                  struct buffer *storage);
bool tag_table_is_closed(const struct tag_table *table, struct span category);

#endif
