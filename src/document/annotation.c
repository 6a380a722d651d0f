#include "document/annotation.h"

#include "base/utf8.h"

#include <unicode/uchar.h>

extern const struct span annotations_table;

struct code_row {
    struct span conditions, code;
};

static bool next_row(struct lines *lines, struct code_row *row)
{
    for (struct span line; lines_next(lines, &line);) {
        line = span_trim(line);
        if (line.size > 0 && line.data[0] != '#') {
            row->conditions = span_take(&line, span_find_unescaped(line, "\t "));
            row->code = span_trim(line);
            return true;
        }
    }
    return false;
}

bool annotator_check_table(struct span table, const char *name, struct error *error)
{
    struct lines lines = {.rest = table};
    for (struct code_row row; next_row(&lines, &row);) {
        struct span code = row.code;
        if (code.size == 0 || span_is(code, "+") || span_is(code, ":") ||
            span_find_unescaped(code, "\t ,./{}") < code.size ||
            span_find_byte(code, '\\') < code.size) {
            return error_input(
                error, "%s:%zu: expected conditions, a tab, then a code such as N, +Hum or :ms",
                name, lines.number);
        }
    }
    return true;
}

static struct span table_text(const char *table)
{
    return table != NULL ? span_of(table) : annotations_table;
}

void annotator_collect_traits(const char *table, struct interner *traits)
{
    struct lines lines = {.rest = table_text(table)};
    for (struct code_row row; next_row(&lines, &row);) {
        for (struct span list = span_take_field(&row.code, ':'); list.size > 0;) {
            interner_add(traits, span_take_field(&list, '+'));
        }
    }
}

static bool is_listed(struct span list, char separator, struct span item)
{
    while (list.size > 0) {
        if (span_equals(span_take_field(&list, separator), item)) {
            return true;
        }
    }
    return false;
}

/* A feature may have several values: "Gender=Fem,Masc". */
static bool holds(struct span facts, struct span condition)
{
    struct span value = condition;
    struct span name = span_take_field(&value, '=');
    while (facts.size > 0) {
        struct span values = span_take_field(&facts, '|');
        if (span_equals(span_take_field(&values, '='), name) &&
            (value.size == 0 ? values.size == 0 : is_listed(values, ',', value))) {
            return true;
        }
    }
    return false;
}

static bool all_hold(struct span facts, struct span conditions)
{
    while (conditions.size > 0) {
        if (!holds(facts, span_take_field(&conditions, '|'))) {
            return false;
        }
    }
    return true;
}

/* Adds "N+PR:ms" or any part of it. A tag may repeat nothing. */
static void add_code(struct annotator *annotator, struct span code)
{
    for (struct span traits = span_take_field(&code, ':'); traits.size > 0;) {
        struct span trait = span_take_field(&traits, '+');
        if (trait.size > 0 && !is_listed(buffer_span(&annotator->traits), '+', trait)) {
            buffer_add_string(&annotator->traits, annotator->traits.size > 0 ? "+" : "");
            buffer_add(&annotator->traits, trait);
        }
    }
    for (size_t at = 0, start = 0; at < code.size; start = at) {
        struct span known = buffer_span(&annotator->inflection);
        if (utf8_next(code, &at) != ':' && !span_contains(known, span_slice(code, start, at))) {
            buffer_add(&annotator->inflection, span_slice(code, start, at));
        }
    }
}

static bool is_category(struct span code)
{
    return code.data[0] != '+' && code.data[0] != ':';
}

/* A line end or a tab would end the tag. */
static void add_escaped(struct buffer *out, struct span text, const char *specials)
{
    size_t start = out->size;
    buffer_add_escaped(out, text, specials);
    size_t kept = start;
    for (size_t at = start; at < out->size; at++) {
        bool space = byte_is_space(out->data[at]);
        if (!space || kept == start || out->data[kept - 1] != ' ') {
            out->data[kept++] = (char)(space ? ' ' : out->data[at]);
        }
    }
    out->size = kept;
}

/* The codes of a word, or nothing if it is to have no tag. */
static struct span find_codes(struct annotator *annotator, struct span facts, struct span category)
{
    struct span table = table_text(annotator->table);
    annotator->traits.size = annotator->inflection.size = 0;
    struct lines lines = {.rest = table};
    for (struct code_row row; annotator->traits.size == 0 && next_row(&lines, &row);) {
        if (is_category(row.code) && all_hold(facts, row.conditions)) {
            add_code(annotator, row.code);
        }
    }
    if (span_is(buffer_span(&annotator->traits), "-")) {
        return SPAN("");
    }
    if (annotator->traits.size == 0) {
        add_escaped(&annotator->traits, category.size > 0 ? category : SPAN("X"), "\\,.+:/{}");
    }
    lines = (struct lines){.rest = table};
    for (struct code_row row; next_row(&lines, &row);) {
        if (!is_category(row.code) && all_hold(facts, row.conditions)) {
            add_code(annotator, row.code);
        }
    }
    buffer_add_string(&annotator->traits, annotator->inflection.size > 0 ? ":" : "");
    buffer_add(&annotator->traits, buffer_span(&annotator->inflection));
    return arena_copy(&annotator->known.arena, buffer_span(&annotator->traits));
}

static bool has_letter(struct span form)
{
    for (size_t at = 0; at < form.size;) {
        if (u_isalpha((UChar32)utf8_next(form, &at))) {
            return true;
        }
    }
    return false;
}

bool annotator_add_tag(struct annotator *annotator, struct span form,
                       const struct annotation *annotation, struct buffer *out)
{
    if (form.size == 0 || annotation->lemma.size + annotation->category.size == 0) {
        return false;
    }
    annotator->words++;
    struct buffer *key = &annotator->key;
    key->size = 0;
    buffer_add(key, annotation->category);
    buffer_add_string(key, annotation->category.size == 0 ? "Category=None" : "");
    buffer_add_string(key, has_letter(form) ? "|" : "|Letters=None|");
    buffer_add(key, annotation->features);
    uint32_t known = interner_add(&annotator->known, buffer_span(key));
    if (known == annotator->codes.count) {
        struct span codes = find_codes(annotator, buffer_span(key), annotation->category);
        vector_push(&annotator->codes, codes);
    }
    if (annotator->codes.items[known].size == 0) {
        return false;
    }
    buffer_add_byte(out, '{');
    add_escaped(out, form, "\\,./={}");
    buffer_add_byte(out, ',');
    add_escaped(out, annotation->lemma, "\\,./={}");
    buffer_add_byte(out, '.');
    buffer_add(out, annotator->codes.items[known]);
    buffer_add_byte(out, '}');
    return true;
}

void annotator_free(struct annotator *annotator)
{
    interner_free(&annotator->known);
    vector_free(&annotator->codes);
    buffer_free(&annotator->key);
    buffer_free(&annotator->traits);
    buffer_free(&annotator->inflection);
}
