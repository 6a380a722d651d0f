#include "document/xml/scanner.h"

/* The size of `text` up to and including `end`, looked for from `from`; or 0. */
static size_t size_through(struct span text, size_t from, const char *end)
{
    size_t found = from + span_find(span_from(text, from), span_of(end));
    return found < text.size ? found + strlen(end) : 0;
}

static size_t aside_size(struct span text)
{
    return text.data[1] == '?' ? size_through(text, 2, "?>") : size_through(text, 4, "-->");
}

static bool is_aside(struct span text)
{
    return span_starts_with(text, "<?") || span_starts_with(text, "<!--");
}

/* Of a tag, or of the document type with the declarations between its brackets; or 0. */
static size_t tag_size(struct span text)
{
    bool in_brackets = false;
    for (size_t at = 1; at < text.size; at++) {
        char byte = text.data[at];
        if (byte == '"' || byte == '\'') {
            at += 1 + span_find_byte(span_from(text, at + 1), byte);
        } else if (byte == '<' && is_aside(span_from(text, at))) {
            size_t size = aside_size(span_from(text, at));
            at = size > 0 ? at + size - 1 : text.size;
        } else if (byte == '[' || byte == ']') {
            in_brackets = byte == '[';
        } else if (byte == '>' && !in_brackets) {
            return at + 1;
        }
    }
    return 0;
}

static struct markup tag_markup(enum markup_kind kind, enum tag_effect effect)
{
    return (struct markup){.kind = kind,
                           .barrier = effect == TAG_PARTS,
                           .reading = effect == TAG_SPACES ? SPAN(" ") : SPAN("")};
}

static struct markup read_tag(struct xml_scanner *scanner, struct span tag)
{
    if (tag.data[1] == '/') {
        return tag_markup(MARKUP_END, elements_close(&scanner->elements));
    }
    if (tag.data[1] == '!') {
        return tag_markup(MARKUP_PROLOG, TAG_JOINS);
    }
    enum tag_effect effect = elements_open(&scanner->elements, tag);
    if (!span_ends_with(tag, "/>")) {
        return tag_markup(MARKUP_START, effect);
    }
    elements_close(&scanner->elements);
    return tag_markup(MARKUP_OTHER, effect);
}

/* Reads the markup that starts `text`, and returns its size, or 0 if it is unfinished. */
static size_t read_markup(struct xml_scanner *scanner, struct span text, struct markup *markup)
{
    *markup = tag_markup(MARKUP_OTHER, TAG_JOINS);
    if (scanner->in_cdata || span_starts_with(text, "<![CDATA[")) {
        if (scanner->in_cdata && !span_starts_with(text, "]]>")) {
            return 0;
        }
        scanner->in_cdata = !scanner->in_cdata;
        markup->kind = scanner->in_cdata ? MARKUP_CDATA : MARKUP_CDATA_END;
        return strlen(scanner->in_cdata ? "<![CDATA[" : "]]>");
    }
    if (text.data[0] == '&') {
        markup->kind = MARKUP_REFERENCE;
        return size_through(text, 1, ";");
    }
    if (is_aside(text)) {
        bool declaration = span_starts_with(text, "<?xml") &&
                           span_find_unescaped(text, " \t\r\n") == strlen("<?xml");
        markup->kind = declaration ? MARKUP_PROLOG : MARKUP_OTHER;
        return aside_size(text);
    }
    size_t size = tag_size(text);
    if (size > 0) {
        *markup = read_tag(scanner, span_slice(text, 0, size));
    }
    return size;
}

/* The size of the characters that start `text` and stand for themselves. */
static size_t characters_size(const struct xml_scanner *scanner, struct span text)
{
    if (!scanner->in_cdata) {
        /* The scanner's text ends in a NUL, and well-formed XML has no other. */
        return strcspn(text.data, "<&");
    }
    size_t size = span_find(text, SPAN("]]>"));
    if (size == text.size) {
        size -= span_ends_with(text, "]]") ? 2 : span_ends_with(text, "]");
    }
    return size;
}

/* Lists the markup of `text`, which will go at the end of the passage, and cuts off what must wait.
 */
static bool scan(struct xml_scanner *scanner, struct span *text, struct passage *passage,
                 struct error *error)
{
    size_t at = 0;
    while (at < text->size) {
        struct span rest = span_from(*text, at);
        struct markup markup = tag_markup(MARKUP_OTHER, TAG_JOINS);
        bool searched = elements_searched(&scanner->elements);
        size_t size = characters_size(scanner, rest);
        bool characters = size > 0;
        size = characters ? size : read_markup(scanner, rest, &markup);
        if (size == 0) {
            break;
        }
        rest.size = size;
        if (!xml_parser_check_depth(scanner->parser, scanner->elements.open.count, error)) {
            return false;
        }
        if (characters || markup.kind == MARKUP_REFERENCE) {
            elements_note_text(&scanner->elements, rest);
        }
        if (markup.kind == MARKUP_REFERENCE &&
            !xml_parser_resolve(scanner->parser, rest, &markup.reading, error)) {
            return false;
        }
        markup.barrier |= markup.kind == MARKUP_REFERENCE && !searched;
        markup.from = passage_end(passage) + at;
        markup.to = markup.from + size;
        if (!characters || !searched) {
            vector_push(&passage->markup, markup);
        }
        at += size;
    }
    text->size = at;
    return true;
}

bool xml_scanner_add(struct xml_scanner *scanner, struct span text, bool last,
                     struct passage *passage, struct error *error)
{
    struct buffer *waiting = &scanner->waiting;
    buffer_add(waiting, text);
    struct span ready = {buffer_string(waiting), waiting->size};
    size_t known = passage->markup.count;
    if (!xml_parser_feed(scanner->parser, text, last, error) ||
        !scan(scanner, &ready, passage, error)) {
        passage->markup.count = known;
        return false;
    }
    buffer_add(&passage->text, ready);
    waiting->size -= ready.size;
    memmove(waiting->data, waiting->data + ready.size, waiting->size);
    return true;
}

void xml_scanner_free(struct xml_scanner *scanner)
{
    if (scanner->parser != NULL) {
        xml_parser_free(scanner->parser);
    }
    elements_free(&scanner->elements);
    buffer_free(&scanner->waiting);
}
