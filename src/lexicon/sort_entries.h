/* Sorts the lines of a file, which are often a dictionary's. */
#ifndef LACIS_LEXICON_SORT_ENTRIES_H
#define LACIS_LEXICON_SORT_ENTRIES_H

#include "text/sort_order.h"

enum repeats {
    REPEATS_DROPPED,
    REPEATS_KEPT,
    REPEATS_FACTORED, /* dropped, and neighbours that differ only in inflections become one */
};

/* Adds the lines that are not empty, in order, each ended by LF. Returns how many. */
size_t sort_entries(struct span text, const struct sort_order *order, enum repeats repeats,
                    struct buffer *out);

#endif
