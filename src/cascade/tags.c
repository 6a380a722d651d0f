#include "cascade/tags.h"

static size_t find_brace(struct span text, size_t from, bool protectable)
{
    for (; from < text.size && text.data[from] != '{' && text.data[from] != '}'; from++) {
        from += protectable && text.data[from] == '\\';
    }
    return MIN(from, text.size);
}

/* The size of the tag that starts `text`, or 0. */
static size_t tag_size(struct span text, bool protectable)
{
    if (text.data[0] != '{') {
        return 0;
    }
    size_t depth = 0;
    for (size_t at = 0; at < text.size; at = find_brace(text, at + 1, protectable)) {
        depth = text.data[at] == '{' ? depth + 1 : depth - 1;
        if (depth == 0) {
            return at + 1;
        }
    }
    return 0;
}

/* A form may have bare commas, so it ends at the last one that has a full stop after it. */
static struct span split_tag(struct span inside, struct lexical_tag *tag)
{
    long depth = 0;
    bool stop_seen = false;
    for (size_t at = inside.size; at-- > 0;) {
        char byte = inside.data[at];
        depth += (byte == '}') - (byte == '{');
        stop_seen = stop_seen || byte == '.';
        if (byte == ',' && depth == 0 && stop_seen) {
            struct span annotation = span_from(inside, at + 1);
            size_t stop = span_find_unescaped(annotation, ".");
            tag->annotated = true;
            tag->lemma = span_slice(annotation, 0, stop);
            tag->codes = span_from(annotation, MIN(stop + 1, annotation.size));
            return span_slice(inside, 0, at);
        }
    }
    return inside;
}

static void open_tag(struct tag_walk *walk, size_t size)
{
    struct span inside = span_slice(walk->rest, 1, size - 1);
    if (walk->unprotect && walk->open.count == 0) {
        walk->plain.size = 0;
        buffer_add_unescaped(&walk->plain, inside);
        inside = buffer_span(&walk->plain);
    }
    walk->tag = (struct lexical_tag){false, SPAN(""), SPAN(""), span_from(walk->rest, size)};
    walk->rest = split_tag(inside, &walk->tag);
    vector_push(&walk->open, walk->tag);
}

enum tag_event tag_walk_next(struct tag_walk *walk)
{
    walk->depth = walk->open.count;
    if (walk->rest.size == 0) {
        if (walk->open.count == 0) {
            return TAG_END;
        }
        walk->tag = vector_pop(&walk->open);
        walk->rest = walk->tag.after;
        walk->depth--;
        return TAG_CLOSE;
    }
    bool protectable = !walk->unprotect || walk->depth == 0;
    size_t size = tag_size(walk->rest, protectable);
    if (size > 0) {
        open_tag(walk, size);
        return TAG_OPEN;
    }
    size = MAX(find_brace(walk->rest, 0, protectable), 1);
    walk->text = span_slice(walk->rest, 0, size);
    walk->rest = span_from(walk->rest, size);
    return TAG_TEXT;
}

void tag_walk_free(struct tag_walk *walk)
{
    vector_free(&walk->open);
    buffer_free(&walk->plain);
}

bool tag_codes_next(struct tag_codes *codes)
{
    while (codes->rest.size > 0) {
        size_t end = span_find_unescaped(codes->rest, "+:}");
        codes->code = span_slice(codes->rest, 0, end);
        codes->inflection = codes->colon_seen;
        codes->colon_seen |= end > 0 && end < codes->rest.size && codes->rest.data[end] == ':';
        codes->rest = span_from(codes->rest, MIN(end + 1, codes->rest.size));
        if (end > 0) {
            return true;
        }
    }
    return false;
}

static bool is_among(char byte, const char *bytes)
{
    return byte != '\0' && strchr(bytes, byte) != NULL;
}

/* What is protected already stays as it is. */
static void add_form(struct buffer *out, struct span text)
{
    for (size_t at = 0; at < text.size; at++) {
        char byte = text.data[at];
        bool protecting =
            byte == '\\' && at + 1 < text.size && is_among(text.data[at + 1], ",:.+\\{}");
        if (protecting) {
            byte = text.data[++at];
        }
        if (protecting || is_among(byte, ",:.+\\")) {
            buffer_add_byte(out, '\\');
        }
        buffer_add_byte(out, byte);
    }
}

static void add_annotation(struct buffer *out, const struct lexical_tag *tag)
{
    struct tag_codes codes = {.rest = tag->codes};
    bool more = tag_codes_next(&codes);
    if (more || tag->lemma.size > 0) {
        buffer_add_byte(out, ',');
        buffer_add_unescaped(out, tag->lemma);
    }
    for (bool first = true; more; first = false, more = tag_codes_next(&codes)) {
        buffer_add_string(out, codes.inflection ? ":" : first ? "." : "+");
        buffer_add_unescaped(out, codes.code);
    }
}

void tags_add_protected(struct buffer *out, struct span output)
{
    struct tag_walk walk = {.rest = output};
    struct buffer annotation = {0};
    for (enum tag_event event; (event = tag_walk_next(&walk)) != TAG_END;) {
        bool inner = walk.depth > 0;
        if (event == TAG_TEXT) {
            (inner ? add_form : buffer_add)(out, walk.text);
        } else if (event == TAG_OPEN) {
            buffer_add_string(out, inner ? "\\{" : "{");
        } else {
            annotation.size = 0;
            add_annotation(&annotation, &walk.tag);
            (inner ? add_form : buffer_add)(out, buffer_span(&annotation));
            buffer_add_string(out, inner ? "\\}" : "}");
        }
    }
    buffer_free(&annotation);
    tag_walk_free(&walk);
}

static void add_element(struct buffer *out, const char *name, struct span content)
{
    if (content.size > 0) {
        buffer_format(out, "<%s>%.*s</%s>", name, SPAN_ARGUMENTS(content), name);
    }
}

/* Unitex escapes nothing here, and the cascades that read it count on it. */
void tags_add_as_markup(struct buffer *out, struct span output)
{
    struct tag_walk walk = {.rest = output, .unprotect = true};
    bool empty_form = false;
    for (enum tag_event event; (event = tag_walk_next(&walk)) != TAG_END;) {
        if (event == TAG_TEXT) {
            buffer_add(out, walk.text);
        } else if (event == TAG_OPEN) {
            buffer_add_string(out, walk.rest.size > 0 ? "<csc><form>" : "<csc>");
        } else {
            buffer_add_string(out, empty_form ? "" : "</form>");
            add_element(out, "lemma", walk.tag.lemma);
            for (struct tag_codes codes = {.rest = walk.tag.codes}; tag_codes_next(&codes);) {
                add_element(out, codes.inflection ? "inflect" : "code", codes.code);
            }
            buffer_add_string(out, "</csc>");
        }
        empty_form = event == TAG_OPEN;
    }
    tag_walk_free(&walk);
}
