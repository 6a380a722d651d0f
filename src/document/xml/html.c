/* HTML, as pages have it: nothing in it is an error, and end tags may be left out. libxml2's HTML
 * parser rewrites what it reads and gives no offsets, so it is not used. */
#include "base/utf8.h"
#include "document/xml/elements.h"
#include "text/entities.h"

/* What a "<" or a "&" starts is judged by so many bytes. */
enum { LOOKAHEAD = 64 };
/* How far up the open elements a tag looks for one to close. */
enum { LONGEST_SEARCH = 128 };
enum { QUOTED_SIZE = 30 };

struct html_element {
    uint32_t name;
    struct element_rule rule;
};

struct html {
    struct elements elements;
    struct interner names; /* in lower case */
    VECTOR(struct html_element) open;
    struct buffer name;
};

static void close_html(void *state)
{
    struct html *html = state;
    elements_free(&html->elements);
    interner_free(&html->names);
    vector_free(&html->open);
    buffer_free(&html->name);
    free(html);
}

static void *open_html(struct reader_input *input, struct error *error)
{
    struct html *html = memory_zeroed(1, sizeof *html);
    if (!elements_open(&html->elements, input, error)) {
        close_html(html);
        return NULL;
    }
    roles_load(&html->elements.roles, true);
    struct open_element *document = &vector_last(&html->elements.open);
    document->running = document->wraps = true;
    return html;
}

static struct html_element element_named(struct html *html, struct span name)
{
    html->name.size = 0;
    for (size_t at = 0; at < name.size; at++) {
        char byte = name.data[at];
        buffer_add_byte(&html->name, (char)(byte >= 'A' && byte <= 'Z' ? byte | 0x20 : byte));
    }
    struct html_element element = {interner_add(&html->names, buffer_span(&html->name)),
                                   roles_find(&html->elements.roles, buffer_span(&html->name))};
    /* A page has no alternatives, and whatever is no block is inline. */
    if (element.rule.role == ROLE_UNKNOWN || element.rule.role == ROLE_CHOICE) {
        element.rule.role = ROLE_PHRASE;
    }
    return element;
}

static void close_above(struct html *html, size_t depth)
{
    for (; html->open.count > depth; html->open.count--) {
        elements_end(&html->elements, 0);
    }
}

static size_t search_floor(const struct html *html)
{
    return html->open.count - MIN(html->open.count, LONGEST_SEARCH);
}

/* Closes what ends without a tag of its own where `next` starts. */
static void close_implied(struct html *html, struct element_rule next)
{
    size_t depth = html->open.count;
    for (size_t i = depth;
         (next.siblings != 0 || role_is_block(next.role)) && i-- > search_floor(html);) {
        const struct html_element *open = &html->open.items[i];
        bool paragraph = span_is(interner_text(&html->names, open->name), "p");
        if (paragraph ? role_is_block(next.role)
                      : next.siblings != 0 && open->rule.siblings == next.siblings) {
            depth = i;
        } else if (role_is_block(open->rule.role) && open->rule.siblings == 0) {
            break;
        }
    }
    close_above(html, depth);
}

/* The end tag of an inline element closes no block. */
static void read_end_tag(struct html *html, struct html_element element, size_t size)
{
    bool block = role_is_block(element.rule.role) || element.rule.role == ROLE_HIDDEN;
    for (size_t i = html->open.count; i-- > search_floor(html);) {
        if (html->open.items[i].name == element.name) {
            close_above(html, i + 1);
            html->open.count--;
            elements_end(&html->elements, size);
            return;
        }
        if (!block && role_is_block(html->open.items[i].rule.role)) {
            break;
        }
    }
    draft_markup(&html->elements.input->draft, size, MARKUP_OTHER,
                 role_is_block(element.rule.role)     ? DRAFT_BARRIER
                 : element.rule.role == ROLE_LINE_END ? DRAFT_LINE_END
                                                      : DRAFT_NOTHING);
}

static void read_tag(struct html *html, struct span text)
{
    struct xml_tag tag = xml_tag_read(text);
    struct html_element element = element_named(html, tag.name);
    if (tag.kind == XML_TAG_END) {
        read_end_tag(html, element, text.size);
        return;
    }
    tag.name = interner_text(&html->names, element.name);
    if (span_is(tag.name, "meta") && xml_declared_encoding(text).size > 0) {
        draft_markup(&html->elements.input->draft, text.size, MARKUP_PROLOG, DRAFT_NOTHING);
        return;
    }
    close_implied(html, element.rule);
    tag.kind = element.rule.is_void ? XML_TAG_EMPTY : tag.kind;
    elements_start(&html->elements, text.size, &tag, element.rule.role, 0);
    if (tag.kind == XML_TAG_START) {
        vector_push(&html->open, element);
    }
}

/* In a script or a style sheet: how much of `text` stands before its end tag. */
static size_t raw_size(const struct html *html, struct span text)
{
    if (html->open.count == 0 || !vector_last(&html->open).rule.raw) {
        return 0;
    }
    struct span name = interner_text(&html->names, vector_last(&html->open).name);
    size_t end = text.size - (html->elements.input->last ? 0 : LOOKAHEAD);
    size_t at = 0;
    for (; (at += span_find(span_from(text, at), SPAN("</"))) < end; at++) {
        struct span after = span_from(text, at + 2);
        if (after.size > name.size &&
            span_is_in_any_case(span_slice(after, 0, name.size), name.data) &&
            strchr("> \t\r\n/", after.data[name.size]) != NULL) {
            return at;
        }
    }
    while (end < text.size && utf8_continues(text.data[end])) {
        end++;
    }
    return end;
}

static bool is_ascii_letter(char byte)
{
    return (unsigned)(byte | 0x20) - 'a' < 26;
}

static bool starts_tag(struct span text)
{
    return text.data[0] == '<' && is_ascii_letter(text.data[text.data[1] == '/' ? 2 : 1]);
}

/* Of a comment, the document type or an instruction; or 0. "<!-->" is a whole comment. */
static size_t comment_size(struct span text)
{
    struct span end = span_starts_with(text, "<!--") ? SPAN("-->") : SPAN(">");
    size_t found = 2 + span_find(span_from(text, 2), end);
    return found < text.size ? found + end.size : 0;
}

/* False if more text is needed. */
static bool read_markup(struct html *html, struct span rest)
{
    struct reader_input *input = html->elements.input;
    size_t size = starts_tag(rest) ? xml_tag_size(rest) : comment_size(rest);
    if (size > 0 && starts_tag(rest)) {
        read_tag(html, span_slice(rest, 0, size));
    } else if (size > 0) {
        bool declares = xml_declared_encoding(span_slice(rest, 0, size)).size > 0;
        draft_markup(&input->draft, size, declares ? MARKUP_PROLOG : MARKUP_OTHER, DRAFT_NOTHING);
    } else if (input->last) {
        struct span start = span_slice(rest, 0, MIN(rest.size, QUOTED_SIZE));
        start.size = MIN(utf8_valid_size(start), span_find_unescaped(start, "\r\n"));
        warnings_add(&input->options->decoding.warnings,
                     "%s: '%.*s' is never closed, so the last %zu bytes are not searched",
                     input->name, SPAN_ARGUMENTS(start), rest.size);
        draft_markup(&input->draft, rest.size, MARKUP_OTHER, DRAFT_BARRIER);
    }
    return size > 0;
}

static bool read_html(void *state, struct error *error)
{
    (void)error;
    struct html *html = state;
    struct elements *elements = &html->elements;
    struct reader_input *input = elements->input;
    for (struct span rest;
         (rest = draft_rest(&input->draft)).size > (input->last ? 0 : LOOKAHEAD);) {
        uint32_t character = 0;
        size_t size = raw_size(html, rest);
        if (size > 0) {
            elements_text(elements, size);
        } else if (starts_tag(rest) || span_starts_with(rest, "<!") ||
                   span_starts_with(rest, "<?")) {
            if (!read_markup(html, rest)) {
                break;
            }
        } else if (rest.data[0] == '&' && (size = entity_read_html(rest, &character)) > 0) {
            elements_reference(elements, size, draft_keep_character(&input->draft, character));
        } else {
            elements_text(elements, 1 + strcspn(rest.data + 1, "<&"));
        }
    }
    if (input->last) {
        elements_finish(elements);
    }
    return true;
}

const struct format_reader html_reader = {open_html, read_html, close_html};
