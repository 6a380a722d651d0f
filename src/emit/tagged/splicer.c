#include "emit/tagged/splicer.h"

#include "document/xml/scanner.h"
#include "emit/tagged/xml_text.h"

void weave_start(struct weave *weave)
{
    weave->written = weave->names.size = 0;
    weave->in_cdata = false;
}

/* The output is UTF-8, whatever the document was. */
static void copy_prolog(struct weave *weave, struct span text)
{
    struct span encoding = xml_declared_encoding(text);
    if (weave->embedded) {
        return;
    }
    if (encoding.size == 0 || span_is_in_any_case(encoding, "UTF-8")) {
        buffer_add(weave->out, text);
    } else {
        size_t from = (size_t)(encoding.data - text.data);
        buffer_add(weave->out, span_slice(text, 0, from));
        buffer_add(weave->out, SPAN("UTF-8"));
        buffer_add(weave->out, span_from(text, from + encoding.size));
    }
}

static bool needs_prolog(struct span reference)
{
    return reference.data[1] != '#' &&
           !xml_is_predefined(span_slice(reference, 1, reference.size - 1));
}

/* An entity in an attribute is no longer declared, so its name is kept as text. */
static void copy_embedded_tag(struct weave *weave, struct span tag)
{
    for (size_t at; (at = span_find_byte(tag, '&')) < tag.size;) {
        buffer_add(weave->out, span_slice(tag, 0, at));
        tag = span_from(tag, at);
        size_t end = span_find_byte(tag, ';');
        bool declared = end < tag.size && !needs_prolog(span_slice(tag, 0, end + 1));
        buffer_add_string(weave->out, declared ? "&" : "&amp;");
        tag = span_from(tag, 1);
    }
    buffer_add(weave->out, tag);
}

static void drop_name(struct buffer *names)
{
    while (names->size > 0 && names->data[--names->size] != '<') {
    }
}

static void copy_markup(struct weave *weave, const struct passage *passage,
                        const struct markup *markup)
{
    struct span text = passage_slice(passage, markup->from, markup->to);
    weave->written = markup->to;
    if (markup->kind == MARKUP_PROLOG) {
        copy_prolog(weave, text);
        return;
    }
    if (weave->embedded && markup->kind == MARKUP_REFERENCE && needs_prolog(text)) {
        xml_add_value(weave->out, markup->reading);
        return;
    }
    bool tag =
        markup->kind == MARKUP_START || (markup->kind == MARKUP_OTHER && !weave->in_cdata &&
                                         span_starts_with(text, "<") && span_ends_with(text, "/>"));
    if (weave->embedded && tag) {
        copy_embedded_tag(weave, text);
    } else {
        buffer_add(weave->out, text);
    }
    if (markup->kind == MARKUP_CDATA || markup->kind == MARKUP_CDATA_END) {
        weave->in_cdata = markup->kind == MARKUP_CDATA;
    } else if (weave->embedded && markup->kind == MARKUP_START) {
        buffer_add_byte(&weave->names, '<');
        buffer_add(&weave->names, element_name(text));
    } else if (weave->embedded && markup->kind == MARKUP_END) {
        drop_name(&weave->names);
    }
}

static void copy_text(struct weave *weave, const struct passage *passage, uint64_t to)
{
    if (to > weave->written) {
        buffer_add(weave->out, passage_slice(passage, weave->written, to));
        weave->written = to;
    }
}

void weave_copy(struct weave *weave, const struct passage *passage, uint64_t to)
{
    for (size_t i = passage_markup_after(passage, weave->written);
         i < passage->markup.count && passage->markup.items[i].from < to; i++) {
        copy_text(weave, passage, passage->markup.items[i].from);
        copy_markup(weave, passage, &passage->markup.items[i]);
    }
    copy_text(weave, passage, to);
}

static void add_xml(struct weave *weave, struct span xml)
{
    buffer_add_string(weave->out, weave->in_cdata ? "]]>" : "");
    buffer_add(weave->out, xml);
    buffer_add_string(weave->out, weave->in_cdata ? "<![CDATA[" : "");
}

static void add_tag(struct weave *weave, const struct fragment *fragment, uint32_t tag)
{
    add_xml(weave, fragment->tags.items[tag].text);
}

/* Pairs the document's tags between two offsets. One whose partner lies outside has NONE. Returns
 * how many such end tags there are, and leaves such start tags in `open`. */
static size_t pair_tags(struct weave *weave, const struct passage *passage, uint64_t from,
                        uint64_t to)
{
    size_t lone_ends = 0;
    weave->first_markup = passage_markup_after(passage, from);
    weave->partners.count = weave->open.count = 0;
    for (size_t i = weave->first_markup;
         i < passage->markup.count && passage->markup.items[i].to <= to; i++) {
        enum markup_kind kind = passage->markup.items[i].kind;
        uint32_t own = (uint32_t)weave->partners.count;
        uint32_t partner = NONE;
        if (kind == MARKUP_START) {
            vector_push(&weave->open, own);
        } else if (kind == MARKUP_END && weave->open.count > 0) {
            partner = vector_pop(&weave->open);
            weave->partners.items[partner] = own;
        } else {
            lone_ends += kind == MARKUP_END;
        }
        vector_push(&weave->partners, partner);
    }
    return lone_ends;
}

/* Widens the element that starts with tag `first` over the tags of the document that touch it and
 * whose partners it holds. It stays between the new tags before and after it. */
static void widen(struct weave *weave, const struct passage *passage, struct fragment *fragment,
                  uint32_t first)
{
    struct fragment_tag *start = &fragment->tags.items[first];
    struct fragment_tag *end = &fragment->tags.items[start->partner];
    uint64_t lowest = first > 0 ? start[-1].position : weave->written;
    uint64_t highest = start->partner + 1 < fragment->tags.count ? end[1].position : UINT64_MAX;
    const struct markup *markup = passage->markup.items;
    size_t lone_ends = pair_tags(weave, passage, start->position, end->position);
    for (size_t i = weave->first_markup;
         lone_ends > 0 && i-- > 0 && markup[i].kind == MARKUP_START &&
         markup[i].to == start->position && markup[i].from >= lowest;
         lone_ends--) {
        start->position = markup[i].from;
    }
    size_t lone_starts = weave->open.count;
    for (size_t i = weave->first_markup + weave->partners.count;
         lone_starts > 0 && i < passage->markup.count && markup[i].kind == MARKUP_END &&
         markup[i].from == end->position && markup[i].to <= highest;
         lone_starts--, i++) {
        end->position = markup[i].to;
    }
}

static void show_to(struct weave *weave, const struct fragment *fragment, size_t depth)
{
    while (weave->shown < depth) {
        add_tag(weave, fragment, weave->open.items[weave->shown++]);
    }
}

static void hide_from(struct weave *weave, const struct fragment *fragment, size_t depth)
{
    while (weave->shown > depth) {
        add_tag(weave, fragment, fragment->tags.items[weave->open.items[--weave->shown]].partner);
    }
}

/* How many of the open new elements hold both the markup `index` and its partner. */
static size_t depth_around(const struct weave *weave, const struct passage *passage,
                           const struct fragment *fragment, size_t index)
{
    enum markup_kind kind = passage->markup.items[index].kind;
    if (kind != MARKUP_START && kind != MARKUP_END) {
        return weave->open.count;
    }
    uint32_t partner = weave->partners.items[index - weave->first_markup];
    size_t depth = 0;
    for (; partner != NONE && depth < weave->open.count; depth++) {
        const struct markup *other = &passage->markup.items[weave->first_markup + partner];
        const struct fragment_tag *start = &fragment->tags.items[weave->open.items[depth]];
        if (other->from < start->position ||
            other->to > fragment->tags.items[start->partner].position) {
            break;
        }
    }
    return depth;
}

static void copy_inside(struct weave *weave, const struct passage *passage,
                        const struct fragment *fragment, uint64_t to)
{
    for (size_t i = passage_markup_after(passage, weave->written); weave->written < to; i++) {
        bool more = i < passage->markup.count && passage->markup.items[i].to <= to;
        uint64_t next = more ? passage->markup.items[i].from : to;
        if (next > weave->written) {
            show_to(weave, fragment, weave->open.count);
            copy_text(weave, passage, next);
        }
        if (more) {
            size_t depth = depth_around(weave, passage, fragment, i);
            hide_from(weave, fragment, depth);
            show_to(weave, fragment, depth);
            copy_markup(weave, passage, &passage->markup.items[i]);
        }
    }
}

void weave_tags(struct weave *weave, const struct passage *passage, struct fragment *fragment)
{
    const struct fragment_tag *tags = fragment->tags.items;
    uint32_t count = (uint32_t)fragment->tags.count;
    pair_tags(weave, passage, tags[0].position, tags[count - 1].position);
    bool plain = weave->partners.count == 0;
    for (uint32_t i = 0; i < count && !plain; i++) {
        if (tags[i].kind == FRAGMENT_START) {
            widen(weave, passage, fragment, i);
        }
    }
    weave_copy(weave, passage, tags[0].position);
    pair_tags(weave, passage, tags[0].position, tags[count - 1].position);
    weave->open.count = weave->shown = 0;
    for (uint32_t i = 0; i < count; i++) {
        copy_inside(weave, passage, fragment, tags[i].position);
        if (tags[i].kind == FRAGMENT_END) {
            hide_from(weave, fragment, weave->open.count - 1);
            weave->open.count--;
            continue;
        }
        show_to(weave, fragment, weave->open.count);
        add_tag(weave, fragment, i);
        if (tags[i].kind == FRAGMENT_START) {
            vector_push(&weave->open, i);
            weave->shown++;
        }
    }
}

void weave_replace(struct weave *weave, const struct passage *passage, uint64_t to, struct span xml)
{
    add_xml(weave, xml);
    for (size_t i = passage_markup_after(passage, weave->written);
         i < passage->markup.count && passage->markup.items[i].to <= to; i++) {
        if (passage->markup.items[i].kind != MARKUP_REFERENCE) {
            copy_markup(weave, passage, &passage->markup.items[i]);
        }
    }
    weave->written = to;
}

void weave_close_all(struct weave *weave)
{
    buffer_add_string(weave->out, weave->in_cdata ? "]]>" : "");
    while (weave->names.size > 0) {
        struct span names = buffer_span(&weave->names);
        drop_name(&weave->names);
        buffer_format(weave->out, "</%.*s>",
                      SPAN_ARGUMENTS(span_from(names, weave->names.size + 1)));
    }
}

void weave_free(struct weave *weave)
{
    buffer_free(&weave->names);
    vector_free(&weave->partners);
    vector_free(&weave->open);
}
