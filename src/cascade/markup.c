#include "cascade/markup.h"

#include "base/utf8.h"
#include "document/xml/tag.h"
#include "text/escape.h"

static bool is_name(struct span text)
{
    return text.size > 0 && xml_name_size(text) == text.size &&
           span_find_byte(text, ':') == text.size && !span_starts_with(text, "xml");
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
    if (name.size == trait.size || !is_name(name) ||
        interner_add(&markup->attributes, name) < known) {
        return false;
    }
    struct span value = span_from(trait, name.size + 1);
    if (value.size > 1 && span_starts_with(value, "\"") && span_ends_with(value, "\"")) {
        value = span_slice(value, 1, value.size - 1);
    }
    add_attribute(&markup->result, name, value);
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
            add_attribute(&markup->result, span_of(names[i]), buffer_span(&values[i]));
        }
        buffer_free(&values[i]);
    }
}

static void add_tag(struct cascade_markup *markup, const struct lexical_tag *tag, bool opening)
{
    struct tag_codes codes = {.rest = tag->codes, .code = SPAN("")};
    tag_codes_next(&codes);
    bool named = is_name(codes.code);
    buffer_add_string(&markup->result, opening ? "<" : "</");
    buffer_add(&markup->result, named ? codes.code : SPAN("tag"));
    if (opening && !named) {
        add_attribute(&markup->result, SPAN("code"), codes.code);
    }
    if (opening) {
        add_attributes(markup, tag->lemma, codes);
    }
    buffer_add_byte(&markup->result, '>');
}

static void make_result(struct cascade_markup *markup, struct span text)
{
    struct tag_walk *walk = &markup->walk;
    walk->rest = text;
    walk->unprotect = true;
    markup->result.size = 0;
    for (enum tag_event event; (event = tag_walk_next(walk)) != TAG_END;) {
        if (event == TAG_TEXT) {
            buffer_add(&markup->result, walk->text);
        } else if (walk->tag.annotated) {
            add_tag(markup, &walk->tag, event == TAG_OPEN);
        } else {
            buffer_add_byte(&markup->result, event == TAG_OPEN ? '{' : '}');
        }
    }
}

static bool starts_with(struct span text, struct span start)
{
    return text.size >= start.size && span_equals(span_slice(text, 0, start.size), start);
}

/* The size of the XML tag that starts `text`, or 0. */
static size_t tag_size(struct span text)
{
    if (text.data[0] != '<') {
        return 0;
    }
    size_t size = xml_tag_size(text);
    return size > 0 && xml_tag_check(span_slice(text, 0, size)) ? size : 0;
}

/* Finds the original in the result, a token or a character at a time. Wherever it is found,
 * the merged text is the same; it only must not be found inside a graph's own XML. */
static bool align(struct cascade_markup *markup, bool by_token)
{
    struct span result = buffer_span(&markup->result);
    struct span original = buffer_span(&markup->original);
    markup->copied.count = 0;
    vector_lengthen(&markup->copied, result.size, 0);
    size_t done = 0;
    size_t token = 0;
    for (size_t at = 0; at < result.size && done < original.size;) {
        struct span rest = span_from(result, at);
        size_t tag = tag_size(rest);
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

/* Moves `*token` on to the one that starts at an offset of the original, if one does. */
static bool reach_token(const struct cascade_markup *markup, size_t offset, uint32_t *token)
{
    while (markup->starts.items[*token] < offset) {
        ++*token;
    }
    return markup->starts.items[*token] == offset;
}

/* Lists the outermost elements. False unless they are all the output, and hold whole tokens. */
static bool list_elements(struct cascade_markup *markup)
{
    struct span result = buffer_span(&markup->result);
    struct markup_stretch stretch = {0};
    size_t depth = 0;
    size_t offset = 0;
    uint32_t token = 0;
    for (size_t at = 0, size; at < result.size; at += MAX(size, 1)) {
        bool copied = markup->copied.items[at];
        size = copied ? 0 : tag_size(span_from(result, at));
        offset += copied;
        enum xml_tag_kind kind = xml_tag_read(span_slice(result, at, at + size)).kind;
        if (depth == 0 && !copied) {
            if (kind != XML_TAG_START || !reach_token(markup, offset, &token)) {
                return false;
            }
            stretch = (struct markup_stretch){.from = at, .first_token = token};
        }
        depth += kind == XML_TAG_START;
        if (kind == XML_TAG_END && --depth == 0) {
            if (!reach_token(markup, offset, &token) || token == stretch.first_token) {
                return false;
            }
            stretch.to = at + size;
            stretch.end_token = token;
            vector_push(&markup->stretches, stretch);
        }
    }
    return depth == 0;
}

/* `offset` is in the original text, whose first token is at position `base`. */
static void add_piece(struct cascade_markup *markup, uint64_t base, uint32_t *token, size_t offset,
                      struct span text, bool literal)
{
    while (*token + 1 < markup->starts.count && markup->starts.items[*token + 1] <= offset) {
        ++*token;
    }
    vector_push(&markup->pieces,
                (struct piece){base + *token, (uint32_t)offset - markup->starts.items[*token],
                               literal, text});
}

static void add_pieces(struct cascade_markup *markup, uint64_t base, struct markup_stretch stretch)
{
    bool merged = markup->options->outputs == OUTPUTS_MERGE;
    uint32_t token = stretch.first_token;
    size_t offset = markup->starts.items[token];
    for (size_t at = stretch.from, end = at; at < stretch.to; at = end) {
        bool copied = markup->copied.items[at];
        while (end < stretch.to && markup->copied.items[end] == copied) {
            end++;
        }
        if (!copied || !merged) {
            add_piece(markup, base, &token, offset,
                      span_slice(buffer_span(&markup->result), at, end), !copied);
        }
        offset += copied && merged ? end - at : 0;
    }
}

static void wrap_original(struct cascade_markup *markup, uint64_t base)
{
    struct buffer *start = &markup->scratch;
    start->size = 0;
    buffer_add_string(start, "<match");
    add_attribute(start, SPAN("output"), buffer_span(&markup->result));
    buffer_add_byte(start, '>');
    uint32_t token = 0;
    add_piece(markup, base, &token, 0, buffer_span(start), true);
    add_piece(markup, base, &token, markup->original.size, SPAN("</match>"), true);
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
    uint32_t count = (uint32_t)(change->end - change->start);
    read_original(markup, types, count);
    make_result(markup, change->text);
    if (markup->chained &&
        span_equals(buffer_span(&markup->result), buffer_span(&markup->original))) {
        return;
    }
    bool aligned = align(markup, true) || align(markup, false);
    markup->stretches.count = 0;
    if (!aligned || !list_elements(markup) || markup->stretches.count == 0) {
        markup->stretches.count = 0;
        vector_push(&markup->stretches, (struct markup_stretch){0, markup->result.size, 0, count});
    }
    for (size_t i = 0; i < markup->stretches.count; i++) {
        struct markup_stretch stretch = markup->stretches.items[i];
        struct match match = *change;
        match.origin = match.start = change->start + stretch.first_token;
        match.end = change->start + stretch.end_token;
        match.text = SPAN("");
        markup->pieces.count = 0;
        if (markup->options->outputs != OUTPUTS_IGNORE) {
            if (aligned || markup->options->outputs == OUTPUTS_REPLACE) {
                add_pieces(markup, change->start, stretch);
            } else {
                wrap_original(markup, change->start);
            }
            match.text = span_slice(buffer_span(&markup->result), stretch.from, stretch.to);
            match.pieces = markup->pieces.items;
            match.piece_count = (uint32_t)markup->pieces.count;
        }
        match_list_add_copy(found, &match);
    }
}

void cascade_markup_free(struct cascade_markup *markup)
{
    buffer_free(&markup->original);
    buffer_free(&markup->result);
    buffer_free(&markup->scratch);
    vector_free(&markup->starts);
    vector_free(&markup->copied);
    vector_free(&markup->stretches);
    vector_free(&markup->pieces);
    tag_walk_free(&markup->walk);
    interner_free(&markup->attributes);
}
