#include "document/xml/lexer.h"

#include "document/xml/tag.h"

/* The size of `text` up to and including `end`, looked for from `from`; or 0. */
static size_t size_through(struct span text, size_t from, const char *end)
{
    size_t found = from + span_find(span_from(text, from), span_of(end));
    return found < text.size ? found + strlen(end) : 0;
}

static bool is_comment(struct span text)
{
    return span_starts_with(text, "<?") || span_starts_with(text, "<!--");
}

static size_t comment_size(struct span text)
{
    return text.data[1] == '?' ? size_through(text, 2, "?>") : size_through(text, 4, "-->");
}

static size_t document_type_size(struct span text)
{
    bool in_brackets = false;
    for (size_t at = 1; at < text.size; at++) {
        char byte = text.data[at];
        if (byte == '"' || byte == '\'') {
            at += 1 + span_find_byte(span_from(text, at + 1), byte);
        } else if (byte == '<' && is_comment(span_from(text, at))) {
            size_t size = comment_size(span_from(text, at));
            at = size > 0 ? at + size - 1 : text.size;
        } else if (byte == '[' || byte == ']') {
            in_brackets = byte == '[';
        } else if (byte == '>' && !in_brackets) {
            return at + 1;
        }
    }
    return 0;
}

static size_t cdata_size(struct span text, enum xml_piece *piece)
{
    size_t size = span_find(text, SPAN("]]>"));
    if (size == text.size) {
        return size - (span_ends_with(text, "]]") ? 2 : span_ends_with(text, "]"));
    }
    *piece = size > 0 ? XML_PIECE_TEXT : XML_PIECE_CDATA_END;
    return size > 0 ? size : strlen("]]>");
}

size_t xml_piece_size(struct span text, bool in_cdata, enum xml_piece *piece)
{
    *piece = XML_PIECE_TEXT;
    if (in_cdata) {
        return cdata_size(text, piece);
    }
    if (text.data[0] == '&') {
        *piece = XML_PIECE_REFERENCE;
        return size_through(text, 1, ";");
    }
    if (text.data[0] != '<') {
        return strcspn(text.data, "<&");
    }
    if (text.data[1] != '!' && text.data[1] != '?') {
        *piece = XML_PIECE_TAG;
        return xml_tag_size(text);
    }
    if (is_comment(text)) {
        bool declaration = span_starts_with(text, "<?xml") && byte_is_space(text.data[5]);
        *piece = declaration ? XML_PIECE_PROLOG : XML_PIECE_COMMENT;
        return comment_size(text);
    }
    *piece = span_starts_with(text, "<![CDATA[") ? XML_PIECE_CDATA : XML_PIECE_PROLOG;
    return *piece == XML_PIECE_CDATA ? strlen("<![CDATA[") : document_type_size(text);
}
