#include "text/escape.h"

#include "base/lanes.h"
#include "base/utf8.h"
#include "text/entities.h"

enum {
    DELETE = 0x7F,
    LAST_CONTROL = 0x9F,
    FIRST_PICTURE = 0x2400, /* ␀, then one for each control character of ASCII */
    DELETE_PICTURE = 0x2421,
    REPLACEMENT = 0xFFFD,
};

static const char hexadecimal[] = "0123456789ABCDEF";

#define IN(style) (1U << (style))

/* The styles in which a printable character of ASCII does not stand for itself. */
static const unsigned char reserved[DELETE] = {
    ['\\'] = IN(ESCAPE_TSV) | IN(ESCAPE_JSON),
    ['"'] = IN(ESCAPE_CSV) | IN(ESCAPE_JSON) | IN(ESCAPE_XML),
    ['<'] = IN(ESCAPE_JSON) | IN(ESCAPE_XML),
    ['>'] = IN(ESCAPE_XML),
    ['&'] = IN(ESCAPE_XML),
};

/* Whether any of sixteen bytes is more than plain ASCII and two-byte letters, in some style. The
 * byte before them is read too. */
static inline bool needs_a_look(const char *bytes)
{
    byte_lanes lanes = lanes_at(bytes);
    lane_truths after_lead = (lane_truths)(lanes_at(bytes - 1) >= 0xC3);
    lane_truths odd = (lane_truths)((lanes < ' ') | (lanes == DELETE) | (lanes == '\\') |
                                    (lanes == '"') | ((lanes | 2) == '>') | (lanes == '&') |
                                    (lanes >= 0xE0) | ((lanes >= 0xC0) & (lanes < 0xC3)));
    return lanes_any(odd | (after_lead == lanes_start_characters(lanes)));
}

/* `at` is after a plain character, and so is the result. The last lanes overlap those before. */
static size_t skip_lanes(struct span text, size_t at)
{
    while (at + LANE_COUNT <= text.size && !needs_a_look(text.data + at)) {
        at += LANE_COUNT;
    }
    if (at + LANE_COUNT > text.size && text.size > LANE_COUNT &&
        !needs_a_look(text.data + text.size - LANE_COUNT)) {
        at = text.size;
    }
    return at - ((unsigned char)text.data[at - 1] >= 0xC3);
}

/* The end of the run from `at` that needs no closer look: plain ASCII and two-byte letters. */
static size_t skip_plain(struct span text, size_t at, enum escape_style style)
{
    unsigned mask = IN(style);
    for (size_t retry = at; at < text.size;) {
        unsigned byte = (unsigned char)text.data[at];
        if (byte >= ' ' && byte < DELETE && (reserved[byte] & mask) == 0) {
            at++;
        } else if (byte >= 0xC3 && byte < 0xE0 && at + 1 < text.size &&
                   utf8_continues(text.data[at + 1])) {
            at += 2;
        } else {
            break;
        }
        if (at >= retry) {
            at = skip_lanes(text, at);
            retry = at + LANE_COUNT;
        }
    }
    return at;
}

static void add_hexadecimal(struct buffer *out, const char *prefix, uint32_t value, unsigned digits)
{
    buffer_add_string(out, prefix);
    while (digits-- > 0) {
        buffer_add_byte(out, hexadecimal[value >> (4 * digits) & 0xF]);
    }
}

/* Besides control characters: what ends a line, what reorders the rest of one, and what XML bars.
 */
static bool is_unruly(uint32_t character)
{
    return character <= LAST_CONTROL || (character >= 0x2028 && character <= 0x202E) ||
           (character >= 0x2066 && character <= 0x2069) || character == 0xFFFE ||
           character == 0xFFFF;
}

static const char *name_in_xml(uint32_t character)
{
    switch (character) {
    case '\t':
        return "&#9;";
    case '\n':
        return "&#10;";
    case '\r':
        return "&#13;";
    default:
        return entity_of_markup(character);
    }
}

static const char *name_with_backslash(uint32_t character)
{
    switch (character) {
    case '\\':
        return "\\\\";
    case '"':
        return "\\\"";
    case '\t':
        return "\\t";
    case '\n':
        return "\\n";
    case '\r':
        return "\\r";
    default:
        return NULL;
    }
}

static void add_special(struct buffer *out, struct span bytes, enum escape_style style)
{
    uint32_t character = utf8_first(bytes);
    const char *name = NULL;
    if (style == ESCAPE_XML) {
        name = name_in_xml(character);
    } else if (style == ESCAPE_TSV || style == ESCAPE_JSON) {
        name = name_with_backslash(character);
    } else if (character == '"') {
        name = "\"\"";
    }
    if (name != NULL) {
        buffer_add_string(out, name);
    } else if (style == ESCAPE_JSON) {
        add_hexadecimal(out, "\\u", character, 4);
    } else if (style == ESCAPE_TSV) {
        for (size_t at = 0; at < bytes.size; at++) {
            add_hexadecimal(out, "\\x", (unsigned char)bytes.data[at], 2);
        }
    } else if (character <= DELETE) {
        buffer_add_character(out, character < ' ' ? FIRST_PICTURE + character : DELETE_PICTURE);
    } else if (style == ESCAPE_XML && character < REPLACEMENT) {
        add_hexadecimal(out, "&#x", character, 4);
        buffer_add_byte(out, ';');
    } else {
        buffer_add_character(out, REPLACEMENT);
    }
}

/* Adds the character or the stray byte that starts `text`, and returns its size. */
static size_t add_one(struct buffer *out, struct span text, enum escape_style style)
{
    size_t size = 0;
    uint32_t character = utf8_next(text, &size);
    struct span bytes = span_slice(text, 0, size);
    if (utf8_valid_size(bytes) < size) {
        add_hexadecimal(out, style == ESCAPE_JSON ? "\\\\x" : "\\x", (unsigned char)*text.data, 2);
        return 1;
    }
    if (is_unruly(character)) {
        add_special(out, bytes, style);
    } else {
        buffer_add(out, bytes);
    }
    return size;
}

/* A spreadsheet may trim a cell before it looks for a formula. */
static bool starts_formula(struct span text)
{
    text = span_trim(text);
    return text.size > 0 && span_find_byte(SPAN("=+-@"), *text.data) < 4;
}

void escape_add(struct buffer *out, struct span text, enum escape_style style)
{
    bool quoted = style == ESCAPE_CSV || style == ESCAPE_JSON;
    if (quoted) {
        buffer_add_byte(out, '"');
    }
    if (style == ESCAPE_CSV && starts_formula(text)) {
        buffer_add_byte(out, '\'');
    }
    for (size_t at = 0; at < text.size;) {
        size_t end = skip_plain(text, at, style);
        buffer_add(out, span_slice(text, at, end));
        at = end < text.size ? end + add_one(out, span_from(text, end), style) : end;
    }
    if (quoted) {
        buffer_add_byte(out, '"');
    }
}

bool escape_undo_tsv(struct buffer *out, struct span field)
{
    struct span digits = span_of(hexadecimal);
    for (;;) {
        size_t at = span_find_byte(field, '\\');
        buffer_add(out, span_slice(field, 0, at));
        if (at + 1 >= field.size) {
            return at == field.size;
        }
        size_t letter = span_find_byte(SPAN("\\tnr"), field.data[at + 1]);
        if (letter < 4) {
            buffer_add_byte(out, "\\\t\n\r"[letter]);
            field = span_from(field, at + 2);
            continue;
        }
        if (field.data[at + 1] != 'x' || at + 4 > field.size) {
            return false;
        }
        size_t high = span_find_byte(digits, field.data[at + 2]);
        size_t low = span_find_byte(digits, field.data[at + 3]);
        if (high == digits.size || low == digits.size) {
            return false;
        }
        buffer_add_byte(out, (char)(high << 4 | low));
        field = span_from(field, at + 4);
    }
}

static bool is_blank(char byte)
{
    return byte == ' ' || (byte >= '\t' && byte <= '\r');
}

static inline bool is_uneven(const char *bytes)
{
    byte_lanes lanes = lanes_at(bytes);
    return lanes_any((lane_truths)((lanes < ' ') | ((lanes | lanes_at(bytes - 1)) == ' ')));
}

/* False for a control character, or a space after another. */
static bool is_flat(struct span text)
{
    bool uneven = text.size > 0 && (unsigned char)text.data[0] < ' ';
    if (text.size > LANE_COUNT) {
        for (size_t at = 1; at + LANE_COUNT < text.size; at += LANE_COUNT) {
            uneven |= is_uneven(text.data + at);
        }
        return !uneven && !is_uneven(text.data + text.size - LANE_COUNT);
    }
    for (size_t at = 1; at < text.size; at++) {
        unsigned char byte = (unsigned char)text.data[at];
        uneven |= (byte < ' ') | ((byte | text.data[at - 1]) == ' ');
    }
    return !uneven;
}

struct span escape_flatten(struct span text, struct buffer *storage)
{
    if (is_flat(text)) {
        return text;
    }
    storage->size = 0;
    char *out = buffer_reserve(storage, text.size);
    size_t size = 0;
    for (size_t at = 0; at < text.size; at++) {
        if (!is_blank(text.data[at])) {
            out[size++] = text.data[at];
        } else if (size == 0 || out[size - 1] != ' ') {
            out[size++] = ' ';
        }
    }
    storage->size = size;
    return buffer_span(storage);
}
