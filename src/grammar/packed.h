/* The packed form of a .fst2, which man 5 fst2 describes. */
#ifndef LACIS_GRAMMAR_PACKED_H
#define LACIS_GRAMMAR_PACKED_H

#include "grammar/grammar.h"

#define PACKED_MAGIC SPAN("FST2pk\0")

enum { PACKED_HEADER_SIZE = 32, PACKED_VERSION = 1, PACKED_NEGATIVE = 8, PACKED_NO_STRING = 0xFF };
enum { PACKED_FINAL = 1, PACKED_INITIAL = 2, PACKED_RESPECTS_CASE = 4 };

/* Which of its parts a label has. */
enum {
    PACKED_OUTPUT = 1,
    PACKED_CONTROL = 2,
    PACKED_TYPE = 4,
    PACKED_VARIABLE = 8,
    PACKED_FILTER = 0x10,
    PACKED_PATTERN_NUMBER = 0x40,
    PACKED_COMPOUND_NUMBER = 0x200,
    PACKED_FILTER_NUMBER = 0x400,
    PACKED_META = 0x800,
};

/* Strings hold each half of a UTF-16 surrogate pair as a character. */
enum {
    PACKED_HIGH_SURROGATE = 0xD800,
    PACKED_LOW_SURROGATE = 0xDC00,
    PACKED_SURROGATE_COUNT = 0x400,
    PACKED_FIRST_PAIRED = 0x10000,
};

static inline bool packed_is_packed(struct span bytes)
{
    return span_equals(span_slice(bytes, 0, MIN(bytes.size, PACKED_MAGIC.size)), PACKED_MAGIC);
}

struct grammar *grammar_parse_packed(struct span bytes, const char *name, struct error *error);
bool grammar_write_packed(const struct grammar *grammar, const char *path, struct error *error);

#endif
