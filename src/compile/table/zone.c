#include "compile/table/zone.h"

#include <ctype.h>

static void advance_in_output(struct zone_tracker *tracker, char byte)
{
    if (tracker->zone == ZONE_ATTRIBUTE) {
        if (byte == tracker->quote) {
            *tracker = (struct zone_tracker){ZONE_TAG, 0};
        }
    } else if (tracker->zone != ZONE_TAG) {
        tracker->zone = byte == '<' ? ZONE_TAG : tracker->zone;
    } else if (byte == '"' || byte == '\'') {
        *tracker = (struct zone_tracker){ZONE_ATTRIBUTE, byte};
    } else if (byte == '>') {
        tracker->zone = ZONE_CONTENT;
    }
}

void zone_advance(struct zone_tracker *tracker, struct span text)
{
    for (size_t at = 0; at < text.size; at++) {
        bool escaped = text.data[at] == '\\' && at + 1 < text.size;
        char byte = text.data[at += escaped];
        if (tracker->zone != ZONE_INPUT) {
            advance_in_output(tracker, byte);
        } else if (byte == '"') {
            tracker->quote = tracker->quote == 0 ? '"' : 0;
        } else if (escaped && byte == '\\' && span_starts_with(span_from(text, at + 1), "\\\"")) {
            at += 2;
        } else if (byte == '/' && !escaped && tracker->quote == 0) {
            tracker->zone = ZONE_OUTPUT;
        }
    }
}

bool zone_takes_text(enum box_zone zone, struct span cell)
{
    struct span from_tag = span_from(cell, span_find_byte(cell, '<'));
    bool markup = span_find_byte(from_tag, '>') < from_tag.size && !span_is(cell, "<E>");
    return zone == ZONE_ATTRIBUTE || (zone == ZONE_CONTENT && !markup);
}

static bool starts_with_reference(struct span text)
{
    static const char *const names[] = {"&amp;", "&lt;", "&gt;", "&quot;", "&apos;"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (span_starts_with(text, names[i])) {
            return true;
        }
    }
    bool hexadecimal = span_starts_with(text, "&#x");
    size_t first = hexadecimal ? 3 : 2;
    size_t end = first;
    while (end < text.size && (hexadecimal ? isxdigit : isdigit)((unsigned char)text.data[end])) {
        end++;
    }
    return span_starts_with(text, "&#") && end > first && end < text.size && text.data[end] == ';';
}

static const char *spelling_of(struct span rest, char quote)
{
    switch (rest.data[0]) {
    case '&':
        return starts_with_reference(rest) ? NULL : "&amp;";
    case '<':
        return "&lt;";
    case '>':
        return "&gt;";
    case '"':
        return quote == '"' ? "&quot;" : "\\\"";
    case '\'':
        return quote == '\'' ? "&apos;" : NULL;
    case '$':
        return "$$";
    case '\\':
        return "\\\\";
    default:
        return NULL;
    }
}

void zone_add_text(struct buffer *out, struct span cell, char quote)
{
    if (span_is(cell, "<E>") || span_is(cell, "-")) {
        return;
    }
    for (size_t at = 0; at < cell.size; at++) {
        at += cell.data[at] == '\\' && at + 1 < cell.size && ispunct((uint8_t)cell.data[at + 1]);
        const char *spelling = spelling_of(span_from(cell, at), quote);
        buffer_add(out, spelling != NULL ? span_of(spelling) : span_slice(cell, at, at + 1));
    }
}
