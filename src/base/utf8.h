/* UTF-8, one character at a time.
 *
 * Text is checked once, where it is read. These functions stay within bounds on any bytes, and
 * carry lone surrogates, which Unitex's UTF-16 files may hold. */
#ifndef LACIS_BASE_UTF8_H
#define LACIS_BASE_UTF8_H

#include "base/span.h"

enum { UTF8_LONGEST = 4, UTF8_LAST = 0x10FFFF };

static inline bool utf8_continues(char byte)
{
    return ((unsigned char)byte & 0xC0) == 0x80;
}

/* Returns the character at `*at`, which must be inside `text`, and moves past it. */
static inline uint32_t utf8_next(struct span text, size_t *at)
{
    uint32_t character = (unsigned char)text.data[(*at)++];
    if (character < 0xC0) {
        return character;
    }
    unsigned more = 1U + (character >= 0xE0) + (character >= 0xF0);
    character &= 0x3FU >> more;
    for (; more > 0 && *at < text.size; more--) {
        character = character << 6 | ((unsigned char)text.data[(*at)++] & 0x3FU);
    }
    return character;
}

static inline uint32_t utf8_first(struct span text)
{
    size_t at = 0;
    return text.size > 0 ? utf8_next(text, &at) : 0;
}

/* Where the character before `at` starts. `at` must be above 0. */
static inline size_t utf8_back(struct span text, size_t at)
{
    do {
        at--;
    } while (at > 0 && utf8_continues(text.data[at]));
    return at;
}

static inline uint32_t utf8_last(struct span text)
{
    return text.size > 0 ? utf8_first(span_from(text, utf8_back(text, text.size))) : 0;
}

/* Writes at most UTF8_LONGEST bytes and returns how many. */
size_t utf8_encode(uint32_t character, char *out);
size_t utf8_count(struct span text);
/* The length in UTF-16 code units, which is how Unitex counts characters. */
size_t utf8_count_units(struct span text);
/* The size of the longest prefix that is well-formed. */
size_t utf8_valid_size(struct span text);

#endif
