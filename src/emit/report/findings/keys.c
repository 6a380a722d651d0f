#include "emit/report/findings/keys.h"

#include "document/xml/tag.h"
#include "text/escape.h"

#include <unicode/uchar.h>

struct key key_named(struct span name)
{
    static const char *const own[] = {
        [KEY_MATCH] = "match", [KEY_OUTPUT] = "output", [KEY_FILE] = "file", [KEY_LEMMA] = "lemma"};
    for (size_t kind = 0; kind < COUNT_OF(own); kind++) {
        if (span_is(name, own[kind])) {
            return (struct key){(enum key_kind)kind, name};
        }
    }
    if (span_starts_with(name, "$")) {
        name = span_from(name, 1);
        name.size -= span_ends_with(name, "$");
        return (struct key){KEY_VARIABLE, name};
    }
    return span_starts_with(name, "@") ? (struct key){KEY_ATTRIBUTE, span_from(name, 1)}
                                       : (struct key){KEY_METADATA, name};
}

static bool writes_attribute(struct span output, struct span name)
{
    for (size_t at; (at = span_find(output, name)) < output.size;) {
        bool starts = at == 0 || byte_is_space(output.data[at - 1]);
        output = span_from(output, at + name.size);
        if (starts && (span_starts_with(output, "=") || span_starts_with(output, "\\="))) {
            return true;
        }
    }
    return false;
}

static bool label_defines(const struct label *label, const struct key *key)
{
    struct span output = label_output(label);
    if (key->kind == KEY_ATTRIBUTE) {
        return writes_attribute(output, key->name);
    }
    if (label->kind == LABEL_VARIABLE || label->kind == LABEL_CAPTURE) {
        return span_equals(label_name(label), key->name);
    }
    /* A mask whose whole output is $name$ keeps its entry there. */
    return output.size == key->name.size + 2 && span_starts_with(output, "$") &&
           span_equals(span_slice(output, 1, output.size - 1), key->name);
}

bool key_is_in_grammar(const struct key *key, const struct grammar *grammar)
{
    for (size_t i = 0; key->name.size > 0 && i < grammar->labels.count; i++) {
        if (label_defines(&grammar->labels.items[i], key)) {
            return true;
        }
    }
    return false;
}

void key_settle(struct key *key, const struct grammar *grammar)
{
    for (enum key_kind kind = KEY_VARIABLE; key->kind == KEY_METADATA && kind <= KEY_ATTRIBUTE;
         kind++) {
        if (key_is_in_grammar(&(struct key){kind, key->name}, grammar)) {
            key->kind = kind;
        }
    }
}

/* Of the first tag that has it. */
static void add_attribute(struct span name, struct span text, struct buffer *out)
{
    while ((text = span_from(text, span_find_byte(text, '<'))).size > 0) {
        size_t size = xml_tag_size(text);
        struct xml_tag tag =
            size > 0 ? xml_tag_read(span_slice(text, 0, size)) : (struct xml_tag){0};
        struct span value;
        if (xml_tag_attribute(&tag, name, &value)) {
            xml_value_add(out, value);
            return;
        }
        text = span_from(text, 1);
    }
}

/* A line end inside a match does not make it another form. */
static void add_text(const struct occurrence *occurrence, struct buffer *out)
{
    const struct passage *passage = occurrence->passage;
    size_t start = out->size;
    passage_add_flows(passage, passage_flow_at(passage, occurrence->start.byte),
                      occurrence->start.byte, occurrence->end.byte, out);
    struct buffer storage = {0};
    struct span flat = escape_flatten(span_from(buffer_span(out), start), &storage);
    if (storage.size > 0) {
        out->size = start;
        buffer_add(out, flat);
    }
    buffer_free(&storage);
}

void key_add_value(const struct key *key, const struct occurrence *occurrence,
                   const struct match *output, struct buffer *out)
{
    switch (key->kind) {
    case KEY_MATCH:
        add_text(occurrence, out);
        break;
    case KEY_OUTPUT:
        buffer_add(out, output->text);
        break;
    case KEY_FILE:
        buffer_add_string(out, occurrence->document->name);
        break;
    case KEY_LEMMA:
        buffer_add(out, output->lemma);
        break;
    case KEY_VARIABLE:
        for (uint32_t i = 0; i < output->variable_count; i++) {
            if (span_equals(output->variables[i].name, key->name)) {
                buffer_add(out, output->variables[i].value);
            }
        }
        break;
    case KEY_ATTRIBUTE:
        add_attribute(key->name, output->text, out);
        break;
    case KEY_METADATA:
        break;
    }
}

void key_fold_case(struct buffer *text, size_t from)
{
    for (; from < text->size && (unsigned char)text->data[from] < 0x80; from++) {
        text->data[from] = (char)u_tolower(text->data[from]);
    }
    if (from == text->size) {
        return;
    }
    struct span rest = {memory_copy(text->data + from, text->size - from), text->size - from};
    text->size = from;
    for (size_t at = 0; at < rest.size;) {
        buffer_add_character(text, (uint32_t)u_tolower((UChar32)utf8_next(rest, &at)));
    }
    free((char *)rest.data);
}
