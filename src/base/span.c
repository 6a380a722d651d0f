#include "base/span.h"

#include "base/memory.h"
#include "base/table.h"

#include <strings.h>

size_t span_find(struct span text, struct span needle)
{
    const char *found = text.size > 0 && needle.size > 0
                            ? memmem(text.data, text.size, needle.data, needle.size)
                            : NULL;
    return found != NULL ? (size_t)(found - text.data) : text.size;
}

size_t span_count_byte(struct span text, char byte)
{
    enum { RUN = 64 };
    size_t count = 0;
    size_t at = 0;
    /* A loop of fixed length, which compilers turn into vector instructions. */
    for (; at + RUN <= text.size; at += RUN) {
        unsigned char found = 0;
        for (size_t i = 0; i < RUN; i++) {
            found = (unsigned char)(found + (text.data[at + i] == byte));
        }
        count += found;
    }
    for (; at < text.size; at++) {
        count += text.data[at] == byte;
    }
    return count;
}

bool span_is_in_any_case(struct span text, const char *string)
{
    return text.size == strlen(string) && strncasecmp(text.data, string, text.size) == 0;
}

int span_compare(struct span a, struct span b)
{
    size_t common = MIN(a.size, b.size);
    int order = common > 0 ? memcmp(a.data, b.data, common) : 0;
    return order != 0 ? order : (a.size > b.size) - (a.size < b.size);
}

struct span span_trim(struct span text)
{
    while (text.size > 0 && byte_is_space(text.data[0])) {
        text = span_from(text, 1);
    }
    while (text.size > 0 && byte_is_space(text.data[text.size - 1])) {
        text.size--;
    }
    return text;
}

bool span_to_number(struct span text, uint64_t *number)
{
    uint64_t value = 0;
    for (size_t at = 0; at < text.size; at++) {
        char digit = text.data[at];
        if (digit < '0' || digit > '9' || __builtin_mul_overflow(value, 10, &value) ||
            __builtin_add_overflow(value, (uint64_t)(digit - '0'), &value)) {
            return false;
        }
    }
    *number = value;
    return text.size > 0;
}

uint64_t span_hash(struct span text)
{
    uint64_t hash = text.size * HASH_MULTIPLIER;
    size_t at = 0;
    for (; at + sizeof(uint64_t) <= text.size; at += sizeof(uint64_t)) {
        uint64_t word = 0;
        memcpy(&word, text.data + at, sizeof word);
        hash = hash_combine(hash, word);
    }
    /* The size is in the hash already, so the reads of the tail may overlap. */
    const unsigned char *rest = (const unsigned char *)span_from(text, at).data;
    size_t left = text.size - at;
    uint64_t tail = 0;
    if (left >= sizeof(uint32_t)) {
        uint32_t halves[2];
        memcpy(&halves[0], rest, sizeof halves[0]);
        memcpy(&halves[1], rest + left - sizeof halves[1], sizeof halves[1]);
        tail = table_pair(halves[0], halves[1]);
    } else if (left > 0) {
        tail = (uint64_t)rest[0] << 24 | (uint64_t)rest[left / 2] << 16 |
               (uint64_t)rest[left - 1] << 8;
    }
    return hash_combine(hash, tail);
}

bool lines_next(struct lines *lines, struct span *line)
{
    struct span rest = lines->rest;
    if (rest.size == 0) {
        return false;
    }
    if (lines->end == '\0') {
        lines->end = span_find_byte(rest, '\n') < rest.size ? '\n' : '\r';
    }
    size_t end = span_find_byte(rest, lines->end);
    lines->rest = span_from(rest, MIN(end + 1, rest.size));
    lines->number++;
    while (end > 0 && rest.data[end - 1] == '\r') {
        end--;
    }
    *line = span_slice(rest, 0, end);
    return true;
}

bool lines_are_padded(struct span text)
{
    struct lines lines = {.rest = text};
    for (struct span line; lines_next(&lines, &line);) {
        if (line.size > 0 && !span_ends_with(line, " ") && !span_ends_with(line, "\t")) {
            return false;
        }
    }
    return lines.number > 1;
}

size_t lines_number_at(struct span text, size_t offset)
{
    struct lines lines = {.rest = span_slice(text, 0, offset + 1)};
    for (struct span line; lines_next(&lines, &line);) {
    }
    return lines.number;
}
