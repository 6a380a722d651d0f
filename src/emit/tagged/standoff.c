#include "emit/tagged/standoff.h"

#include "document/json.h"
#include "text/escape.h"

void standoff_start(struct standoff *standoff, enum source_format format)
{
    buffer_add_string(standoff->out, standoff->owed != NULL ? standoff->owed : "");
    standoff->owed = NULL;
    standoff->format = format;
    passage_reset(&standoff->held, 0);
    standoff->searched = standoff->elements.count = standoff->first = standoff->tags.size = 0;
    standoff->layout = (struct conllu_layout){0};
}

void standoff_add(struct standoff *standoff, const struct fragment *fragment)
{
    const struct fragment_tag *tags = fragment->tags.items;
    for (size_t i = 0; i < fragment->tags.count; i++) {
        if (tags[i].kind != FRAGMENT_END) {
            uint64_t to = tags[tags[i].kind == FRAGMENT_START ? tags[i].partner : i].position;
            vector_push(&standoff->elements,
                        (struct standoff_element){tags[i].position, to, standoff->tags.size,
                                                  tags[i].text.size, false});
            buffer_add(&standoff->tags, tags[i].text);
        }
    }
}

static struct xml_tag tag_of(const struct standoff *standoff,
                             const struct standoff_element *element)
{
    return xml_tag_read((struct span){standoff->tags.data + element->tag, element->tag_size});
}

static struct span value_of(struct standoff *standoff, const struct xml_attribute *attribute)
{
    standoff->value.size = 0;
    xml_value_add(&standoff->value, attribute->value);
    return buffer_span(&standoff->value);
}

static uint64_t offset_of(const struct standoff *standoff, const char *byte)
{
    return standoff->held.offset + (uint64_t)(byte - standoff->held.text.data);
}

static bool misc_has(struct span misc, struct span key)
{
    while (misc.size > 0) {
        struct span item = span_take_field(&misc, '|');
        if (span_equals(span_take_field(&item, '='), key)) {
            return true;
        }
    }
    return false;
}

static bool json_has(struct span object, struct span key)
{
    struct span value;
    return json_field(object, key, &value);
}

/* Adds "lacis", or "lacis2" and so on if an earlier run has taken that name. */
static void add_free_key(struct buffer *out, const char *stem, struct span record,
                         bool (*has)(struct span record, struct span key))
{
    size_t start = out->size;
    buffer_add_string(out, stem);
    for (uint64_t number = 2; has(record, span_from(buffer_span(out), start)); number++) {
        out->size = start + strlen(stem);
        buffer_add_number(out, number);
    }
}

static void add_percent_escaped(struct buffer *out, struct span text)
{
    for (size_t at = 0; at < text.size; at++) {
        unsigned char byte = (unsigned char)text.data[at];
        if (byte <= ' ' || strchr("%|=,;", byte) != NULL) {
            buffer_format(out, "%%%02X", byte);
        } else {
            buffer_add_byte(out, (char)byte);
        }
    }
}

/* "B-date;when:1901" on its first word, and "I-date" on the others. */
static void add_label(struct standoff *standoff, struct standoff_element *element,
                      struct buffer *out)
{
    struct xml_tag tag = tag_of(standoff, element);
    buffer_add_string(out, element->begun ? "I-" : "B-");
    buffer_add(out, tag.name);
    for (struct xml_attribute attribute;
         !element->begun && xml_attribute_next(&tag.attributes, &attribute);) {
        buffer_format(out, ";%.*s:", SPAN_ARGUMENTS(attribute.name));
        add_percent_escaped(out, value_of(standoff, &attribute));
    }
    element->begun = true;
}

/* Of the elements that touch a word. One with no text goes with the next word that it can. */
static struct span list_labels(struct standoff *standoff, uint64_t from, uint64_t to)
{
    struct standoff_element *elements = standoff->elements.items;
    while (standoff->first < standoff->elements.count && elements[standoff->first].begun &&
           elements[standoff->first].to <= from) {
        standoff->first++;
    }
    standoff->text.size = 0;
    for (size_t i = standoff->first; i < standoff->elements.count && elements[i].from <= to; i++) {
        bool touches = elements[i].from < to || elements[i].to == to;
        if (touches && (elements[i].to > from || !elements[i].begun)) {
            buffer_add_string(&standoff->text, standoff->text.size > 0 ? "," : "");
            add_label(standoff, &elements[i], &standoff->text);
        }
    }
    return buffer_span(&standoff->text);
}

static bool write_conllu(struct standoff *standoff, struct span text, struct error *error)
{
    struct conllu_line line = conllu_line_read(&standoff->layout, text);
    struct span labels = SPAN("");
    if (line.kind == CONLLU_WORD || line.kind == CONLLU_RANGE) {
        uint64_t from = offset_of(standoff, line.columns[CONLLU_FORM].data);
        uint64_t to = from + line.columns[CONLLU_FORM].size;
        if (line.kind == CONLLU_RANGE) {
            standoff->range_from = from;
            standoff->range_to = to;
        } else if (line.in_range && !standoff->source->annotations) {
            labels = list_labels(standoff, standoff->range_from, standoff->range_to);
        } else {
            labels = list_labels(standoff, from, to);
        }
    }
    struct buffer *out = standoff->out;
    struct span misc = line.columns[CONLLU_MISC];
    if (labels.size > 0 && misc.data == NULL) {
        return error_input(error, "it has no MISC column for the annotations; see --format");
    }
    if (labels.size > 0) {
        size_t start = (size_t)(misc.data - text.data);
        bool empty = span_is(misc, "_");
        buffer_add(out, span_slice(text, 0, empty ? start : start + misc.size));
        buffer_add_string(out, empty ? "" : "|");
        add_free_key(out, "Lacis", misc, misc_has);
        buffer_format(out, "=%.*s", SPAN_ARGUMENTS(labels));
        text = span_from(text, start + misc.size);
    }
    buffer_add(out, text);
    standoff->owed = line.kind == CONLLU_BLANK ? "" : span_ends_with(text, "\n") ? "\n" : "\n\n";
    return true;
}

static struct span read_between(struct standoff *standoff, uint64_t from, uint64_t to)
{
    standoff->text.size = 0;
    passage_add_reading(&standoff->held, from, to, &standoff->text);
    return buffer_span(&standoff->text);
}

/* The string that an element lies in, and how far it has been counted. */
struct json_place {
    struct span field;
    uint64_t offset, end, characters;
};

static void find_string(const struct standoff *standoff, struct span line, uint64_t offset,
                        struct json_place *place)
{
    *place = (struct json_place){.offset = offset, .end = offset};
    for (struct span fields = source_fields(standoff->source), value; fields.size > 0;) {
        struct span field = span_take_field(&fields, ',');
        if (json_field(line, field, &value) && offset_of(standoff, value.data) < offset &&
            offset < offset_of(standoff, value.data + value.size)) {
            *place = (struct json_place){field, offset_of(standoff, value.data) + 1,
                                         offset_of(standoff, value.data + value.size) - 1, 0};
        }
    }
}

static void add_json_element(struct standoff *standoff, const struct standoff_element *element,
                             struct json_place *place)
{
    struct buffer *out = standoff->out;
    place->characters += utf8_count(read_between(standoff, place->offset, element->from));
    place->offset = element->from;
    struct span text = read_between(standoff, element->from, MIN(element->to, place->end));
    struct xml_tag tag = tag_of(standoff, element);
    buffer_add_string(out, "{\"label\":");
    escape_add(out, tag.name, ESCAPE_JSON);
    buffer_add_string(out, ",\"field\":");
    escape_add(out, place->field, ESCAPE_JSON);
    buffer_add_string(out, ",\"start\":");
    buffer_add_number(out, place->characters);
    buffer_add_string(out, ",\"end\":");
    buffer_add_number(out, place->characters + utf8_count(text));
    buffer_add_string(out, ",\"text\":");
    escape_add(out, text, ESCAPE_JSON);
    size_t count = 0;
    for (struct xml_attribute attribute; xml_attribute_next(&tag.attributes, &attribute); count++) {
        buffer_add_string(out, count == 0 ? ",\"attributes\":{" : ",");
        escape_add(out, attribute.name, ESCAPE_JSON);
        buffer_add_byte(out, ':');
        escape_add(out, value_of(standoff, &attribute), ESCAPE_JSON);
    }
    buffer_add_string(out, count > 0 ? "}}" : "}");
}

static void write_json(struct standoff *standoff, struct span line)
{
    struct buffer *out = standoff->out;
    struct span object = span_trim(line);
    standoff->owed = span_ends_with(line, "\n") ? "" : "\n";
    if (object.size < 2) {
        buffer_add(out, line);
        return;
    }
    size_t brace = (size_t)(object.data - line.data) + object.size - 1;
    buffer_add(out, span_slice(line, 0, brace));
    buffer_add_string(out,
                      span_trim(span_slice(object, 1, object.size - 1)).size > 0 ? ",\"" : "\"");
    add_free_key(out, "lacis", line, json_has);
    buffer_add_string(out, "\":[");
    struct json_place place = {0};
    uint64_t end = offset_of(standoff, line.data + brace);
    for (size_t first = standoff->first; standoff->first < standoff->elements.count &&
                                         standoff->elements.items[standoff->first].from < end;
         standoff->first++) {
        const struct standoff_element *element = &standoff->elements.items[standoff->first];
        if (element->from > place.end) {
            find_string(standoff, line, element->from, &place);
        }
        buffer_add_string(out, standoff->first > first ? "," : "");
        add_json_element(standoff, element, &place);
    }
    buffer_add_byte(out, ']');
    buffer_add(out, span_from(line, brace));
}

/* Moves the elements that are still to write to the front. */
static void forget_written(struct standoff *standoff)
{
    size_t count = standoff->elements.count - standoff->first;
    if (standoff->first <= count) {
        return;
    }
    struct standoff_element *elements = standoff->elements.items;
    size_t gone = count > 0 ? elements[standoff->first].tag : standoff->tags.size;
    standoff->tags.size -= gone;
    memmove(standoff->tags.data, standoff->tags.data + gone, standoff->tags.size);
    for (size_t i = 0; i < count; i++) {
        elements[i] = elements[standoff->first + i];
        elements[i].tag -= gone;
    }
    standoff->elements.count = count;
    standoff->first = 0;
}

static bool write_lines(struct standoff *standoff, bool last, struct error *error)
{
    struct span rest = buffer_span(&standoff->held.text);
    while (rest.size > 0) {
        size_t size = 0;
        if (standoff->format == SOURCE_CONLLU) {
            size = conllu_line_size(rest, last);
        } else {
            size_t end =
                standoff->searched + span_find_byte(span_from(rest, standoff->searched), '\n');
            size = end < rest.size ? end + 1 : last ? end : 0;
            standoff->searched = size > 0 ? 0 : end;
        }
        if (size == 0) {
            break;
        }
        if (standoff->format == SOURCE_JSONL) {
            write_json(standoff, span_slice(rest, 0, size));
        } else if (!write_conllu(standoff, span_slice(rest, 0, size), error)) {
            return false;
        }
        rest = span_from(rest, size);
    }
    passage_drop(&standoff->held, passage_end(&standoff->held) - rest.size);
    forget_written(standoff);
    return true;
}

bool standoff_pass(struct standoff *standoff, const struct passage *passage, uint64_t offset,
                   struct error *error)
{
    passage_extend(&standoff->held, passage, offset);
    return write_lines(standoff, false, error);
}

bool standoff_end(struct standoff *standoff, struct error *error)
{
    return write_lines(standoff, true, error);
}

void standoff_free(struct standoff *standoff)
{
    passage_free(&standoff->held);
    vector_free(&standoff->elements);
    buffer_free(&standoff->tags);
    buffer_free(&standoff->text);
    buffer_free(&standoff->value);
}
