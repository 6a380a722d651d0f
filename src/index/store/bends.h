/* The way back from inside a shape whose token is not spelt as its bytes are.
 *
 * A *spot* is a byte of the token, or the space after it. Each has the offset at which it starts
 * and that at which it ends, counted from the shape's first byte. A map lists the steps from each
 * spot to the next, with equal ones run together. Most shapes need none: each byte of the token is
 * one of theirs, and the space is the rest. */
#ifndef LACIS_INDEX_STORE_BENDS_H
#define LACIS_INDEX_STORE_BENDS_H

#include "base/packing.h"

struct spot {
    int64_t start, end;
};

void bends_pack(const struct spot *spots, size_t count, struct buffer *out);
struct spot bends_find(struct span map, size_t spot);

#endif
