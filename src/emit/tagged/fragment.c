#include "emit/tagged/fragment.h"

#include "document/xml/tag.h"
#include "emit/tagged/xml_text.h"

static bool close_element(struct fragment *fragment, struct span name, struct fragment_tag *tag)
{
    if (fragment->open.count == 0) {
        return false;
    }
    tag->partner = vector_pop(&fragment->open);
    struct fragment_tag *start = &fragment->tags.items[tag->partner];
    start->partner = (uint32_t)fragment->tags.count;
    return span_equals(name, xml_tag_read(start->text).name);
}

static bool add_tag(struct fragment *fragment, struct span text, uint64_t position)
{
    if (!xml_tag_check(text)) {
        return false;
    }
    struct xml_tag read = xml_tag_read(text);
    struct fragment_tag tag = {FRAGMENT_EMPTY, 0, position, text};
    if (read.kind == XML_TAG_START) {
        tag.kind = FRAGMENT_START;
        vector_push(&fragment->open, (uint32_t)fragment->tags.count);
    } else if (read.kind == XML_TAG_END) {
        tag.kind = FRAGMENT_END;
        if (!close_element(fragment, read.name, &tag)) {
            return false;
        }
    }
    vector_push(&fragment->tags, tag);
    return true;
}

static void join_pieces(struct fragment *fragment, const struct match *match)
{
    fragment->xml.size = fragment->piece_ends.count = 0;
    for (uint32_t i = 0; i < match->piece_count; i++) {
        const struct piece *piece = &match->pieces[i];
        if (piece->literal) {
            buffer_add(&fragment->xml, piece->text);
        } else {
            xml_add_value(&fragment->xml, piece->text);
        }
        vector_push(&fragment->piece_ends, fragment->xml.size);
    }
}

/* The position of the piece that holds byte `at`. `*piece` only moves on. */
static uint64_t position_at(const struct fragment *fragment, const struct match *match, size_t at,
                            size_t *piece)
{
    while (fragment->piece_ends.items[*piece] <= at) {
        ++*piece;
    }
    return match->pieces[*piece].position;
}

bool fragment_read(struct fragment *fragment, const struct match *match, bool spread)
{
    join_pieces(fragment, match);
    fragment->tags.count = fragment->open.count = 0;
    fragment->has_text = false;
    struct span xml = buffer_span(&fragment->xml);
    for (size_t at = 0, size, piece = 0; at < xml.size; at += size) {
        struct span rest = span_from(xml, at);
        size = rest.data[0] == '<' ? xml_tag_size(rest) : span_find_byte(rest, '<');
        struct span part = span_slice(rest, 0, size);
        if (rest.data[0] != '<') {
            fragment->has_text |= span_trim(part).size > 0;
            if (!xml_text_check(part)) {
                return false;
            }
            continue;
        }
        uint64_t position = position_at(fragment, match, at, &piece);
        if (size == 0 || !add_tag(fragment, part, position) ||
            (spread && position_at(fragment, match, at + size - 1, &piece) != position)) {
            return false;
        }
    }
    return fragment->open.count == 0;
}

static void wrap(struct fragment *fragment, const struct match *match, uint64_t start, uint64_t end)
{
    struct buffer *xml = &fragment->xml;
    xml->size = fragment->tags.count = 0;
    buffer_add(xml, SPAN("<match output=\""));
    size_t bare = xml->size;
    for (uint32_t i = 0; i < match->piece_count; i++) {
        xml_add_value(xml, match->pieces[i].text);
    }
    buffer_add(xml, SPAN("\">"));
    struct span tag = xml->size > bare + 2 ? buffer_span(xml) : SPAN("<match>");
    vector_push(&fragment->tags, (struct fragment_tag){FRAGMENT_START, 1, start, tag});
    vector_push(&fragment->tags, (struct fragment_tag){FRAGMENT_END, 0, end, SPAN("</match>")});
}

void fragment_take_tags(struct fragment *fragment, const struct match *match, uint64_t start,
                        uint64_t end)
{
    if (!fragment_read(fragment, match, true) || fragment->has_text || fragment->tags.count == 0) {
        wrap(fragment, match, start, end);
    }
}

void fragment_free(struct fragment *fragment)
{
    buffer_free(&fragment->xml);
    vector_free(&fragment->tags);
    vector_free(&fragment->piece_ends);
    vector_free(&fragment->open);
}
