#include "text/entities.h"

#include "base/memory.h"
#include "base/utf8.h"

#include <libxml/HTMLparser.h>
#include <stdlib.h>

enum { LONGEST_NAME = 31 };

static uint32_t numbered(const char *digits)
{
    bool hexadecimal = digits[0] == 'x' || digits[0] == 'X';
    digits += hexadecimal;
    if (digits[strspn(digits, hexadecimal ? "0123456789abcdefABCDEF" : "0123456789")] != '\0') {
        return 0;
    }
    unsigned long number = strtoul(digits, NULL, hexadecimal ? 16 : 10);
    return number > UTF8_LAST || (number >= 0xD800 && number <= 0xDFFF) ? 0 : (uint32_t)number;
}

size_t entity_read(struct span text, uint32_t *character)
{
    text.size = MIN(text.size, LONGEST_NAME + 2);
    size_t end = span_find_byte(text, ';');
    if (!span_starts_with(text, "&") || end == text.size || span_find_byte(text, '\0') < end) {
        return 0;
    }
    char name[LONGEST_NAME + 1] = {0};
    memcpy(name, text.data + 1, end - 1);
    if (name[0] == '#') {
        *character = numbered(name + 1);
    } else {
        const htmlEntityDesc *entity = htmlEntityLookup((const xmlChar *)name);
        *character = entity != NULL ? entity->value : 0;
    }
    return *character != 0 ? end + 1 : 0;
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
