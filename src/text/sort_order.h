/* Unitex's order of lines. Each line of an order file lists characters that first count as equal,
 * and then break ties in the order listed. Other characters come before them, by code point. */
#ifndef LACIS_TEXT_SORT_ORDER_H
#define LACIS_TEXT_SORT_ORDER_H

#include "base/table.h"
#include "io/encoding.h"

/* A zeroed order is that of the code points. */
struct sort_order {
    bool reverse; /* of the characters: a line still comes before those that it starts */
    bool thai;    /* tone marks only break ties, and a leading vowel follows its consonant */
    struct table classes; /* character -> its line in the file */
    struct table ranks;   /* character -> its place among all those listed */
};

/* A NULL path changes nothing. */
bool sort_order_read(struct sort_order *order, const char *path, const struct decoding *decoding,
                     struct error *error);
void sort_order_free(struct sort_order *order);

/* Equal lines end up side by side, in the order given. */
void sort_order_apply(const struct sort_order *order, struct span *lines, size_t count);

#endif
