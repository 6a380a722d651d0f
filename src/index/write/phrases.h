/* Looks the words of a draft up, on several threads: its entries, its compounds, and the keys of
 * its phrases. */
#ifndef LACIS_INDEX_WRITE_PHRASES_H
#define LACIS_INDEX_WRITE_PHRASES_H

#include "index/write/segment.h"

typedef VECTOR(uint64_t) pair_vector; /* of table_pair */

/* A phrase is a type of the draft, or after those a compound. A zeroed list is empty. */
struct phrase_list {
    struct interner compounds; /* their forms */
    id_vector first_types;     /* by compound */
    pair_vector places;        /* (phrase, block) of each compound, by rising block */
    pair_vector keys;          /* (key, phrase), maybe with repeats */
    uint64_t *starts;          /* by block, a bit for each position where a compound starts */
    struct buffer entries;     /* of each type in turn, as index_add_entries reads them */
    id_vector entry_ends;      /* by type */
    struct buffer codes;
    uint32_t longest; /* in tokens */
};

bool phrases_find(struct phrase_list *list, struct segment_draft *draft,
                  const struct lexicon *lexicon, size_t threads, struct error *error);
void phrases_free(struct phrase_list *list);

#endif
