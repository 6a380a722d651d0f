/* A view of bytes that something else owns. Text is UTF-8 and need not end in NUL. */
#ifndef LACIS_BASE_SPAN_H
#define LACIS_BASE_SPAN_H

#include "base/memory.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

/* The index of nothing, wherever an index is a uint32_t. */
#define NONE UINT32_MAX

struct span {
    const char *data;
    size_t size;
};

#define SPAN(literal) ((struct span){"" literal, sizeof(literal) - 1})
/* The two arguments of "%.*s". */
#define SPAN_ARGUMENTS(span) (int)(span).size, ((span).size > 0 ? (span).data : "")

static inline struct span span_of(const char *string)
{
    return (struct span){string, strlen(string)};
}

static inline struct span span_slice(struct span text, size_t from, size_t to)
{
    return (struct span){from == 0 ? text.data : text.data + from, to - from};
}

static inline struct span span_from(struct span text, size_t from)
{
    return span_slice(text, from, text.size);
}

static inline bool span_equals(struct span a, struct span b)
{
    return a.size == b.size && (a.size == 0 || memcmp(a.data, b.data, a.size) == 0);
}

static inline bool span_is(struct span text, const char *string)
{
    return span_equals(text, span_of(string));
}

static inline bool span_starts_with(struct span text, const char *prefix)
{
    size_t size = strlen(prefix);
    return text.size >= size && span_is(span_slice(text, 0, size), prefix);
}

static inline bool span_ends_with(struct span text, const char *suffix)
{
    size_t size = strlen(suffix);
    return text.size >= size && span_is(span_from(text, text.size - size), suffix);
}

/* Takes `size` bytes off the start of `*rest`, and drops the separator after them if there is one.
 */
static inline struct span span_take(struct span *rest, size_t size)
{
    struct span taken = span_slice(*rest, 0, size);
    *rest = span_from(*rest, MIN(size + 1, rest->size));
    return taken;
}

/* Whether the last byte is a backslash that no other protects. */
static inline bool span_ends_in_escape(struct span text)
{
    size_t end = text.size;
    while (end > 0 && text.data[end - 1] == '\\') {
        end--;
    }
    return (text.size - end) % 2 == 1;
}

static inline bool byte_is_space(char byte)
{
    return byte == ' ' || byte == '\n' || byte == '\r' || byte == '\t';
}

/* The searches return `text.size` when they find nothing. */
static inline size_t span_find_byte(struct span text, char byte)
{
    const char *found = text.size > 0 ? memchr(text.data, byte, text.size) : NULL;
    return found != NULL ? (size_t)(found - text.data) : text.size;
}

size_t span_find(struct span text, struct span needle);

static inline bool span_contains(struct span text, struct span needle)
{
    return span_find(text, needle) < text.size;
}

/* The first byte of `stops` that no backslash protects. */
static inline size_t span_find_unescaped(struct span text, const char *stops)
{
    size_t count = strlen(stops);
    for (size_t at = 0; at < text.size; at++) {
        for (size_t stop = 0; stop < count; stop++) {
            if (text.data[at] == stops[stop]) {
                return at;
            }
        }
        if (text.data[at] == '\\') {
            at++;
        }
    }
    return text.size;
}

/* Takes what stands before the next `separator`, or all that is left. */
static inline struct span span_take_field(struct span *rest, char separator)
{
    return span_take(rest, span_find_byte(*rest, separator));
}

/* The first eight bytes as a number, which settles most comparisons of bytes. */
static inline uint64_t span_head(struct span text)
{
    uint64_t head = 0;
    for (size_t at = 0; at < sizeof head; at++) {
        head = head << 8 | (at < text.size ? (unsigned char)text.data[at] : 0U);
    }
    return head;
}

/* For a `string` in ASCII. */
bool span_is_in_any_case(struct span text, const char *string);
size_t span_count_byte(struct span text, char byte);
int span_compare(struct span a, struct span b);
/* Drops spaces, tabs and line ends from both sides. */
struct span span_trim(struct span text);
/* Reads all of `text` as a decimal number. */
bool span_to_number(struct span text, uint64_t *number);
uint64_t span_hash(struct span text);

/* Iterates over lines that end in LF, CR LF or CR: `struct lines lines = {.rest = text}`. */
struct lines {
    struct span rest;
    size_t number; /* of the line last returned, from 1 */
    char end;      /* the byte that ends lines in this text, once seen */
};

bool lines_next(struct lines *lines, struct span *line);
/* For a message: the number of the line that holds a byte, which is inside the text. */
size_t lines_number_at(struct span text, size_t offset);
/* Whether there are several lines and each ends in a space or a tab. In a format where a label or a
 * token may end in one, such a file cannot be read back. */
bool lines_are_padded(struct span text);

#endif
