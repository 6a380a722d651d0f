#include "text/entities.h"

#include "base/utf8.h"

#include <stdlib.h>

enum { LONGEST_NAME = 32, LAST_LATIN_1 = 0xFF, REPLACEMENT = 0xFFFD };

extern const struct span entities_table;

/* The rest of the name's row, or nothing. */
static struct span find_row(struct span name)
{
    size_t low = 0;
    size_t high = entities_table.size;
    while (low < high) {
        size_t start = low + (high - low) / 2;
        while (start > low && entities_table.data[start - 1] != '\n') {
            start--;
        }
        struct span row = span_from(entities_table, start);
        row.size = span_find_byte(row, '\n');
        size_t end = start + row.size + 1;
        int order = span_compare(name, span_take_field(&row, '\t'));
        if (order == 0) {
            return row;
        }
        *(order < 0 ? &high : &low) = order < 0 ? start : end;
    }
    return SPAN("");
}

static uint32_t named(struct span name, bool html4)
{
    struct span row = find_row(name);
    return row.size > 0 && (!html4 || span_ends_with(row, "\t4"))
               ? (uint32_t)strtoul(row.data, NULL, 16)
               : 0;
}

uint32_t entity_named(struct span name)
{
    return named(name, false);
}

/* Reads "&#233" or "&#xE9" and returns its size, or 0. The character is 0 if there is no such one.
 */
static size_t read_number(struct span text, uint32_t *character)
{
    bool hexadecimal = text.size > 2 && (text.data[2] | 0x20) == 'x';
    size_t first = hexadecimal ? 3 : 2;
    size_t at = first;
    uint32_t number = 0;
    for (; at < text.size; at++) {
        uint32_t digit = (uint32_t)(unsigned char)text.data[at] - '0';
        uint32_t letter = (uint32_t)((unsigned char)text.data[at] | 0x20) - 'a';
        if (digit >= 10 && (!hexadecimal || letter >= 6)) {
            break;
        }
        number = number * (hexadecimal ? 16 : 10) + (digit < 10 ? digit : letter + 10);
        number = MIN(number, UTF8_LAST + 1);
    }
    *character = number > UTF8_LAST || (number >= 0xD800 && number <= 0xDFFF) ? 0 : number;
    return at > first ? at : 0;
}

static size_t name_end(struct span text)
{
    size_t end = 1;
    while (end < MIN(text.size, LONGEST_NAME + 1) &&
           ((unsigned)(text.data[end] | 0x20) - 'a' < 26 || (unsigned)text.data[end] - '0' < 10)) {
        end++;
    }
    return end;
}

static bool has_semicolon(struct span text, size_t at)
{
    return at < text.size && text.data[at] == ';';
}

size_t entity_read(struct span text, uint32_t *character)
{
    size_t end = 0;
    *character = 0;
    if (span_starts_with(text, "&#")) {
        end = read_number(text, character);
    } else if (span_starts_with(text, "&")) {
        end = name_end(text);
        *character = named(span_slice(text, 1, end), true);
    }
    return *character != 0 && has_semicolon(text, end) ? end + 1 : 0;
}

size_t entity_read_html(struct span text, uint32_t *character)
{
    /* Pages number these as Windows-1252 does. */
    static const uint_least16_t controls[] = u"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";
    if (span_starts_with(text, "&#")) {
        size_t end = read_number(text, character);
        *character = *character == 0 ? REPLACEMENT : *character;
        *character =
            *character >= 0x80 && *character < 0xA0 ? controls[*character - 0x80] : *character;
        return end > 0 ? end + has_semicolon(text, end) : 0;
    }
    size_t end = name_end(text);
    if (has_semicolon(text, end) && (*character = entity_named(span_slice(text, 1, end))) != 0) {
        return end + 1;
    }
    /* The names of Latin-1 need no semicolon. */
    for (; end > 1; end--) {
        *character = named(span_slice(text, 1, end), true);
        if (*character != 0 && *character <= LAST_LATIN_1) {
            return end;
        }
    }
    return 0;
}

const char *entity_of_markup(uint32_t character)
{
    switch (character) {
    case '<':
        return "&lt;";
    case '>':
        return "&gt;";
    case '&':
        return "&amp;";
    case '"':
        return "&quot;";
    default:
        return NULL;
    }
}
