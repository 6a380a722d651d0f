#include "document/xml/markup_scan.h"

#include "document/xml/tag.h"
#include "text/entities.h"

#include <strings.h>

static bool starts_in_any_case(struct span text, const char *prefix)
{
    return text.size >= strlen(prefix) && strncasecmp(text.data, prefix, strlen(prefix)) == 0;
}

/* The sizes that these return are 0 for what does not end. */
static size_t size_through(struct span text, size_t from, const char *end)
{
    for (size_t at = from; at < text.size; at++) {
        at += span_find_byte(span_from(text, at), end[0]);
        if (starts_in_any_case(span_from(text, at), end)) {
            return at + strlen(end);
        }
    }
    return 0;
}

static size_t read_markup(struct markup_scan *scan, enum scanned_kind *kind)
{
    struct span text = scan->rest;
    const char *start = "<";
    const char *end = ">";
    *kind = SCANNED_TAG;
    if (span_starts_with(text, "<!--")) {
        *kind = SCANNED_COMMENT;
        start = "<!--";
        end = "-->";
    } else if (span_starts_with(text, "<![CDATA[")) {
        *kind = SCANNED_DATA_EDGE;
        start = "<![CDATA[";
        end = "]]>";
    } else if (scan->scripts &&
               (starts_in_any_case(text, "<script ") || starts_in_any_case(text, "<script>"))) {
        *kind = SCANNED_SCRIPT;
        end = "</script>";
    }
    size_t size = (scan->unclosed >> *kind & 1) == 0 ? size_through(text, strlen(start), end) : 0;
    if (size == 0) {
        scan->unclosed |= 1U << *kind;
        return 0;
    }
    if (*kind == SCANNED_DATA_EDGE) {
        scan->in_data = true;
        scan->data_left = size - strlen(start) - strlen(end);
        return strlen(start);
    }
    return *kind == SCANNED_TAG ? xml_tag_size(text) : size;
}

/* In a CDATA section Unitex still reads "&gt;", which lets the section hold "]]>". */
static size_t read_data(struct markup_scan *scan, struct markup_part *part)
{
    if (scan->data_left == 0) {
        scan->in_data = false;
        part->kind = SCANNED_DATA_EDGE;
        return strlen("]]>");
    }
    size_t size = span_find(span_slice(scan->rest, 0, scan->data_left), SPAN("&gt;"));
    if (size == 0) {
        part->kind = SCANNED_REFERENCE;
        size = entity_read(scan->rest, &part->character);
    }
    scan->data_left -= size;
    return size;
}

bool markup_next(struct markup_scan *scan, struct markup_part *part)
{
    struct span rest = scan->rest;
    if (rest.size == 0) {
        return false;
    }
    size_t size = 0;
    part->kind = SCANNED_TEXT;
    if (scan->in_data) {
        size = read_data(scan, part);
    } else if (rest.data[0] == '<') {
        size = read_markup(scan, &part->kind);
    } else if (rest.data[0] == '&') {
        part->kind = SCANNED_REFERENCE;
        size = entity_read(rest, &part->character);
    } else {
        while (size < rest.size && rest.data[size] != '<' && rest.data[size] != '&') {
            size++;
        }
    }
    if (size == 0) {
        part->kind = SCANNED_STRAY;
        size = 1;
    }
    part->text = span_slice(rest, 0, size);
    scan->rest = span_from(rest, size);
    return true;
}
