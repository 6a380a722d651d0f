#include "emit/tagged/fragment.h"

#include "emit/tagged/xml_text.h"

/* Reads a text that has a NUL after it. */
struct reader {
    struct span text;
    size_t at;
};

/* The characters beyond ASCII that XML 1.0 allows in names, and whether they may come first. */
static const struct {
    uint32_t first, last;
    bool starts;
} name_characters[] = {
    {0xB7, 0xB7, false},    {0xC0, 0xD6, true},     {0xD8, 0xF6, true},
    {0xF8, 0x2FF, true},    {0x300, 0x36F, false},  {0x370, 0x37D, true},
    {0x37F, 0x1FFF, true},  {0x200C, 0x200D, true}, {0x203F, 0x2040, false},
    {0x2070, 0x218F, true}, {0x2C00, 0x2FEF, true}, {0x3001, 0xD7FF, true},
    {0xF900, 0xFDCF, true}, {0xFDF0, 0xFFFD, true}, {0x10000, 0xEFFFF, true},
};

static inline bool fits_name(uint32_t character, bool first)
{
    if (character < 0x80) {
        return (character | 0x20) - 'a' < 26 || character == '_' || character == ':' ||
               (!first && (character - '0' < 10 || character == '-' || character == '.'));
    }
    for (size_t i = 0; i < COUNT_OF(name_characters); i++) {
        if (character >= name_characters[i].first && character <= name_characters[i].last) {
            return name_characters[i].starts || !first;
        }
    }
    return false;
}

static inline char peek(const struct reader *reader)
{
    return reader->text.data[reader->at];
}

static inline bool take(struct reader *reader, char byte)
{
    bool found = peek(reader) == byte;
    reader->at += found;
    return found;
}

static inline bool take_spaces(struct reader *reader)
{
    size_t start = reader->at;
    while (take(reader, ' ') || take(reader, '\t') || take(reader, '\n') || take(reader, '\r')) {
    }
    return reader->at > start;
}

static inline struct span take_name(struct reader *reader)
{
    size_t start = reader->at;
    for (size_t next = start; next < reader->text.size &&
                              fits_name(utf8_next(reader->text, &next), reader->at == start);) {
        reader->at = next;
    }
    return span_slice(reader->text, start, reader->at);
}

/* After the "&". */
static bool take_reference(struct reader *reader)
{
    if (!take(reader, '#')) {
        return xml_is_predefined(take_name(reader)) && take(reader, ';');
    }
    bool hexadecimal = take(reader, 'x');
    const char *digits = reader->text.data + reader->at;
    reader->at += strspn(digits, hexadecimal ? "0123456789abcdefABCDEF" : "0123456789");
    unsigned long code = strtoul(digits, NULL, hexadecimal ? 16 : 10);
    return take(reader, ';') && code <= UINT32_MAX && xml_allows((uint32_t)code);
}

/* Up to `end`, a "<" or the end of the text. */
static bool take_characters(struct reader *reader, char end)
{
    while (reader->at < reader->text.size && peek(reader) != end && peek(reader) != '<') {
        uint32_t character = utf8_next(reader->text, &reader->at);
        if (character == '&' ? !take_reference(reader) : !xml_allows(character)) {
            return false;
        }
    }
    return true;
}

static bool take_attribute(struct fragment *fragment, struct reader *reader)
{
    struct span name = take_name(reader);
    for (size_t i = 0; i < fragment->attributes.count; i++) {
        if (span_equals(name, fragment->attributes.items[i])) {
            return false;
        }
    }
    vector_push(&fragment->attributes, name);
    take_spaces(reader);
    bool equals = take(reader, '=');
    take_spaces(reader);
    char quote = peek(reader) == '\'' ? '\'' : '"';
    return name.size > 0 && equals && take(reader, quote) && take_characters(reader, quote) &&
           take(reader, quote);
}

static bool close_element(struct fragment *fragment, struct span name, struct fragment_tag *tag)
{
    if (fragment->open.count == 0) {
        return false;
    }
    tag->partner = vector_pop(&fragment->open);
    struct fragment_tag *start = &fragment->tags.items[tag->partner];
    start->partner = (uint32_t)fragment->tags.count;
    struct reader reader = {start->text, 1};
    return span_equals(name, take_name(&reader));
}

/* After the "<". */
static bool take_tag(struct fragment *fragment, struct reader *reader, struct fragment_tag *tag)
{
    tag->kind = take(reader, '/') ? FRAGMENT_END : FRAGMENT_START;
    struct span name = take_name(reader);
    if (tag->kind == FRAGMENT_END) {
        take_spaces(reader);
        return take(reader, '>') && close_element(fragment, name, tag);
    }
    fragment->attributes.count = 0;
    while (take_spaces(reader) && peek(reader) != '>' && peek(reader) != '/') {
        if (!take_attribute(fragment, reader)) {
            return false;
        }
    }
    if (take(reader, '/')) {
        tag->kind = FRAGMENT_EMPTY;
    } else {
        vector_push(&fragment->open, (uint32_t)fragment->tags.count);
    }
    return name.size > 0 && take(reader, '>');
}

static void join_pieces(struct fragment *fragment, const struct match *match)
{
    fragment->xml.size = fragment->piece_ends.count = 0;
    for (uint32_t i = 0; i < match->piece_count; i++) {
        const struct piece *piece = &match->pieces[i];
        if (piece->literal) {
            buffer_add(&fragment->xml, piece->text);
        } else {
            xml_add_value(&fragment->xml, piece->text);
        }
        vector_push(&fragment->piece_ends, fragment->xml.size);
    }
}

/* The position of the piece that holds byte `at`. `*piece` only moves on. */
static uint64_t position_at(const struct fragment *fragment, const struct match *match, size_t at,
                            size_t *piece)
{
    while (fragment->piece_ends.items[*piece] <= at) {
        ++*piece;
    }
    return match->pieces[*piece].position;
}

bool fragment_read(struct fragment *fragment, const struct match *match, bool spread)
{
    join_pieces(fragment, match);
    fragment->tags.count = fragment->open.count = 0;
    fragment->has_text = false;
    struct reader reader = {{buffer_string(&fragment->xml), fragment->xml.size}, 0};
    for (size_t piece = 0; reader.at < reader.text.size;) {
        size_t start = reader.at;
        if (!take(&reader, '<')) {
            bool taken = take_characters(&reader, '<');
            struct span text = span_slice(reader.text, start, reader.at);
            fragment->has_text |= span_trim(text).size > 0;
            if (!taken || span_find(text, SPAN("]]>")) < text.size) {
                return false;
            }
            continue;
        }
        struct fragment_tag tag = {.position = position_at(fragment, match, start, &piece)};
        if (!take_tag(fragment, &reader, &tag) ||
            (spread && position_at(fragment, match, reader.at - 1, &piece) != tag.position)) {
            return false;
        }
        tag.text = span_slice(reader.text, start, reader.at);
        vector_push(&fragment->tags, tag);
    }
    return fragment->open.count == 0;
}

void fragment_wrap(struct fragment *fragment, const struct match *match, uint64_t start,
                   uint64_t end)
{
    struct buffer *xml = &fragment->xml;
    xml->size = fragment->tags.count = 0;
    buffer_add(xml, SPAN("<match output=\""));
    size_t bare = xml->size;
    for (uint32_t i = 0; i < match->piece_count; i++) {
        xml_add_value(xml, match->pieces[i].text);
    }
    buffer_add(xml, SPAN("\">"));
    struct span tag = xml->size > bare + 2 ? buffer_span(xml) : SPAN("<match>");
    vector_push(&fragment->tags, (struct fragment_tag){FRAGMENT_START, 1, start, tag});
    vector_push(&fragment->tags, (struct fragment_tag){FRAGMENT_END, 0, end, SPAN("</match>")});
}

void fragment_free(struct fragment *fragment)
{
    buffer_free(&fragment->xml);
    vector_free(&fragment->tags);
    vector_free(&fragment->piece_ends);
    vector_free(&fragment->open);
    vector_free(&fragment->attributes);
}
