#include "document/xml/elements.h"

bool elements_open(struct elements *elements, struct reader_input *input, struct error *error)
{
    const struct source_options *options = input->options;
    elements->input = input;
    vector_push(&elements->open, (struct open_element){.searched = options->within == NULL});
    return selectors_parse(&elements->within, options->within, error) &&
           selectors_parse(&elements->skip, options->skip, error) &&
           selectors_parse(&elements->inlined, options->inlined, error);
}

void elements_free(struct elements *elements)
{
    roles_free(&elements->roles);
    selectors_free(&elements->within);
    selectors_free(&elements->skip);
    selectors_free(&elements->inlined);
    vector_free(&elements->open);
    buffer_free(&elements->values);
}

static bool is_alternative(enum element_role role)
{
    return role != ROLE_ASIDE && role != ROLE_HIDDEN && role != ROLE_LINE_END &&
           role != ROLE_MILESTONE;
}

enum choice_rank elements_rank(struct elements *elements, const struct xml_tag *tag,
                               enum element_role role)
{
    if (!is_alternative(role)) {
        return RANK_NONE;
    }
    if (selectors_match(&elements->skip, tag)) {
        return RANK_SKIPPED;
    }
    if (selectors_match(&elements->within, tag)) {
        return RANK_NAMED;
    }
    bool edited = role == ROLE_EDITED || role == ROLE_ADDED;
    if (!edited && role != ROLE_ORIGINAL && role != ROLE_DELETED) {
        return RANK_NEUTRAL;
    }
    return edited != elements->input->options->original ? RANK_READING : RANK_OTHER_READING;
}

/* Text that is not searched parts the words round it, unless its element has vanished. */
static struct markup *skip_text(struct elements *elements, size_t size, enum markup_kind kind,
                                struct span text)
{
    struct draft *draft = &elements->input->draft;
    bool parts = !vector_last(&elements->open).vanished && draft_flow(draft)->amid &&
                 span_trim(text).size > 0;
    return draft_markup(draft, size, kind, parts ? DRAFT_BARRIER : DRAFT_NOTHING);
}

static bool meet_text(struct elements *elements, struct span text)
{
    struct open_element *element = &vector_last(&elements->open);
    bool blank = span_trim(text).size == 0;
    element->running |= !blank;
    elements->input->draft.wraps = element->wraps;
    elements->input->draft.force = element->force;
    elements->searched_any |= element->searched && !blank;
    return element->searched &&
           (!blank || (element->role != ROLE_CHOICE && element->role != ROLE_GROUP &&
                       (element->running || elements_depth(elements) > 0)));
}

void elements_text(struct elements *elements, size_t size)
{
    struct span text = span_slice(draft_rest(&elements->input->draft), 0, size);
    if (meet_text(elements, text)) {
        draft_text(&elements->input->draft, size);
    } else {
        skip_text(elements, size, MARKUP_OTHER, text);
    }
}

void elements_reference(struct elements *elements, size_t size, struct span reading)
{
    if (meet_text(elements, reading)) {
        draft_reference(&elements->input->draft, size, reading);
    } else {
        struct markup *markup = skip_text(elements, size, MARKUP_REFERENCE, reading);
        markup->reading = reading;
        markup->flags |= MARKUP_MUTED;
    }
}

/* Whether it is not part of the reading, unless --within names it. */
static bool is_left_out(const struct elements *elements, struct open_element *parent,
                        enum element_role role)
{
    if (parent->role == ROLE_CHOICE && is_alternative(role)) {
        return parent->children++ != parent->chosen;
    }
    return role == ROLE_HIDDEN ||
           role == (elements->input->options->original ? ROLE_ADDED : ROLE_DELETED);
}

static bool has_attribute(const struct xml_tag *tag, const char *name, const char *value)
{
    struct span found;
    return tag->attributes.size > 0 && xml_tag_attribute(tag, span_of(name), &found) &&
           span_is(span_trim(found), value);
}

static enum draft_effect inline_effect(const struct xml_tag *tag, enum element_role role)
{
    bool milestone = role == ROLE_LINE_END || role == ROLE_MILESTONE ||
                     (role == ROLE_UNKNOWN && tag->kind == XML_TAG_EMPTY);
    if (milestone && has_attribute(tag, "break", "no")) {
        return DRAFT_JOIN;
    }
    if (role == ROLE_SPACED || (milestone && has_attribute(tag, "break", "yes"))) {
        return DRAFT_SPACE;
    }
    return role == ROLE_LINE_END    ? DRAFT_LINE_END
           : role == ROLE_MILESTONE ? DRAFT_PAGE_END
                                    : DRAFT_NOTHING;
}

/* Decides how an element stands in the text round it, and returns what its start tag does. */
static enum draft_effect place(struct elements *elements, const struct xml_tag *tag,
                               struct open_element *parent, struct open_element *element)
{
    struct draft *draft = &elements->input->draft;
    enum element_role role = element->role;
    bool amid = draft_flow(draft)->amid;
    bool apart = role_is_block(role) || role == ROLE_ASIDE;
    bool inside = role == ROLE_UNKNOWN ? parent->running : !apart && role != ROLE_HIDDEN;
    bool may_vanish = inside || role == ROLE_ASIDE || role == ROLE_HIDDEN;
    if (parent->vanished ||
        (element->skipped && !parent->skipped && may_vanish && (amid || parent->running))) {
        element->vanished = true;
        return DRAFT_NOTHING;
    }
    if (!inside && selectors_match(&elements->inlined, tag)) {
        parent->running = parent->wraps = element->running = element->wraps = true;
        element->closing = DRAFT_SPACE;
        return DRAFT_SPACE;
    }
    element->running = inside || (apart && role != ROLE_DIVISION);
    element->wraps = role != ROLE_PREFORMATTED && (element->wraps || role == ROLE_PARAGRAPH);
    if (role == ROLE_ASIDE && amid && !draft->in_aside) {
        element->opens_aside = draft->in_aside = true;
    }
    if (!inside || parent->searched != element->searched) {
        element->closing = DRAFT_BARRIER;
        return DRAFT_BARRIER;
    }
    element->closing = role == ROLE_SPACED ? DRAFT_SPACE : DRAFT_NOTHING;
    return inline_effect(tag, role);
}

/* Reads what TEI's attributes say of the edges of a word or a sign. */
static void read_edges(struct draft *draft, const struct xml_tag *tag, struct open_element *element)
{
    bool word = element->role == ROLE_WORD;
    struct span rest = tag->attributes;
    for (struct xml_attribute attribute; xml_attribute_next(&rest, &attribute);) {
        struct span value = attribute.value;
        if (span_is(attribute.name, "force")) {
            element->force = span_is(value, "weak")     ? HYPHEN_WEAK
                             : span_is(value, "strong") ? HYPHEN_STRONG
                                                        : HYPHEN_NONE;
        } else if (span_is(attribute.name, "join") || (word && span_is(attribute.name, "part"))) {
            bool both = span_is(value, "both") || span_is(value, "M");
            element->joins_next |= both || span_is(value, "right") || span_is(value, "I");
            if (both || span_is(value, "left") || span_is(value, "F")) {
                draft_join(draft);
            }
        }
    }
}

static struct span read_value(struct elements *elements, const struct xml_tag *tag,
                              const char *name)
{
    struct span value = SPAN("");
    xml_tag_attribute(tag, span_of(name), &value);
    size_t start = elements->values.size;
    xml_value_add(&elements->values, span_trim(value));
    return span_from(buffer_span(&elements->values), start);
}

static void close_word(struct elements *elements)
{
    struct draft *draft = &elements->input->draft;
    if (!elements->input->options->annotations) {
        draft_close_word(draft, NULL);
        return;
    }
    struct xml_tag tag = xml_tag_read(draft_word_opening(draft));
    /* No value is longer than it is written, so none moves another. */
    elements->values.size = 0;
    buffer_reserve(&elements->values, tag.attributes.size);
    struct annotation annotation = {read_value(elements, &tag, "lemma"),
                                    read_value(elements, &tag, "pos"),
                                    read_value(elements, &tag, "msd")};
    if (annotation.category.size == 0) {
        annotation.category = read_value(elements, &tag, "type");
    }
    draft_close_word(draft, &annotation);
}

void elements_start(struct elements *elements, size_t size, const struct xml_tag *tag,
                    enum element_role role, uint32_t chosen)
{
    struct draft *draft = &elements->input->draft;
    struct open_element *parent = &vector_last(&elements->open);
    struct open_element element = {.role = role,
                                   .force = parent->force,
                                   .wraps = parent->wraps,
                                   .choices = parent->choices + (role == ROLE_CHOICE),
                                   .chosen = chosen};
    bool named = selectors_match(&elements->within, tag);
    element.skipped = (is_left_out(elements, parent, role) && !named) || parent->skipped ||
                      selectors_match(&elements->skip, tag);
    element.searched = !element.skipped && (parent->searched || named);
    bool in_aside = draft->in_aside;
    enum draft_effect effect = place(elements, tag, parent, &element);
    bool empty = tag->kind == XML_TAG_EMPTY;
    draft_markup(draft, size, empty ? MARKUP_OTHER : MARKUP_START, effect);
    if (empty) {
        draft->in_aside = in_aside;
        return;
    }
    if (element.searched && (role == ROLE_WORD || role == ROLE_PHRASE)) {
        read_edges(draft, tag, &element);
    }
    if (element.searched && role == ROLE_WORD) {
        draft_open_word(draft);
    }
    vector_push(&elements->open, element);
}

void elements_end(struct elements *elements, size_t size)
{
    struct draft *draft = &elements->input->draft;
    struct open_element element = {.closing = DRAFT_BARRIER};
    if (elements_depth(elements) > 0) {
        element = vector_pop(&elements->open);
    }
    if (size > 0) {
        draft_markup(draft, size, MARKUP_END, element.closing);
    } else {
        draft_flow(draft)->owes_barrier |= element.closing == DRAFT_BARRIER;
    }
    if (size > 0 && element.searched && element.role == ROLE_WORD) {
        close_word(elements);
    }
    if (element.joins_next) {
        draft_join(draft);
    }
    draft->in_aside &= !element.opens_aside;
}

void elements_finish(const struct elements *elements)
{
    const struct source_options *options = elements->input->options;
    if (!elements->searched_any && (options->within != NULL || options->skip != NULL)) {
        warnings_add(&options->decoding.warnings, "%s: --within and --skip leave nothing to search",
                     elements->input->name);
    }
}
