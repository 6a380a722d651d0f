/* Decimal digits, eight at a time and with no branch, for files that are mostly numbers. */
#ifndef LACIS_BASE_DIGITS_H
#define LACIS_BASE_DIGITS_H

#include <stdint.h>
#include <string.h>

enum { DIGITS_ROOM = 24 };

/* The digits of a number under 10^8, the first in the lowest byte. Each step splits every part in
 * two at once, with a multiplication in place of the division. */
static inline uint64_t digits_spread(uint32_t number)
{
    uint64_t fours = number / 10000 | (uint64_t)(number % 10000) << 32;
    uint64_t hundreds = fours * 10486 >> 20 & 0x0000007F0000007F;
    uint64_t twos = hundreds | (fours - 100 * hundreds) << 16;
    uint64_t tens = twos * 103 >> 10 & 0x000F000F000F000F;
    return tens | (twos - 10 * tens) << 8;
}

static inline char *digits_store(char *out, uint64_t digits, unsigned skipped)
{
    digits = digits >> 8 * skipped | 0x3030303030303030;
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    digits = __builtin_bswap64(digits);
#endif
    memcpy(out, &digits, sizeof digits);
    return out + sizeof digits - skipped;
}

/* `out` has DIGITS_ROOM bytes. Returns where the digits end. */
static inline char *digits_write(char *out, uint64_t number)
{
    const uint64_t part = 100000000;
    uint64_t head = number < part          ? number
                    : number / part < part ? number / part
                                           : number / part / part;
    uint64_t digits = digits_spread((uint32_t)head);
    out = digits_store(out, digits, (unsigned)__builtin_ctzll(digits | UINT64_C(1) << 56) / 8);
    if (number >= part) {
        if (number / part >= part) {
            out = digits_store(out, digits_spread((uint32_t)(number / part % part)), 0);
        }
        out = digits_store(out, digits_spread((uint32_t)(number % part)), 0);
    }
    return out;
}

#endif
