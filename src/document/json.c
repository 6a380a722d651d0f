#include "document/json.h"

#include <unicode/utf16.h>

enum { UNIT_SIZE = sizeof "\\uXXXX" - 1, REPLACEMENT = 0xFFFD };

static bool read_unit(struct span text, uint32_t *unit)
{
    if (text.size < UNIT_SIZE || !span_starts_with(text, "\\u")) {
        return false;
    }
    *unit = 0;
    for (size_t at = 2; at < UNIT_SIZE; at++) {
        size_t digit = span_find_byte(SPAN("0123456789abcdefABCDEF"), text.data[at]);
        if (digit == sizeof "0123456789abcdefABCDEF" - 1) {
            return false;
        }
        *unit = *unit << 4 | (uint32_t)(digit < 16 ? digit : digit - 6);
    }
    return true;
}

size_t json_escape_read(struct span text, uint32_t *character)
{
    uint32_t trail = 0;
    if (!read_unit(text, character)) {
        struct span letters = SPAN("\"\\/bfnrt");
        size_t found = text.size > 1 ? span_find_byte(letters, text.data[1]) : letters.size;
        *character = (unsigned char)"\"\\/\b\f\n\r\t"[found];
        return found < letters.size ? 2 : 0;
    }
    if (U16_IS_LEAD(*character) && read_unit(span_from(text, UNIT_SIZE), &trail) &&
        U16_IS_TRAIL(trail)) {
        *character = 0x10000 + ((*character & 0x3FF) << 10 | (trail & 0x3FF));
        return (size_t)2 * UNIT_SIZE;
    }
    *character = U16_IS_SURROGATE(*character) ? REPLACEMENT : *character;
    return UNIT_SIZE;
}

/* Each of the next few moves `rest` past what it reads, or up to its fault. */
static void skip_spaces(struct span *rest)
{
    while (rest->size > 0 && byte_is_space(rest->data[0])) {
        *rest = span_from(*rest, 1);
    }
}

static bool take_byte(struct span *rest, char byte)
{
    skip_spaces(rest);
    bool found = rest->size > 0 && rest->data[0] == byte;
    *rest = span_from(*rest, found);
    return found;
}

static bool take_string(struct span *rest)
{
    if (!take_byte(rest, '"')) {
        return false;
    }
    for (size_t quote = span_find_byte(*rest, '"'); quote < rest->size;) {
        size_t escape = span_find_byte(span_slice(*rest, 0, quote), '\\');
        *rest = span_from(*rest, escape);
        if (escape == quote) {
            return take_byte(rest, '"');
        }
        uint32_t character = 0;
        size_t size = json_escape_read(*rest, &character);
        if (size == 0) {
            return false;
        }
        *rest = span_from(*rest, size);
        quote = escape + size <= quote ? quote - escape - size : span_find_byte(*rest, '"');
    }
    return false;
}

static bool take_scalar(struct span *rest)
{
    static const char *const words[] = {"true", "false", "null", "NaN", "Infinity", "-Infinity"};
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        if (span_starts_with(*rest, words[i])) {
            *rest = span_from(*rest, strlen(words[i]));
            return true;
        }
    }
    size_t size = 0;
    while (size < rest->size && rest->data[size] != '\0' &&
           strchr("0123456789+-.eE", rest->data[size]) != NULL) {
        size++;
    }
    if (size == 0 || rest->data[size - 1] < '0' || rest->data[size - 1] > '9') {
        return take_string(rest);
    }
    *rest = span_from(*rest, size);
    return true;
}

/* `closers` has the bracket that each open object or array waits for, so that depth costs no
 * stack. */
static bool take_nested(struct span *rest, struct buffer *closers)
{
    do {
        if (closers->size > 0 && closers->data[closers->size - 1] == '}' &&
            !(take_string(rest) && take_byte(rest, ':'))) {
            return false;
        }
        char closer = (char)(take_byte(rest, '{') ? '}' : take_byte(rest, '[') ? ']' : '\0');
        if (closer != '\0' && !take_byte(rest, closer)) {
            buffer_add_byte(closers, closer);
            continue;
        }
        if (closer == '\0' && !take_scalar(rest)) {
            return false;
        }
        while (closers->size > 0 && !take_byte(rest, ',')) {
            if (!take_byte(rest, closers->data[--closers->size])) {
                return false;
            }
        }
    } while (closers->size > 0);
    return true;
}

static bool take_value(struct span *rest, struct span *value)
{
    struct buffer closers = {0};
    skip_spaces(rest);
    *value = *rest;
    bool taken = take_nested(rest, &closers);
    value->size -= rest->size;
    buffer_free(&closers);
    return taken;
}

bool json_check(struct span text, size_t *fault)
{
    struct span rest = text;
    struct span value;
    bool taken = take_value(&rest, &value);
    skip_spaces(&rest);
    *fault = text.size - rest.size;
    return taken && rest.size == 0;
}

void json_string_add(struct buffer *out, struct span value)
{
    if (value.size < 2 || value.data[0] != '"') {
        buffer_add(out, value);
        return;
    }
    for (struct span rest = span_slice(value, 1, value.size - 1); rest.size > 0;) {
        uint32_t character = 0;
        size_t size = rest.data[0] == '\\' ? json_escape_read(rest, &character) : 0;
        if (size > 0) {
            buffer_add_character(out, character);
        } else {
            size = MAX(span_find_byte(rest, '\\'), 1);
            buffer_add(out, span_slice(rest, 0, size));
        }
        rest = span_from(rest, size);
    }
}

static bool find_member(struct span object, struct span name, struct span *value)
{
    struct buffer key = {0};
    bool found = false;
    struct span quoted;
    struct span member;
    for (bool more = take_byte(&object, '{');
         more && take_value(&object, &quoted) && take_byte(&object, ':') &&
         take_value(&object, &member);
         more = take_byte(&object, ',')) {
        key.size = 0;
        json_string_add(&key, quoted);
        if (span_equals(buffer_span(&key), name)) {
            *value = member;
            found = true;
        }
    }
    buffer_free(&key);
    return found;
}

bool json_field(struct span object, struct span path, struct span *value)
{
    while (!find_member(object, path, value)) {
        struct span first = span_take_field(&path, '.');
        if (path.size == 0 || !find_member(object, first, &object)) {
            return false;
        }
    }
    return true;
}
