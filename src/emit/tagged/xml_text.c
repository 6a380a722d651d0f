#include "emit/tagged/xml_text.h"

#include "base/utf8.h"

enum { RUN = 16, REPLACEMENT_CHARACTER = 0xFFFD };

static bool xml_allows(uint32_t character)
{
    if (character < ' ') {
        return character == '\t' || character == '\n' || character == '\r';
    }
    return character < 0xD800 || (character >= 0xE000 && character <= 0xFFFD) ||
           (character >= 0x10000 && character <= UTF8_LAST);
}

bool xml_is_predefined(struct span name)
{
    return span_is(name, "amp") || span_is(name, "lt") || span_is(name, "gt") ||
           span_is(name, "quot") || span_is(name, "apos");
}

/* U+FFFE and U+FFFF start with 0xEF. */
static inline unsigned char needs_care(char byte)
{
    unsigned char value = (unsigned char)byte;
    return (unsigned char)(((value < ' ') & (value != '\n')) | (value == '&') | (value == '<') |
                           (value == '>') | (value == 0xEF));
}

static size_t plain_size(struct span text)
{
    size_t at = 0;
    /* A loop of fixed length, which compilers turn into vector instructions. */
    for (; at + RUN <= text.size; at += RUN) {
        unsigned char found = 0;
        for (size_t i = 0; i < RUN; i++) {
            found |= needs_care(text.data[at + i]);
        }
        if (found != 0) {
            break;
        }
    }
    while (at < text.size && needs_care(text.data[at]) == 0) {
        at++;
    }
    return at;
}

/* A parser would turn a bare CR into LF, and in an attribute any white space into a space. */
static const char *reference_to(uint32_t character)
{
    static const char *const references[] = {
        ['\t'] = "&#9;", ['\n'] = "&#10;",  ['\r'] = "&#13;", ['"'] = "&quot;",
        ['&'] = "&amp;", ['\''] = "&apos;", ['<'] = "&lt;",   ['>'] = "&gt;"};
    return character < COUNT_OF(references) ? references[character] : NULL;
}

void xml_add_content(struct buffer *out, struct span text, bool tei)
{
    for (;;) {
        size_t at = plain_size(text);
        buffer_add(out, span_slice(text, 0, at));
        if (at == text.size) {
            return;
        }
        uint32_t character = utf8_next(text, &at);
        if (character != '\t' && reference_to(character) != NULL) {
            buffer_add_string(out, reference_to(character));
        } else if (xml_allows(character)) {
            buffer_add_character(out, character);
        } else {
            buffer_format(out, tei ? "<g type=\"char\" n=\"%u\"/>" : "<char code=\"%u\"/>",
                          character);
        }
        text = span_from(text, at);
    }
}

void xml_add_value(struct buffer *out, struct span text)
{
    size_t valid = utf8_valid_size(text);
    for (size_t at = 0; at < text.size;) {
        uint32_t character = REPLACEMENT_CHARACTER;
        if (at < valid) {
            character = utf8_next(text, &at);
        } else {
            at++;
            valid = at + utf8_valid_size(span_from(text, at));
        }
        if (reference_to(character) != NULL) {
            buffer_add_string(out, reference_to(character));
        } else {
            buffer_add_character(out, xml_allows(character) ? character : REPLACEMENT_CHARACTER);
        }
    }
}
