#include "lexicon/entry.h"

#include "base/utf8.h"

const char *entry_split(struct span line, struct arena *arena, struct entry *entry)
{
    bool escapes = span_find_byte(line, '\\') < line.size;
    size_t comma = escapes ? span_find_unescaped(line, ",") : span_find_byte(line, ',');
    if (comma == line.size) {
        return "no comma after the form";
    }
    if (comma == 0) {
        return "the form is empty";
    }
    struct span rest = span_from(line, comma + 1);
    size_t dot = escapes ? span_find_unescaped(rest, ".") : span_find_byte(rest, '.');
    if (dot == rest.size) {
        return "no full stop before the codes";
    }
    entry->form = span_slice(line, 0, comma);
    entry->lemma = dot > 0 ? span_slice(rest, 0, dot) : entry->form;
    entry->codes = span_from(rest, dot + 1);
    entry->codes.size =
        escapes ? span_find_unescaped(entry->codes, "/") : span_find_byte(entry->codes, '/');
    if (escapes) {
        entry->form = arena_unescape(arena, entry->form);
        entry->lemma = arena_unescape(arena, entry->lemma);
    }
    return NULL;
}

struct span codes_traits(struct span codes)
{
    return span_slice(codes, 0, span_find_unescaped(codes, ":"));
}

struct span codes_inflections(struct span codes)
{
    return span_from(codes, MIN(codes_traits(codes).size + 1, codes.size));
}

bool codes_next(struct span *list, const char *separator, struct span *code)
{
    if (list->size == 0) {
        return false;
    }
    *code = span_take(list, span_find_unescaped(*list, separator));
    return true;
}

static bool equals_unescaped(struct span escaped, struct span plain)
{
    size_t matched = 0;
    for (size_t at = 0; at < escaped.size; at++, matched++) {
        at += escaped.data[at] == '\\' && at + 1 < escaped.size;
        if (matched == plain.size || escaped.data[at] != plain.data[matched]) {
            return false;
        }
    }
    return matched == plain.size;
}

bool codes_have_trait(struct span codes, struct span trait)
{
    struct span traits = codes_traits(codes);
    for (struct span code; codes_next(&traits, "+", &code);) {
        if (equals_unescaped(code, trait)) {
            return true;
        }
    }
    return false;
}

void codes_collect_traits(struct span codes, struct interner *traits)
{
    struct span list = codes_traits(codes);
    for (struct span code; codes_next(&list, "+", &code);) {
        interner_add(traits, arena_unescape(&traits->arena, code));
    }
}

bool inflection_includes(struct span inflection, struct span features)
{
    for (size_t at = 0; at < features.size;) {
        size_t start = at;
        utf8_next(features, &at);
        size_t found = at - start == 1 ? span_find_byte(inflection, features.data[start])
                                       : span_find(inflection, span_slice(features, start, at));
        if (found == inflection.size) {
            return false;
        }
    }
    return true;
}

bool inflection_repeats(struct span inflection)
{
    for (size_t at = 0; at < inflection.size;) {
        size_t start = at;
        utf8_next(inflection, &at);
        if (inflection_includes(span_from(inflection, at), span_slice(inflection, start, at))) {
            return true;
        }
    }
    return false;
}

/* Whether the last byte is `byte`, and no backslash protects it. */
static bool ends_bare(struct span text, char byte)
{
    return text.size > 0 && text.data[text.size - 1] == byte &&
           !span_ends_in_escape(span_slice(text, 0, text.size - 1));
}

static const char *check_traits(struct span traits)
{
    if (traits.size == 0 || ends_bare(traits, '+')) {
        return "a grammatical or semantic code is empty";
    }
    for (struct span code; codes_next(&traits, "+", &code);) {
        if (code.size == 0) {
            return "a grammatical or semantic code is empty";
        }
        struct span later = traits;
        for (struct span other; codes_next(&later, "+", &other);) {
            if (span_equals(code, other)) {
                return "a grammatical or semantic code is repeated";
            }
        }
    }
    return NULL;
}

static const char *check_inflections(struct span inflections)
{
    for (struct span code; codes_next(&inflections, ":", &code);) {
        if (code.size == 0) {
            return "an inflectional code is empty";
        }
        if (inflection_repeats(code)) {
            return "an inflectional code repeats a character";
        }
        struct span later = inflections;
        for (struct span other; codes_next(&later, ":", &other);) {
            if (other.size > 0 &&
                (inflection_includes(code, other) || inflection_includes(other, code))) {
                return "an inflectional code includes another";
            }
        }
    }
    return NULL;
}

const char *entry_check_codes(struct span codes)
{
    if (ends_bare(codes, '\\')) {
        return "the line ends with a backslash";
    }
    if (ends_bare(codes, ':')) {
        return "an inflectional code is empty";
    }
    const char *fault = check_traits(codes_traits(codes));
    return fault != NULL ? fault : check_inflections(codes_inflections(codes));
}

const char *entry_parse(struct span line, struct arena *arena, struct entry *entry)
{
    const char *fault = entry_split(line, arena, entry);
    return fault != NULL ? fault : entry_check_codes(entry->codes);
}

const char *entry_parse_tag(struct span token, struct arena *arena, struct entry *entry)
{
    if (token.size < 2 || token.data[0] != '{' ||
        span_find_unescaped(token, "}") != token.size - 1) {
        return "a tag needs a brace at each end";
    }
    struct span line = span_slice(token, 1, token.size - 1);
    const char *fault = entry_parse(line, arena, entry);
    if (fault == NULL && entry->codes.data + entry->codes.size != line.data + line.size) {
        return "a tag cannot hold a comment";
    }
    return fault;
}

bool entry_is_tag(struct span token)
{
    struct arena arena = {0};
    struct entry entry;
    bool valid = entry_parse_tag(token, &arena, &entry) == NULL;
    arena_free(&arena);
    return valid;
}

void entry_add_line(struct buffer *out, const struct entry *entry)
{
    buffer_add_escaped(out, entry->form, ",.=\\");
    buffer_add_byte(out, ',');
    if (!span_equals(entry->form, entry->lemma)) {
        buffer_add_escaped(out, entry->lemma, ",.=\\");
    }
    buffer_add_byte(out, '.');
    buffer_add(out, entry->codes);
}
