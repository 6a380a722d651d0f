/* From tokens to the document that they were read in. */
#ifndef LACIS_TEXT_WAY_BACK_H
#define LACIS_TEXT_WAY_BACK_H

#include <stdint.h>

/* Both take the place before byte `offset` of a token, which may be one past the last, and give an
 * offset in the document: that of something that starts there, and of something that ends there.
 * They differ across what was taken out of the text, and inside what was rewritten. */
struct way_back {
    void *context;
    uint64_t (*start_of)(void *context, uint32_t token, uint32_t offset);
    uint64_t (*end_of)(void *context, uint32_t token, uint32_t offset);
};

#endif
