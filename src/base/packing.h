/* Numbers and strings in files of our own, the same on every machine. */
#ifndef LACIS_BASE_PACKING_H
#define LACIS_BASE_PACKING_H

#include "base/buffer.h"

/* Fixed sizes have the lowest byte first. */
static inline uint32_t packing_load32(const char *bytes)
{
    uint32_t number = 0;
    memcpy(&number, bytes, sizeof number);
    return __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? number : __builtin_bswap32(number);
}

static inline uint64_t packing_load64(const char *bytes)
{
    uint64_t number = 0;
    memcpy(&number, bytes, sizeof number);
    return __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? number : __builtin_bswap64(number);
}

void packing_add32(struct buffer *out, uint32_t number);
void packing_add64(struct buffer *out, uint64_t number);

enum { PACKING_MORE = 0x80, PACKING_BITS = 7, PACKING_LONGEST = 10 };

/* Seven bits a byte, the lowest first; the high bit tells that more follow. Returns the size. */
static inline size_t packing_put_number(char *out, uint64_t number)
{
    size_t size = 0;
    for (; number >= PACKING_MORE; number >>= PACKING_BITS) {
        out[size++] = (char)(number | PACKING_MORE);
    }
    out[size] = (char)number;
    return size + 1;
}

void packing_add_number(struct buffer *out, uint64_t number);
void packing_add_signed(struct buffer *out, int64_t number);
/* Its size, then its bytes. */
void packing_add_text(struct buffer *out, struct span text);

/* Reads what those wrote. Start from `{.rest = …}`. Past the end, all is zero or empty. */
struct unpacker {
    struct span rest;
    bool overrun;
};

uint64_t unpack_number(struct unpacker *unpacker);
int64_t unpack_signed(struct unpacker *unpacker);
struct span unpack_bytes(struct unpacker *unpacker, uint64_t size);
struct span unpack_text(struct unpacker *unpacker);

#endif
