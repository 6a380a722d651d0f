#include "emit/tagged/splicer.h"

#include "document/xml/scanner.h"
#include "emit/tagged/xml_text.h"

void splicer_start(struct splicer *splicer)
{
    splicer->written = splicer->names.size = 0;
    splicer->in_cdata = false;
}

/* The output is UTF-8, whatever the document was. */
static void copy_prolog(struct splicer *splicer, struct span text)
{
    struct span encoding = xml_declared_encoding(text);
    if (splicer->embedded) {
        return;
    }
    if (encoding.size == 0 || span_is_in_any_case(encoding, "UTF-8")) {
        buffer_add(splicer->out, text);
    } else {
        size_t from = (size_t)(encoding.data - text.data);
        buffer_add(splicer->out, span_slice(text, 0, from));
        buffer_add(splicer->out, SPAN("UTF-8"));
        buffer_add(splicer->out, span_from(text, from + encoding.size));
    }
}

static bool needs_prolog(struct span reference)
{
    return reference.data[1] != '#' &&
           !xml_is_predefined(span_slice(reference, 1, reference.size - 1));
}

/* An entity in an attribute is no longer declared, so its name is kept as text. */
static void copy_embedded_tag(struct splicer *splicer, struct span tag)
{
    for (size_t at; (at = span_find_byte(tag, '&')) < tag.size;) {
        buffer_add(splicer->out, span_slice(tag, 0, at));
        tag = span_from(tag, at);
        size_t end = span_find_byte(tag, ';');
        bool declared = end < tag.size && !needs_prolog(span_slice(tag, 0, end + 1));
        buffer_add_string(splicer->out, declared ? "&" : "&amp;");
        tag = span_from(tag, 1);
    }
    buffer_add(splicer->out, tag);
}

static void drop_name(struct buffer *names)
{
    while (names->size > 0 && names->data[--names->size] != '<') {
    }
}

static void copy_markup(struct splicer *splicer, const struct passage *passage,
                        const struct markup *markup)
{
    struct span text = passage_slice(passage, markup->from, markup->to);
    splicer->written = markup->to;
    if (markup->kind == MARKUP_PROLOG) {
        copy_prolog(splicer, text);
        return;
    }
    if (splicer->embedded && markup->kind == MARKUP_REFERENCE && needs_prolog(text)) {
        xml_add_value(splicer->out, markup->reading);
        return;
    }
    bool tag =
        markup->kind == MARKUP_START || (markup->kind == MARKUP_OTHER && !splicer->in_cdata &&
                                         span_starts_with(text, "<") && span_ends_with(text, "/>"));
    if (splicer->embedded && tag) {
        copy_embedded_tag(splicer, text);
    } else {
        buffer_add(splicer->out, text);
    }
    if (markup->kind == MARKUP_CDATA || markup->kind == MARKUP_CDATA_END) {
        splicer->in_cdata = markup->kind == MARKUP_CDATA;
    } else if (splicer->embedded && markup->kind == MARKUP_START) {
        buffer_add_byte(&splicer->names, '<');
        buffer_add(&splicer->names, element_name(text));
    } else if (splicer->embedded && markup->kind == MARKUP_END) {
        drop_name(&splicer->names);
    }
}

static void copy_text(struct splicer *splicer, const struct passage *passage, uint64_t to)
{
    if (to > splicer->written) {
        buffer_add(splicer->out, passage_slice(passage, splicer->written, to));
        splicer->written = to;
    }
}

void splicer_copy(struct splicer *splicer, const struct passage *passage, uint64_t to)
{
    for (size_t i = passage_markup_after(passage, splicer->written);
         i < passage->markup.count && passage->markup.items[i].from < to; i++) {
        copy_text(splicer, passage, passage->markup.items[i].from);
        copy_markup(splicer, passage, &passage->markup.items[i]);
    }
    copy_text(splicer, passage, to);
}

static void add_xml(struct splicer *splicer, struct span xml)
{
    buffer_add_string(splicer->out, splicer->in_cdata ? "]]>" : "");
    buffer_add(splicer->out, xml);
    buffer_add_string(splicer->out, splicer->in_cdata ? "<![CDATA[" : "");
}

static void add_tag(struct splicer *splicer, const struct fragment *fragment, uint32_t tag)
{
    add_xml(splicer, fragment->tags.items[tag].text);
}

/* Pairs the document's tags between two offsets. One whose partner lies outside has NONE. Returns
 * how many such end tags there are, and leaves such start tags in `open`. */
static size_t pair_tags(struct splicer *splicer, const struct passage *passage, uint64_t from,
                        uint64_t to)
{
    size_t lone_ends = 0;
    splicer->first_markup = passage_markup_after(passage, from);
    splicer->partners.count = splicer->open.count = 0;
    for (size_t i = splicer->first_markup;
         i < passage->markup.count && passage->markup.items[i].to <= to; i++) {
        enum markup_kind kind = passage->markup.items[i].kind;
        uint32_t own = (uint32_t)splicer->partners.count;
        uint32_t partner = NONE;
        if (kind == MARKUP_START) {
            vector_push(&splicer->open, own);
        } else if (kind == MARKUP_END && splicer->open.count > 0) {
            partner = vector_pop(&splicer->open);
            splicer->partners.items[partner] = own;
        } else {
            lone_ends += kind == MARKUP_END;
        }
        vector_push(&splicer->partners, partner);
    }
    return lone_ends;
}

/* Widens the element that starts with tag `first` over the tags of the document that touch it and
 * whose partners it holds. It stays between the new tags before and after it. */
static void widen(struct splicer *splicer, const struct passage *passage, struct fragment *fragment,
                  uint32_t first)
{
    struct fragment_tag *start = &fragment->tags.items[first];
    struct fragment_tag *end = &fragment->tags.items[start->partner];
    uint64_t lowest = first > 0 ? start[-1].position : splicer->written;
    uint64_t highest = start->partner + 1 < fragment->tags.count ? end[1].position : UINT64_MAX;
    const struct markup *markup = passage->markup.items;
    size_t lone_ends = pair_tags(splicer, passage, start->position, end->position);
    for (size_t i = splicer->first_markup;
         lone_ends > 0 && i-- > 0 && markup[i].kind == MARKUP_START &&
         markup[i].to == start->position && markup[i].from >= lowest;
         lone_ends--) {
        start->position = markup[i].from;
    }
    size_t lone_starts = splicer->open.count;
    for (size_t i = splicer->first_markup + splicer->partners.count;
         lone_starts > 0 && i < passage->markup.count && markup[i].kind == MARKUP_END &&
         markup[i].from == end->position && markup[i].to <= highest;
         lone_starts--, i++) {
        end->position = markup[i].to;
    }
}

static void show_to(struct splicer *splicer, const struct fragment *fragment, size_t depth)
{
    while (splicer->shown < depth) {
        add_tag(splicer, fragment, splicer->open.items[splicer->shown++]);
    }
}

static void hide_from(struct splicer *splicer, const struct fragment *fragment, size_t depth)
{
    while (splicer->shown > depth) {
        add_tag(splicer, fragment,
                fragment->tags.items[splicer->open.items[--splicer->shown]].partner);
    }
}

/* How many of the open new elements hold both the markup `index` and its partner. */
static size_t depth_around(const struct splicer *splicer, const struct passage *passage,
                           const struct fragment *fragment, size_t index)
{
    enum markup_kind kind = passage->markup.items[index].kind;
    if (kind != MARKUP_START && kind != MARKUP_END) {
        return splicer->open.count;
    }
    uint32_t partner = splicer->partners.items[index - splicer->first_markup];
    size_t depth = 0;
    for (; partner != NONE && depth < splicer->open.count; depth++) {
        const struct markup *other = &passage->markup.items[splicer->first_markup + partner];
        const struct fragment_tag *start = &fragment->tags.items[splicer->open.items[depth]];
        if (other->from < start->position ||
            other->to > fragment->tags.items[start->partner].position) {
            break;
        }
    }
    return depth;
}

static void copy_inside(struct splicer *splicer, const struct passage *passage,
                        const struct fragment *fragment, uint64_t to)
{
    for (size_t i = passage_markup_after(passage, splicer->written); splicer->written < to; i++) {
        bool more = i < passage->markup.count && passage->markup.items[i].to <= to;
        uint64_t next = more ? passage->markup.items[i].from : to;
        if (next > splicer->written) {
            show_to(splicer, fragment, splicer->open.count);
            copy_text(splicer, passage, next);
        }
        if (more) {
            size_t depth = depth_around(splicer, passage, fragment, i);
            hide_from(splicer, fragment, depth);
            show_to(splicer, fragment, depth);
            copy_markup(splicer, passage, &passage->markup.items[i]);
        }
    }
}

void splicer_tags(struct splicer *splicer, const struct passage *passage, struct fragment *fragment)
{
    const struct fragment_tag *tags = fragment->tags.items;
    uint32_t count = (uint32_t)fragment->tags.count;
    pair_tags(splicer, passage, tags[0].position, tags[count - 1].position);
    bool plain = splicer->partners.count == 0;
    for (uint32_t i = 0; i < count && !plain; i++) {
        if (tags[i].kind == FRAGMENT_START) {
            widen(splicer, passage, fragment, i);
        }
    }
    splicer_copy(splicer, passage, tags[0].position);
    pair_tags(splicer, passage, tags[0].position, tags[count - 1].position);
    splicer->open.count = splicer->shown = 0;
    for (uint32_t i = 0; i < count; i++) {
        copy_inside(splicer, passage, fragment, tags[i].position);
        if (tags[i].kind == FRAGMENT_END) {
            hide_from(splicer, fragment, splicer->open.count - 1);
            splicer->open.count--;
            continue;
        }
        show_to(splicer, fragment, splicer->open.count);
        add_tag(splicer, fragment, i);
        if (tags[i].kind == FRAGMENT_START) {
            vector_push(&splicer->open, i);
            splicer->shown++;
        }
    }
}

void splicer_replace(struct splicer *splicer, const struct passage *passage, uint64_t to,
                     struct span xml)
{
    add_xml(splicer, xml);
    for (size_t i = passage_markup_after(passage, splicer->written);
         i < passage->markup.count && passage->markup.items[i].to <= to; i++) {
        if (passage->markup.items[i].kind != MARKUP_REFERENCE) {
            copy_markup(splicer, passage, &passage->markup.items[i]);
        }
    }
    splicer->written = to;
}

void splicer_close_all(struct splicer *splicer)
{
    buffer_add_string(splicer->out, splicer->in_cdata ? "]]>" : "");
    while (splicer->names.size > 0) {
        struct span names = buffer_span(&splicer->names);
        drop_name(&splicer->names);
        buffer_format(splicer->out, "</%.*s>",
                      SPAN_ARGUMENTS(span_from(names, splicer->names.size + 1)));
    }
}

void splicer_free(struct splicer *splicer)
{
    buffer_free(&splicer->names);
    vector_free(&splicer->partners);
    vector_free(&splicer->open);
}
