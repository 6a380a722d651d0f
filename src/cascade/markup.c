#include "cascade/markup.h"

#include "base/utf8.h"
#include "text/escape.h"

#include <ctype.h>
#include <libxml/tree.h>

static bool is_name(struct cascade_markup *markup, struct span text)
{
    struct span copy = arena_copy(&markup->arena, text);
    return strlen(copy.data) == copy.size &&
           xmlValidateNCName((const xmlChar *)copy.data, 0) == 0 && !span_starts_with(text, "xml");
}

static void add_attribute(struct buffer *out, struct span name, struct span value)
{
    buffer_format(out, " %.*s=\"", SPAN_ARGUMENTS(name));
    escape_add(out, value, ESCAPE_XML);
    buffer_add_byte(out, '"');
}

/* A trait such as kind="city" is an attribute of its own, if no other has that name. */
static bool add_named_trait(struct cascade_markup *markup, struct span trait)
{
    struct span name = span_slice(trait, 0, span_find_byte(trait, '='));
    uint32_t known = interner_count(&markup->attributes);
    if (name.size == trait.size || !is_name(markup, name) ||
        interner_add(&markup->attributes, name) < known) {
        return false;
    }
    struct span value = span_from(trait, name.size + 1);
    if (value.size > 1 && span_starts_with(value, "\"") && span_ends_with(value, "\"")) {
        value = span_slice(value, 1, value.size - 1);
    }
    add_attribute(&markup->scratch, name, value);
    return true;
}

static void add_attributes(struct cascade_markup *markup, struct span lemma, struct tag_codes codes)
{
    static const char *const names[] = {"lemma", "traits", "inflections"};
    struct buffer values[COUNT_OF(names)] = {{0}};
    interner_clear(&markup->attributes);
    interner_add(&markup->attributes, SPAN("code"));
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        interner_add(&markup->attributes, span_of(names[i]));
    }
    buffer_add(&values[0], lemma);
    while (tag_codes_next(&codes)) {
        if (codes.inflection || !add_named_trait(markup, codes.code)) {
            struct buffer *list = &values[1 + codes.inflection];
            buffer_add_string(list, list->size > 0 ? " " : "");
            buffer_add(list, codes.code);
        }
    }
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (values[i].size > 0) {
            add_attribute(&markup->scratch, span_of(names[i]), buffer_span(&values[i]));
        }
        buffer_free(&values[i]);
    }
}

static void add_mark(struct cascade_markup *markup, const struct lexical_tag *tag, bool opening)
{
    struct tag_codes codes = {.rest = tag->codes, .code = SPAN("")};
    tag_codes_next(&codes);
    bool named = is_name(markup, codes.code);
    markup->scratch.size = 0;
    buffer_add_string(&markup->scratch, opening ? "<" : "</");
    buffer_add(&markup->scratch, named ? codes.code : SPAN("tag"));
    if (opening && !named) {
        add_attribute(&markup->scratch, SPAN("code"), codes.code);
    }
    if (opening) {
        add_attributes(markup, tag->lemma, codes);
    }
    buffer_add_byte(&markup->scratch, '>');
    struct span xml = arena_copy(&markup->arena, buffer_span(&markup->scratch));
    vector_push(&markup->marks, (struct markup_mark){markup->plain.size, xml});
}

static void take_tags_away(struct cascade_markup *markup, struct span text)
{
    struct tag_walk *walk = &markup->walk;
    walk->rest = text;
    walk->unprotect = true;
    markup->plain.size = markup->marks.count = 0;
    for (enum tag_event event; (event = tag_walk_next(walk)) != TAG_END;) {
        if (event == TAG_TEXT) {
            buffer_add(&markup->plain, walk->text);
        } else if (walk->tag.annotated) {
            add_mark(markup, &walk->tag, event == TAG_OPEN);
        } else {
            buffer_add_byte(&markup->plain, event == TAG_OPEN ? '{' : '}');
        }
    }
}

static bool starts_with(struct span text, struct span start)
{
    return text.size >= start.size && span_equals(span_slice(text, 0, start.size), start);
}

/* The size of the XML tag that starts `text`, or 0. */
static size_t xml_tag_size(struct span text)
{
    if (text.size < 3 || text.data[0] != '<' ||
        (text.data[1] != '/' && !isalpha((unsigned char)text.data[1]))) {
        return 0;
    }
    size_t end = span_find_byte(text, '>');
    return end < text.size ? end + 1 : 0;
}

/* Finds the original in the plain text, a token or a character at a time. Wherever it is found,
 * the merged text is the same; it only must not be found inside a graph's own XML. */
static bool align(struct cascade_markup *markup, bool by_token)
{
    struct span plain = buffer_span(&markup->plain);
    struct span original = buffer_span(&markup->original);
    markup->copied.count = 0;
    vector_lengthen(&markup->copied, plain.size, 0);
    size_t done = 0;
    size_t token = 0;
    for (size_t at = 0; at < plain.size && done < original.size;) {
        struct span rest = span_from(plain, at);
        size_t tag = xml_tag_size(rest);
        size_t end = done;
        if (by_token) {
            end = markup->starts.items[token + 1];
        } else {
            utf8_next(original, &end);
        }
        if (tag > 0 && !starts_with(span_from(original, done), span_slice(rest, 0, tag))) {
            at += tag;
        } else if (starts_with(rest, span_slice(original, done, end))) {
            memset(markup->copied.items + at, true, end - done);
            at += end - done;
            done = end;
            token++;
        } else {
            at++;
        }
    }
    return done == original.size;
}

/* `offset` is in the original text. Pieces come in order. */
static void add_piece(struct cascade_markup *markup, const struct match *change, size_t offset,
                      struct span text, bool literal)
{
    size_t token = markup->pieces.count > 0
                       ? (size_t)(vector_last(&markup->pieces).position - change->start)
                       : 0;
    offset = markup->options->outputs == OUTPUTS_MERGE ? offset : 0;
    while (token + 1 < markup->starts.count && markup->starts.items[token + 1] <= offset) {
        token++;
    }
    vector_push(&markup->pieces,
                (struct piece){change->start + token,
                               (uint32_t)offset - markup->starts.items[token], literal, text});
}

/* Leaves the whole result in `scratch`. */
static void add_pieces(struct cascade_markup *markup, const struct match *change)
{
    struct span plain = buffer_span(&markup->plain);
    size_t offset = 0;
    size_t at = 0;
    markup->scratch.size = 0;
    for (size_t mark = 0; mark <= markup->marks.count; mark++) {
        size_t stop = mark < markup->marks.count ? markup->marks.items[mark].at : plain.size;
        for (size_t end = at; at < stop; at = end) {
            bool copied = markup->copied.items[at];
            while (end < stop && markup->copied.items[end] == copied) {
                end++;
            }
            if (!copied || markup->options->outputs == OUTPUTS_REPLACE) {
                add_piece(markup, change, offset, span_slice(plain, at, end), !copied);
            }
            buffer_add(&markup->scratch, span_slice(plain, at, end));
            offset += copied ? end - at : 0;
        }
        if (mark < markup->marks.count) {
            add_piece(markup, change, offset, markup->marks.items[mark].xml, true);
            buffer_add(&markup->scratch, markup->marks.items[mark].xml);
        }
    }
}

/* Keeps the result in `scratch`. */
static void wrap_original(struct cascade_markup *markup, const struct match *change)
{
    struct buffer start = {0};
    buffer_add_string(&start, "<match");
    add_attribute(&start, SPAN("output"), buffer_span(&markup->scratch));
    buffer_add_byte(&start, '>');
    markup->pieces.count = 0;
    add_piece(markup, change, 0, arena_copy(&markup->arena, buffer_span(&start)), true);
    add_piece(markup, change, markup->original.size, SPAN("</match>"), true);
    buffer_free(&start);
}

static void read_original(struct cascade_markup *markup, const uint32_t *types, size_t count)
{
    markup->original.size = markup->starts.count = 0;
    for (size_t token = 0; token < count; token++) {
        vector_push(&markup->starts, (uint32_t)markup->original.size);
        buffer_add(&markup->original, vocabulary_text(markup->vocabulary, types[token]));
    }
    vector_push(&markup->starts, (uint32_t)markup->original.size);
}

void cascade_markup_add_match(struct cascade_markup *markup, const struct match *change,
                              const uint32_t *types, struct match_list *found)
{
    struct match match = *change;
    match.text = SPAN("");
    if (markup->options->outputs != OUTPUTS_IGNORE) {
        arena_reset(&markup->arena);
        markup->pieces.count = 0;
        read_original(markup, types, (size_t)(change->end - change->start));
        take_tags_away(markup, change->text);
        bool aligned = align(markup, true) || align(markup, false);
        add_pieces(markup, change);
        if (!aligned && markup->options->outputs == OUTPUTS_MERGE) {
            wrap_original(markup, change);
        }
        match.text = buffer_span(&markup->scratch);
        match.pieces = markup->pieces.items;
        match.piece_count = (uint32_t)markup->pieces.count;
    }
    match_list_add_copy(found, &match);
}

void cascade_markup_free(struct cascade_markup *markup)
{
    buffer_free(&markup->original);
    buffer_free(&markup->plain);
    buffer_free(&markup->scratch);
    vector_free(&markup->starts);
    vector_free(&markup->copied);
    vector_free(&markup->marks);
    vector_free(&markup->pieces);
    tag_walk_free(&markup->walk);
    interner_free(&markup->attributes);
    arena_free(&markup->arena);
}
