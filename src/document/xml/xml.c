/* XML and TEI. libxml2 reads each byte first and judges the document, but does not tell where its
 * markup lies, which must be known to give it back byte for byte. */
#include "document/xml/elements.h"
#include "document/xml/lexer.h"
#include "document/xml/parser.h"

/* Past these limits, the first child of a choice is read. */
enum { LONGEST_CHOICE = 1 << 20, DEEPEST_CHOICE = 16 };
/* The start of a word is judged by so many bytes. */
enum { SHORTEST_TEXT = 8 };

struct xml {
    struct xml_parser *parser;
    struct elements elements;
    bool in_cdata;
};

static void close_xml(void *state)
{
    struct xml *xml = state;
    xml_parser_free(xml->parser);
    elements_free(&xml->elements);
    free(xml);
}

static void *open_xml(struct reader_input *input, struct error *error)
{
    struct xml *xml = memory_zeroed(1, sizeof *xml);
    xml->parser = xml_parser_new(input->name, &input->options->decoding);
    if (!elements_open(&xml->elements, input, error)) {
        close_xml(xml);
        return NULL;
    }
    return xml;
}

static enum element_role role_of(const struct xml *xml, const struct xml_tag *tag)
{
    return roles_find(&xml->elements.roles, xml_local_name(tag->name)).role;
}

/* Looks through the `content` of a choice for its best child. False if more text is needed. */
static bool choose(struct xml *xml, struct span content, uint32_t *chosen)
{
    enum choice_rank best = RANK_NONE;
    uint32_t children = 0;
    size_t depth = 0;
    bool in_cdata = false;
    for (size_t at = 0; at < LONGEST_CHOICE;) {
        enum xml_piece piece;
        size_t size = xml_piece_size(span_from(content, at), in_cdata, &piece);
        if (size == 0) {
            return xml->elements.input->last;
        }
        in_cdata = xml_in_cdata_after(piece, in_cdata);
        struct xml_tag tag = xml_tag_read(span_slice(content, at, at + size));
        at += size;
        if (piece != XML_PIECE_TAG) {
            continue;
        }
        if (tag.kind == XML_TAG_END && depth-- == 0) {
            /* A lone variant stands for text that is outside the choice, or for none. */
            *chosen = children == 1 && best == RANK_OTHER_READING ? NONE : *chosen;
            break;
        }
        enum choice_rank rank = tag.kind != XML_TAG_END && depth == 0
                                    ? elements_rank(&xml->elements, &tag, role_of(xml, &tag))
                                    : RANK_NONE;
        *chosen = rank > best ? children : *chosen;
        best = MAX(best, rank);
        children += rank != RANK_NONE;
        depth += tag.kind == XML_TAG_START;
    }
    return true;
}

/* False if more text is needed. */
static bool read_tag(struct xml *xml, struct span rest, size_t size)
{
    struct elements *elements = &xml->elements;
    if (rest.data[1] == '/') {
        elements_end(elements, size);
        return true;
    }
    struct xml_tag tag = xml_tag_read(span_slice(rest, 0, size));
    if (elements->roles.rules.count == 0) {
        roles_load(&elements->roles, span_is(xml_local_name(tag.name), "html"));
    }
    enum element_role role = role_of(xml, &tag);
    const struct open_element *parent = &vector_last(&elements->open);
    uint32_t chosen = 0;
    if (role == ROLE_CHOICE && tag.kind == XML_TAG_START && !parent->skipped &&
        parent->choices < DEEPEST_CHOICE && !choose(xml, span_from(rest, size), &chosen)) {
        return false;
    }
    elements_start(elements, size, &tag, role, chosen);
    return true;
}

static bool read_xml(void *state, struct error *error)
{
    static const enum markup_kind kinds[] = {[XML_PIECE_COMMENT] = MARKUP_OTHER,
                                             [XML_PIECE_PROLOG] = MARKUP_PROLOG,
                                             [XML_PIECE_CDATA] = MARKUP_CDATA,
                                             [XML_PIECE_CDATA_END] = MARKUP_CDATA_END};
    struct xml *xml = state;
    struct elements *elements = &xml->elements;
    struct reader_input *input = elements->input;
    if (!xml_parser_feed(xml->parser, input->fresh, input->last, error)) {
        return false;
    }
    for (struct span rest;
         (rest = draft_rest(&input->draft)).size > (input->last ? 0 : SHORTEST_TEXT);) {
        enum xml_piece piece;
        struct span reading;
        size_t size = xml_piece_size(rest, xml->in_cdata, &piece);
        if (size == 0 || (piece == XML_PIECE_TAG && !read_tag(xml, rest, size))) {
            break;
        }
        if (piece == XML_PIECE_TAG) {
            if (!xml_parser_check_depth(xml->parser, elements_depth(elements), error)) {
                return false;
            }
        } else if (piece == XML_PIECE_TEXT) {
            elements_text(elements, size);
        } else if (piece != XML_PIECE_REFERENCE) {
            draft_markup(&input->draft, size, kinds[piece], DRAFT_NOTHING);
            xml->in_cdata = xml_in_cdata_after(piece, xml->in_cdata);
        } else if (xml_parser_resolve(xml->parser, span_slice(rest, 0, size), &reading, error)) {
            elements_reference(elements, size, reading);
        } else {
            return false;
        }
    }
    if (input->last) {
        elements_finish(elements);
    }
    return true;
}

const struct format_reader xml_reader = {open_xml, read_xml, close_xml};
