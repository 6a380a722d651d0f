#include "document/xml/tag.h"

#include "base/utf8.h"
#include "text/entities.h"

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

static inline bool is_quote(char byte)
{
    return byte == '"' || byte == '\'';
}

static inline size_t after_spaces(struct span text, size_t at)
{
    while (at < text.size && byte_is_space(text.data[at])) {
        at++;
    }
    return at;
}

size_t xml_tag_size(struct span text)
{
    for (size_t at = 1; at < text.size;) {
        char byte = text.data[at++];
        if (byte == '>') {
            return at;
        }
        if (byte == '=') {
            at = after_spaces(text, at);
            if (at < text.size && is_quote(text.data[at])) {
                at += 2 + span_find_byte(span_from(text, at + 1), text.data[at]);
            }
        }
    }
    return 0;
}

struct xml_tag xml_tag_read(struct span text)
{
    struct xml_tag tag = {XML_TAG_OTHER, SPAN(""), SPAN("")};
    if (text.size < 3 || text.data[0] != '<' || text.data[text.size - 1] != '>') {
        return tag;
    }
    size_t from = 1;
    size_t to = text.size - 1;
    if (text.data[1] == '/') {
        tag.kind = XML_TAG_END;
        from++;
    } else if (text.data[1] != '!' && text.data[1] != '?') {
        tag.kind = text.data[to - 1] == '/' ? XML_TAG_EMPTY : XML_TAG_START;
        to -= tag.kind == XML_TAG_EMPTY;
    }
    size_t end = from;
    while (end < to && !byte_is_space(text.data[end]) && text.data[end] != '/') {
        end++;
    }
    tag.name = span_slice(text, from, end);
    tag.attributes = span_slice(text, end, to);
    return tag;
}

/* After the "=". Returns where the value ends. */
static size_t read_value(struct span text, size_t at, struct span *value)
{
    size_t end = at;
    if (at < text.size && is_quote(text.data[at])) {
        end += 1 + span_find_byte(span_from(text, at + 1), text.data[at]);
        *value = span_slice(text, at + 1, end);
        return MIN(end + 1, text.size);
    }
    while (end < text.size && !byte_is_space(text.data[end])) {
        end++;
    }
    *value = span_slice(text, at, end);
    return end;
}

bool xml_attribute_next(struct span *attributes, struct xml_attribute *attribute)
{
    struct span text = span_from(*attributes, after_spaces(*attributes, 0));
    size_t end = 0;
    while (end < text.size && text.data[end] != '=' && !byte_is_space(text.data[end])) {
        end++;
    }
    attribute->name = span_slice(text, 0, end);
    attribute->value = SPAN("");
    size_t equals = after_spaces(text, end);
    if (equals < text.size && text.data[equals] == '=') {
        end = read_value(text, after_spaces(text, equals + 1), &attribute->value);
    }
    attribute->text = span_slice(text, 0, end);
    *attributes = span_from(text, end);
    return end > 0;
}

bool xml_tag_attribute(const struct xml_tag *tag, struct span name, struct span *value)
{
    struct span rest = tag->attributes;
    for (struct xml_attribute attribute; xml_attribute_next(&rest, &attribute);) {
        if (span_equals(attribute.name, name)) {
            *value = attribute.value;
            return true;
        }
    }
    return false;
}

void xml_value_add(struct buffer *out, struct span value)
{
    for (size_t at = 0; at < value.size;) {
        uint32_t character = 0;
        size_t size = value.data[at] == '&' ? entity_read(span_from(value, at), &character) : 0;
        if (size > 0) {
            buffer_add_character(out, character);
        } else if (!byte_is_space(value.data[at])) {
            buffer_add_byte(out, value.data[at]);
        } else if (!span_starts_with(span_from(value, at), "\r\n")) {
            buffer_add_byte(out, ' ');
        }
        at += MAX(size, 1);
    }
}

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

size_t xml_name_size(struct span text)
{
    size_t size = 0;
    for (size_t next = 0; next < text.size && fits_name(utf8_next(text, &next), size == 0);) {
        size = next;
    }
    return size;
}

static inline bool is_character(uint32_t character)
{
    if (character < ' ') {
        return character == '\t' || character == '\n' || character == '\r';
    }
    return character < 0xD800 ||
           (character >= 0xE000 && character != 0xFFFE && character != 0xFFFF);
}

static bool starts_reference(struct span text)
{
    uint32_t character = 0;
    if (entity_read(text, &character) == 0) {
        return false;
    }
    return text.data[1] == '#' ? text.data[2] != 'X' && is_character(character) : character < 0x80;
}

static bool check_characters(struct span text)
{
    for (size_t at = 0; at < text.size;) {
        size_t start = at;
        uint32_t character = utf8_next(text, &at);
        if (character == '<' || !is_character(character) ||
            (character == '&' && !starts_reference(span_from(text, start)))) {
            return false;
        }
    }
    return true;
}

bool xml_text_check(struct span text)
{
    return check_characters(text) && !span_contains(text, SPAN("]]>"));
}

static bool is_name(struct span name)
{
    return name.size > 0 && xml_name_size(name) == name.size;
}

static bool is_quoted(const struct xml_attribute *attribute)
{
    const char *after = attribute->value.data + attribute->value.size;
    return attribute->text.size > attribute->name.size &&
           after + 1 == attribute->text.data + attribute->text.size && is_quote(*after);
}

bool xml_tag_check(struct span text)
{
    struct xml_tag tag = xml_tag_read(text);
    if (tag.kind == XML_TAG_OTHER || !is_name(tag.name)) {
        return false;
    }
    struct xml_attribute attribute;
    for (struct span before = tag.attributes; xml_attribute_next(&tag.attributes, &attribute);
         before = tag.attributes) {
        struct span again;
        if (tag.kind == XML_TAG_END || !byte_is_space(before.data[0]) || !is_name(attribute.name) ||
            !is_quoted(&attribute) || !check_characters(attribute.value) ||
            xml_tag_attribute(&tag, attribute.name, &again)) {
            return false;
        }
    }
    return true;
}

/* From `charset="…"`, or from `content="text/html; charset=…"`. */
static struct span charset_of(struct span attributes)
{
    for (struct xml_attribute attribute; xml_attribute_next(&attributes, &attribute);) {
        if (span_is_in_any_case(attribute.name, "charset")) {
            return span_trim(attribute.value);
        }
        struct span rest = attribute.value;
        if (span_is_in_any_case(attribute.name, "content") &&
            span_is_in_any_case(span_trim(span_take_field(&rest, ';')), "text/html") &&
            span_is_in_any_case(span_trim(span_take_field(&rest, '=')), "charset")) {
            return span_trim(rest);
        }
    }
    return SPAN("");
}

struct span xml_declared_encoding(struct span text)
{
    struct span encoding = SPAN("");
    struct xml_tag tag = xml_tag_read(span_slice(text, 0, xml_tag_size(text)));
    if (span_is(tag.name, "?xml")) {
        xml_tag_attribute(&tag, SPAN("encoding"), &encoding);
    } else if (span_is_in_any_case(tag.name, "meta")) {
        encoding = charset_of(tag.attributes);
    }
    return encoding;
}
