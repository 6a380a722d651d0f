#include "base/buffer.h"

#include "base/utf8.h"

#include <stdio.h>

void buffer_add_character(struct buffer *buffer, uint32_t character)
{
    buffer->size += utf8_encode(character, buffer_reserve(buffer, UTF8_LONGEST));
}

/* The eight digits of a number under 10^8, the first in the lowest byte. Each step splits every
 * part in two at once, with a multiplication in place of the division. */
static inline uint64_t spread_digits(uint64_t number)
{
    uint64_t fours = number / 10000 | number % 10000 << 32;
    uint64_t hundreds = fours * 10486 >> 20 & 0x0000007F0000007F;
    uint64_t twos = hundreds | (fours - 100 * hundreds) << 16;
    uint64_t tens = twos * 103 >> 10 & 0x000F000F000F000F;
    return tens | (twos - 10 * tens) << 8;
}

static inline void add_digits(struct buffer *buffer, uint64_t number, bool padded)
{
    uint64_t digits = spread_digits(number);
    unsigned zeros = padded ? 0 : (unsigned)__builtin_ctzll(digits | UINT64_C(1) << 56) / 8;
    digits = digits >> 8 * zeros | 0x3030303030303030;
    char *out = buffer_reserve(buffer, sizeof digits);
#pragma GCC unroll 8
    for (size_t i = 0; i < sizeof digits; i++) {
        out[i] = (char)(digits >> 8 * i);
    }
    buffer->size += sizeof digits - zeros;
}

void buffer_add_number(struct buffer *buffer, uint64_t number)
{
    const uint64_t part = 100000000;
    if (number < part) {
        add_digits(buffer, number, false);
        return;
    }
    if (number >= part * part) {
        add_digits(buffer, number / part / part, false);
    }
    add_digits(buffer, number / part % part, number >= part * part);
    add_digits(buffer, number % part, true);
}

void buffer_add_escaped(struct buffer *buffer, struct span text, const char *specials)
{
    struct span special = span_of(specials);
    for (size_t at = 0; at < text.size; at++) {
        if (span_find_byte(special, text.data[at]) < special.size) {
            buffer_add_byte(buffer, '\\');
        }
        buffer_add_byte(buffer, text.data[at]);
    }
}

void buffer_add_unescaped(struct buffer *buffer, struct span text)
{
    for (size_t at = 0; at < text.size; at++) {
        at += text.data[at] == '\\' && at + 1 < text.size;
        buffer_add_byte(buffer, text.data[at]);
    }
}

void buffer_format_list(struct buffer *buffer, const char *format, va_list values)
{
    va_list again;
    va_copy(again, values);
    int size = vsnprintf(NULL, 0, format, again);
    va_end(again);
    if (size > 0) {
        vsnprintf(buffer_reserve(buffer, (size_t)size), (size_t)size + 1, format, values);
        buffer->size += (size_t)size;
    }
}

void buffer_format(struct buffer *buffer, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    buffer_format_list(buffer, format, values);
    va_end(values);
}

void buffer_free(struct buffer *buffer)
{
    free(buffer->data);
    *buffer = (struct buffer){0};
}
