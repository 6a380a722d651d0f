#include "document/xml/outline.h"

/* HTML may leave any number of elements open, and each must not cost a longer search. */
enum { SEARCHED_DEPTH = 256, LONGEST_TEXT = 1000 };

/* A header has many dates. That of the work beats that of a copy, and that of the file is last. */
static const struct {
    const char *element, *within, *type;
} dates[] = {
    {"date", "publicationStmt", NULL},  {"date", "bibl", "digitalSource"},
    {"date", "sourceDesc", NULL},       {"event", "standOff", NULL},
    {"date", "bibl", "originalSource"}, {"date", "creation", NULL},
    {"date", "bibl", "firstEdition"},
};

enum { DATE_OF_COPY = 2, DATE_OF_SOURCE = 3 };

static bool is_named(const struct outline_element *element, const char *name)
{
    return span_is(buffer_span(&element->name), name);
}

static bool find_attribute(const struct outline_element *element, struct span name,
                           struct span *value)
{
    struct xml_tag tag = {.attributes = buffer_span(&element->attributes)};
    return xml_tag_attribute(&tag, name, value) && value->size > 0;
}

static bool add_attribute(const struct outline_element *element, struct span name,
                          struct buffer *out)
{
    struct span value;
    bool found = find_attribute(element, name, &value);
    if (found) {
        xml_value_add(out, value);
    }
    return found;
}

static size_t floor_of(const struct outline *outline)
{
    return outline->depth - MIN(outline->depth, SEARCHED_DEPTH);
}

static bool is_within(const struct outline *outline, const char *name, const char *type)
{
    for (size_t i = outline->depth; i-- > floor_of(outline);) {
        struct span value;
        if (is_named(&outline->elements.items[i], name)) {
            return type == NULL ||
                   (find_attribute(&outline->elements.items[i], SPAN("type"), &value) &&
                    span_is(value, type));
        }
    }
    return false;
}

static struct outline_element *nearest_division(const struct outline *outline)
{
    for (size_t i = outline->depth; i-- > floor_of(outline);) {
        if (outline->elements.items[i].division != 0) {
            return &outline->elements.items[i];
        }
    }
    return NULL;
}

/* <div>, and <div1> to <div7>. */
static void number_division(struct outline *outline, struct outline_element *element)
{
    struct span name = buffer_span(&element->name);
    uint64_t level;
    if (!span_starts_with(name, "div") ||
        (name.size > strlen("div") && !span_to_number(span_from(name, strlen("div")), &level))) {
        return;
    }
    const struct outline_element *above = nearest_division(outline);
    struct span type = {0};
    find_attribute(element, SPAN("type"), &type);
    uint64_t key = hash_combine(span_hash(type), above != NULL ? above->division : 0);
    uint32_t before = table_get(&outline->ranks, key);
    element->rank = before != NONE ? before + 1 : 1;
    table_replace(&outline->ranks, key, element->rank);
    element->division = ++outline->divisions;
}

static unsigned worth_of_date(const struct outline *outline, const struct outline_element *element)
{
    unsigned worth = 0;
    for (unsigned i = 0; i < COUNT_OF(dates); i++) {
        if (is_named(element, dates[i].element) &&
            is_within(outline, dates[i].within, dates[i].type) &&
            (i + 1 != DATE_OF_SOURCE || worth != DATE_OF_COPY)) {
            worth = i + 1;
        }
    }
    bool in_header = is_within(outline, "teiHeader", NULL) || is_within(outline, "standOff", NULL);
    return worth > 0 && in_header && !is_within(outline, "author", NULL) ? worth : 0;
}

static enum outline_text text_in_author(struct outline *outline,
                                        const struct outline_element *element,
                                        enum outline_text outer)
{
    static const char *const asides[] = {"idno", "note", "affiliation", "email"};
    bool other = is_named(element, "persName") && ++outline->names > 1;
    for (size_t i = 0; i < COUNT_OF(asides); i++) {
        other |= is_named(element, asides[i]);
    }
    if (is_named(element, "surname")) {
        return OUTLINE_SURNAME;
    }
    if (is_named(element, "forename") || is_named(element, "nameLink")) {
        return OUTLINE_FORENAME;
    }
    return other ? OUTLINE_NOWHERE : outer;
}

static enum outline_text text_of(struct outline *outline, const struct outline_element *element)
{
    if (outline->depth == 0) {
        return OUTLINE_NOWHERE;
    }
    const struct outline_element *parent = &outline->elements.items[outline->depth - 1];
    if (parent->text >= OUTLINE_ONE_AUTHOR && parent->text <= OUTLINE_FORENAME) {
        return text_in_author(outline, element, parent->text);
    }
    if (parent->text != OUTLINE_NOWHERE) {
        return is_named(element, "note") ? OUTLINE_NOWHERE : parent->text;
    }
    bool states_title = is_named(parent, "titleStmt") && !is_within(outline, "sourceDesc", NULL);
    if (is_named(element, "title") && outline->texts[OUTLINE_TITLE].size == 0 &&
        (states_title || is_named(parent, "head"))) {
        return OUTLINE_TITLE;
    }
    if (is_named(element, "author") && states_title) {
        outline->names = 0;
        return OUTLINE_ONE_AUTHOR;
    }
    if (is_named(element, "head") && parent->division != 0 && parent->head.size == 0) {
        return OUTLINE_HEAD;
    }
    return is_named(element, "speaker") ? OUTLINE_SPEAKER : OUTLINE_NOWHERE;
}

/* Of the events of a play's life, the earliest counts. */
static void read_date(struct outline *outline, struct outline_element *element)
{
    unsigned worth = worth_of_date(outline, element);
    struct buffer *date = &outline->texts[OUTLINE_DATE];
    struct span when = {0};
    bool given = worth > 0 && find_attribute(element, SPAN("when"), &when);
    bool event = is_named(element, "event");
    bool earlier =
        event && worth == outline->date_worth && span_compare(when, buffer_span(date)) < 0;
    if (given && (worth > outline->date_worth || earlier)) {
        date->size = 0;
        xml_value_add(date, when);
        outline->date_worth = worth;
    } else if (!given && !event && worth > outline->date_worth) {
        element->text = OUTLINE_DATE;
    }
}

static void read_meta(struct outline *outline, const struct outline_element *element)
{
    struct span name = {0};
    find_attribute(element, SPAN("name"), &name);
    bool author = span_is_in_any_case(name, "author");
    if (author || span_is_in_any_case(name, "date")) {
        struct buffer *text = &outline->texts[author ? OUTLINE_AUTHORS : OUTLINE_DATE];
        text->size = 0;
        add_attribute(element, SPAN("content"), text);
    }
}

void outline_open(struct outline *outline, const struct xml_tag *tag)
{
    vector_lengthen(&outline->elements, outline->depth + 1, 0);
    struct outline_element *element = &outline->elements.items[outline->depth];
    element->name.size = element->attributes.size = element->head.size = 0;
    buffer_add(&element->name, xml_local_name(tag->name));
    buffer_add(&element->attributes, tag->attributes);
    element->division = 0;
    number_division(outline, element);
    element->text = text_of(outline, element);
    if (is_named(element, "teiHeader")) {
        outline->texts[OUTLINE_TITLE].size = outline->texts[OUTLINE_AUTHORS].size = 0;
        outline->texts[OUTLINE_DATE].size = outline->date_worth = 0;
        table_clear(&outline->ranks);
    } else if (is_named(element, "meta")) {
        read_meta(outline, element);
    } else if (is_named(element, "date") || is_named(element, "event")) {
        read_date(outline, element);
    }
    element->gathers = outline->depth > 0 && element->text != element[-1].text;
    if (element->gathers && (element->text == OUTLINE_SPEAKER || element->text == OUTLINE_HEAD)) {
        outline->texts[element->text].size = 0;
    }
    outline->depth++;
    if (is_named(element, "lb") || is_named(element, "surname") || is_named(element, "forename") ||
        is_named(element, "nameLink")) {
        outline_read_text(outline, SPAN(" "));
    }
}

/* A date is gathered apart, since an empty one must not take the place of a lesser. */
static struct buffer *gathered(struct outline *outline, enum outline_text text)
{
    return &outline->texts[text == OUTLINE_DATE ? OUTLINE_NOWHERE : text];
}

void outline_read_text(struct outline *outline, struct span text)
{
    enum outline_text kind =
        outline->depth > 0 ? outline->elements.items[outline->depth - 1].text : OUTLINE_NOWHERE;
    struct buffer *out = gathered(outline, kind);
    for (size_t at = 0; kind != OUTLINE_NOWHERE && at < text.size; at++) {
        bool full = out->size >= LONGEST_TEXT && ((unsigned char)text.data[at] & 0xC0) != 0x80;
        if (full || out->size >= LONGEST_TEXT + 3) {
            outline->elements.items[outline->depth - 1].text = OUTLINE_NOWHERE;
            return;
        }
        if (!byte_is_space(text.data[at])) {
            buffer_add_byte(out, text.data[at]);
        } else if (out->size > 0 && out->data[out->size - 1] != ' ') {
            buffer_add_byte(out, ' ');
        }
    }
}

static void add_part(struct buffer *out, const char *separator, struct buffer *part)
{
    struct span text = span_trim(buffer_span(part));
    buffer_add_string(out, out->size > 0 && text.size > 0 ? separator : "");
    buffer_add(out, text);
    part->size = 0;
}

/* A name in parts comes as "Surname, Forename", whatever their order and whatever else is there. */
static void add_author(struct outline *outline)
{
    struct buffer *texts = outline->texts;
    if (span_trim(buffer_span(&texts[OUTLINE_SURNAME])).size > 0) {
        texts[OUTLINE_ONE_AUTHOR].size = 0;
        add_part(&texts[OUTLINE_ONE_AUTHOR], "", &texts[OUTLINE_SURNAME]);
    }
    add_part(&texts[OUTLINE_ONE_AUTHOR], ", ", &texts[OUTLINE_FORENAME]);
    add_part(&texts[OUTLINE_AUTHORS], "; ", &texts[OUTLINE_ONE_AUTHOR]);
}

static void close_innermost(struct outline *outline)
{
    struct outline_element *element = &outline->elements.items[--outline->depth];
    struct buffer *text = gathered(outline, element->text);
    if (is_named(element, "sp")) {
        outline->texts[OUTLINE_SPEAKER].size = 0;
    }
    if (!element->gathers) {
        return;
    }
    if (element->text == OUTLINE_ONE_AUTHOR) {
        add_author(outline);
    } else if (element->text == OUTLINE_HEAD) {
        add_part(&element[-1].head, "", text);
    } else if (element->text == OUTLINE_DATE && text->size > 0) {
        outline->texts[OUTLINE_DATE].size = 0;
        add_part(&outline->texts[OUTLINE_DATE], "", text);
        outline->date_worth = worth_of_date(outline, element);
    }
}

void outline_close(struct outline *outline, struct span name)
{
    for (size_t i = outline->depth; i-- > floor_of(outline);) {
        if (span_equals(buffer_span(&outline->elements.items[i].name), xml_local_name(name))) {
            while (outline->depth > i) {
                close_innermost(outline);
            }
            return;
        }
    }
}

void outline_free(struct outline *outline)
{
    for (size_t i = 0; i < outline->elements.count; i++) {
        buffer_free(&outline->elements.items[i].name);
        buffer_free(&outline->elements.items[i].attributes);
        buffer_free(&outline->elements.items[i].head);
    }
    for (size_t i = 0; i < OUTLINE_TEXT_COUNT; i++) {
        buffer_free(&outline->texts[i]);
    }
    vector_free(&outline->elements);
    table_free(&outline->ranks);
    *outline = (struct outline){0};
}

/* Of the nearest element with that name, or with "*" of the nearest that has the attribute. */
static bool find_inherited(const struct outline *outline, struct span name, struct span attribute,
                           struct span *value)
{
    for (size_t i = outline->depth; i-- > floor_of(outline);) {
        const struct outline_element *element = &outline->elements.items[i];
        if ((span_is(name, "*") || span_equals(buffer_span(&element->name), name)) &&
            find_attribute(element, attribute, value)) {
            return true;
        }
    }
    return false;
}

/* "act 1 / scene 2". */
static void add_divisions(const struct outline *outline, struct buffer *out)
{
    size_t start = out->size;
    for (size_t i = floor_of(outline); i < outline->depth; i++) {
        const struct outline_element *element = &outline->elements.items[i];
        if (element->division == 0) {
            continue;
        }
        buffer_add_string(out, out->size > start ? " / " : "");
        buffer_add_string(out, add_attribute(element, SPAN("type"), out) ? " " : "div ");
        if (!add_attribute(element, SPAN("n"), out)) {
            buffer_add_number(out, element->rank);
        }
    }
}

/* who="#a #b" points to people, and <speaker> only prints their names. */
static void add_speaker(const struct outline *outline, struct buffer *out)
{
    struct span who;
    if (!find_inherited(outline, SPAN("*"), SPAN("who"), &who)) {
        bool whole = outline->depth > 0 &&
                     outline->elements.items[outline->depth - 1].text != OUTLINE_SPEAKER;
        struct span label = span_trim(buffer_span(&outline->texts[OUTLINE_SPEAKER]));
        buffer_add(out, span_slice(label, 0, whole ? label.size - span_ends_with(label, ".") : 0));
        return;
    }
    for (size_t start = out->size; who.size > 0;) {
        struct span one = span_take_field(&who, ' ');
        buffer_add_string(out, out->size > start && one.size > 0 ? " " : "");
        xml_value_add(out, span_from(one, span_starts_with(one, "#")));
    }
}

enum outline_field {
    FIELD_TITLE,
    FIELD_AUTHOR,
    FIELD_DATE,
    FIELD_SPEAKER,
    FIELD_DIV,
    FIELD_HEAD,
    FIELD_ID
};

static const char *const field_names[] = {"title", "author", "date", "speaker",
                                          "div",   "head",   "id",   "xml:id"};

static size_t field_named(struct span name)
{
    size_t field = 0;
    while (field < COUNT_OF(field_names) && !span_is(name, field_names[field])) {
        field++;
    }
    return field;
}

bool outline_knows(struct span field)
{
    return field_named(field) < COUNT_OF(field_names) || span_find_byte(field, '@') < field.size;
}

bool outline_add_value(const struct outline *outline, struct span field, struct buffer *out)
{
    size_t start = out->size;
    size_t known = field_named(field);
    struct span value;
    if (known <= FIELD_DATE) {
        buffer_add(out, span_trim(buffer_span(&outline->texts[OUTLINE_TITLE + known])));
    } else if (known == FIELD_SPEAKER) {
        add_speaker(outline, out);
    } else if (known == FIELD_DIV) {
        add_divisions(outline, out);
    } else if (known == FIELD_HEAD) {
        const struct outline_element *division = nearest_division(outline);
        buffer_add(out, division != NULL ? buffer_span(&division->head) : SPAN(""));
    } else if (known < COUNT_OF(field_names)) {
        if (find_inherited(outline, SPAN("*"), SPAN("xml:id"), &value) ||
            find_inherited(outline, SPAN("*"), SPAN("id"), &value)) {
            xml_value_add(out, value);
        }
    } else {
        struct span element = span_take_field(&field, '@');
        if (find_inherited(outline, element, field, &value)) {
            xml_value_add(out, value);
        }
    }
    return out->size > start;
}
