/* Places in a document as it was saved, markup included. */
#ifndef LACIS_DOCUMENT_LOCATION_H
#define LACIS_DOCUMENT_LOCATION_H

#include "document/passage.h"

/* Bytes are those of its text as UTF-8. */
struct location {
    uint64_t byte;      /* from 0 */
    uint64_t character; /* code points, from 0 */
    uint64_t line;      /* from 1 */
};

/* The location of offset `to`, counted from an earlier one. The passage holds both. */
struct location location_advance(const struct passage *passage, struct location place, uint64_t to);

#endif
