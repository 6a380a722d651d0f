#include "document/format.h"

#include "document/conllu_line.h"
#include "document/json.h"
#include "document/xml/tag.h"
#include "io/stream.h"

enum { HEAD_SIZE = 1 << 12 };

#define JSON_ADVICE "JSON, but not JSON Lines, with one object on each line"

static const struct extension {
    const char *name;
    enum source_format format;
    const char *refused;
} extensions[] = {
    {".xml", SOURCE_XML, NULL},
    {".tei", SOURCE_XML, NULL},
    {".xhtml", SOURCE_XML, NULL},
    {".html", SOURCE_HTML, NULL},
    {".htm", SOURCE_HTML, NULL},
    {".conllu", SOURCE_CONLLU, NULL},
    {".conllup", SOURCE_CONLLU, NULL},
    {".conll", SOURCE_CONLLU, NULL},
    {".cupt", SOURCE_CONLLU, NULL},
    {".jsonl", SOURCE_JSONL, NULL},
    {".ndjson", SOURCE_JSONL, NULL},
    {".json", SOURCE_JSONL, JSON_ADVICE},
    {".csv", SOURCE_DETECT, "a CSV table, which lacis does not search"},
    {".tsv", SOURCE_DETECT, "a TSV table, which lacis does not search"},
    {".vrt", SOURCE_DETECT, "a vertical (VRT) corpus, which lacis does not search"},
};

static struct extension extension_of(const char *name)
{
    struct span plain = stream_plain_name(name);
    for (size_t i = 0; i < COUNT_OF(extensions); i++) {
        size_t size = strlen(extensions[i].name);
        if (plain.size > size &&
            span_is_in_any_case(span_from(plain, plain.size - size), extensions[i].name)) {
            return extensions[i];
        }
    }
    return (struct extension){0};
}

enum source_format format_expected(const char *name, const struct source_options *options)
{
    return options->format != SOURCE_DETECT ? options->format : extension_of(name).format;
}

static bool starts_in_any_case(struct span text, const char *prefix)
{
    return span_is_in_any_case(span_slice(text, 0, MIN(text.size, strlen(prefix))), prefix);
}

static bool looks_like_html(struct span start)
{
    while (span_starts_with(start, "<!--")) {
        start = span_from(start, span_find(start, SPAN("-->")));
        start = span_trim(span_from(start, MIN(start.size, strlen("-->"))));
    }
    return starts_in_any_case(start, "<!DOCTYPE html") || starts_in_any_case(start, "<html");
}

/* The first line may be longer than `start`. A lexical tag has no quote after its brace. */
static bool looks_like_jsonl(struct span start)
{
    size_t fault = 0;
    size_t end = span_find_byte(start, '\n');
    return span_starts_with(start, "{") && span_starts_with(span_trim(span_from(start, 1)), "\"") &&
           (json_check(span_slice(start, 0, end), &fault) ||
            (end == start.size && end > HEAD_SIZE));
}

static bool looks_like_json(struct span start)
{
    struct span second = span_trim(span_from(start, MIN(start.size, 1)));
    size_t fault = 0;
    return (span_starts_with(start, "{") || span_starts_with(start, "[")) &&
           span_starts_with(second, start.data[0] == '[' ? "{" : "\"") &&
           (json_check(start, &fault) || fault > HEAD_SIZE);
}

static bool looks_like_conllu(struct span start)
{
    struct conllu_layout layout = {0};
    for (size_t size; (size = conllu_line_size(start, true)) > 0; start = span_from(start, size)) {
        struct conllu_line line = conllu_line_read(&layout, span_slice(start, 0, size));
        if (line.kind != CONLLU_COMMENT && line.kind != CONLLU_BLANK) {
            return line.kind != CONLLU_MALFORMED && span_starts_with(line.columns[CONLLU_ID], "1");
        }
    }
    return false;
}

static enum source_format format_of_text(struct span start, const struct source_options *options)
{
    bool asked = options->within != NULL || options->skip != NULL || options->inlined != NULL;
    if (looks_like_html(start)) {
        return SOURCE_HTML;
    }
    if (span_starts_with(start, asked ? "<" : "<?xml") || span_starts_with(start, "<TEI") ||
        span_starts_with(start, "<teiCorpus") || span_starts_with(start, "<tei:TEI")) {
        return SOURCE_XML;
    }
    if (looks_like_jsonl(start)) {
        return SOURCE_JSONL;
    }
    return looks_like_conllu(start) ? SOURCE_CONLLU : SOURCE_TEXT;
}

bool format_detect(const char *name, const struct source_options *options, struct span start,
                   enum source_format *format, struct error *error)
{
    *format = options->format;
    if (*format != SOURCE_DETECT) {
        return true;
    }
    start = span_trim(start);
    struct extension extension = extension_of(name);
    const char *refused = extension.refused;
    *format = extension.format != SOURCE_DETECT ? extension.format : format_of_text(start, options);
    if (start.size == 0) {
        *format = *format == SOURCE_XML ? SOURCE_TEXT : *format;
        return true;
    }
    if (*format == SOURCE_TEXT && looks_like_json(start)) {
        refused = JSON_ADVICE;
    } else if (*format == SOURCE_CONLLU || (*format == SOURCE_JSONL && looks_like_jsonl(start))) {
        refused = NULL;
    }
    return refused == NULL ||
           error_input(error, "%s: this is %s (--input text reads it as plain text)", name,
                       refused);
}

struct span format_declared_encoding(const char *name, const struct source_options *options,
                                     struct span bytes)
{
    struct span declared = xml_declared_encoding(bytes);
    enum source_format format = format_expected(name, options);
    struct span rest = span_slice(bytes, 0, MIN(bytes.size, HEAD_SIZE));
    if (format != SOURCE_HTML && (format != SOURCE_DETECT || !looks_like_html(span_trim(rest)))) {
        return declared;
    }
    while (declared.size == 0 && (rest = span_from(rest, span_find_byte(rest, '<'))).size > 0) {
        declared = xml_declared_encoding(rest);
        rest = span_from(rest, span_starts_with(rest, "<!--") ? span_find(rest, SPAN("-->")) : 1);
    }
    /* Browsers read them so, and pages count on it. */
    bool latin = span_is_in_any_case(declared, "ISO-8859-1") ||
                 span_is_in_any_case(declared, "latin1") ||
                 span_is_in_any_case(declared, "US-ASCII");
    return latin ? SPAN("windows-1252") : declared;
}

const char *format_name(enum source_format format)
{
    static const char *const names[] = {
        [SOURCE_DETECT] = "unknown", [SOURCE_TEXT] = "plain text", [SOURCE_XML] = "XML",
        [SOURCE_HTML] = "HTML",      [SOURCE_CONLLU] = "CoNLL-U",  [SOURCE_JSONL] = "JSON Lines"};
    return names[format];
}
