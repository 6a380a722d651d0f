#include "lexicon/hunspell/tag_table.h"

#include "lexicon/entry.h"

#include <fnmatch.h>

enum { MOST_INFLECTIONS = 1000 };

static const char *const section_names[] = {
    [TAGS_SKIP] = "skip",     [TAGS_ENTRIES] = "entries",
    [TAGS_TRAITS] = "traits", [TAGS_INFLECTIONS] = "inflections",
    [TAGS_LEMMAS] = "lemmas", [TAGS_CLOSED] = "closed"};

static bool read_heading(struct tag_table *table, struct span line, struct error *error)
{
    if (!span_ends_with(line, "]")) {
        return error_input(error, "the heading has no closing bracket");
    }
    struct span categories = span_slice(line, 1, line.size - 1);
    struct span name = affix_take_word(&categories);
    for (size_t kind = 0; kind < COUNT_OF(section_names); kind++) {
        if (span_is(name, section_names[kind])) {
            vector_push(&table->sections, (struct tag_section){.kind = (enum tag_section_kind)kind,
                                                               .categories = categories});
            bool needed = kind == TAGS_TRAITS || kind == TAGS_INFLECTIONS || kind == TAGS_CLOSED;
            return needed == (span_trim(categories).size > 0) ||
                   error_input(error, "[%s] %s", section_names[kind],
                               needed ? "needs categories, such as N or V" : "takes no category");
        }
    }
    return error_input(error,
                       "expected [skip], [entries], [traits], [inflections], [lemmas] or [closed]");
}

static bool read_rule(struct tag_table *table, struct span line, struct error *error)
{
    if (table->sections.count == 0 || vector_last(&table->sections).kind == TAGS_CLOSED) {
        return error_input(error, "expected a heading, such as [entries]");
    }
    struct tag_section *section = &vector_last(&table->sections);
    struct tag_rule rule = {0};
    if (section->kind != TAGS_SKIP) {
        rule.code = affix_take_word(&line);
        bool stray = span_find_unescaped(rule.code, section->kind == TAGS_ENTRIES ? "/" : "/:+") <
                     rule.code.size;
        if (stray || entry_check_codes(rule.code) != NULL || span_trim(line).size == 0) {
            return error_input(error, "expected one DELA code, then the fields that call for it");
        }
    }
    for (struct span pattern; (pattern = affix_take_word(&line)).size > 0;) {
        bool negated = pattern.data[0] == '!';
        id_vector *side = negated ? &rule.unwanted : &rule.wanted;
        vector_push(side, interner_add(&table->patterns, span_from(pattern, negated)));
    }
    vector_push(&section->rules, rule);
    return true;
}

bool tag_table_read(struct tag_table *table, const char *path, const struct warnings *warnings,
                    struct error *error)
{
    if (!file_read_text(&table->file, path, &(struct decoding){.warnings = *warnings}, error)) {
        return false;
    }
    struct lines lines = {.rest = table->file.content};
    for (struct span line; lines_next(&lines, &line);) {
        line = span_trim(span_slice(line, 0, span_find_unescaped(line, "#")));
        if (line.size > 0 &&
            !(line.data[0] == '[' ? read_heading : read_rule)(table, line, error)) {
            return error_within(error, "%s:%zu", path, lines.number);
        }
    }
    return true;
}

void tag_table_free(struct tag_table *table)
{
    for (size_t i = 0; i < table->sections.count; i++) {
        struct tag_section *section = &table->sections.items[i];
        for (size_t rank = 0; rank < section->rules.count; rank++) {
            vector_free(&section->rules.items[rank].wanted);
            vector_free(&section->rules.items[rank].unwanted);
        }
        vector_free(&section->rules);
    }
    vector_free(&table->sections);
    interner_free(&table->patterns);
    interner_free(&table->codes);
    file_close(&table->file);
}

void tag_table_match(const struct tag_table *table, struct span fields, id_vector *patterns)
{
    for (struct span field; (field = affix_take_word(&fields)).size > 0;) {
        char *text = memory_copy(field.data, field.size);
        for (uint32_t pattern = 0; pattern < interner_count(&table->patterns); pattern++) {
            if (fnmatch(interner_text(&table->patterns, pattern).data, text, 0) == 0) {
                vector_push(patterns, pattern);
            }
        }
        free(text);
    }
}

static bool holds(const struct tag_rule *rule, struct id_list patterns)
{
    for (size_t i = 0; i < rule->wanted.count; i++) {
        if (!id_list_has(patterns, rule->wanted.items[i])) {
            return false;
        }
    }
    for (size_t i = 0; i < rule->unwanted.count; i++) {
        if (id_list_has(patterns, rule->unwanted.items[i])) {
            return false;
        }
    }
    return true;
}

static bool concerns(const struct tag_section *section, enum tag_section_kind kind,
                     struct span category)
{
    struct span rest = section->kind == kind ? section->categories : SPAN("");
    for (struct span listed; (listed = affix_take_word(&rest)).size > 0;) {
        if (span_equals(listed, category)) {
            return true;
        }
    }
    return false;
}

bool tag_table_is_closed(const struct tag_table *table, struct span category)
{
    for (size_t i = 0; i < table->sections.count; i++) {
        if (concerns(&table->sections.items[i], TAGS_CLOSED, category)) {
            return true;
        }
    }
    return false;
}

struct span tag_table_spell_lemma(const struct tag_table *table, struct span lemma,
                                  struct buffer *storage)
{
    for (size_t i = 0; i < table->sections.count; i++) {
        const struct tag_section *section = &table->sections.items[i];
        for (size_t rank = 0; section->kind == TAGS_LEMMAS && rank < section->rules.count; rank++) {
            const struct tag_rule *rule = &section->rules.items[rank];
            for (size_t at = 0; at < rule->wanted.count; at++) {
                struct span ending = interner_text(&table->patterns, rule->wanted.items[at]);
                if (span_ends_with(lemma, ending.data)) {
                    storage->size = 0;
                    buffer_add(storage, span_slice(lemma, 0, lemma.size - ending.size));
                    buffer_add(storage, rule->code);
                    return buffer_span(storage);
                }
            }
        }
    }
    return lemma;
}

bool tag_table_skips(const struct tag_table *table, struct id_list patterns, bool whole)
{
    for (size_t i = 0; i < table->sections.count; i++) {
        const struct tag_section *section = &table->sections.items[i];
        for (size_t rank = 0; section->kind == TAGS_SKIP && rank < section->rules.count; rank++) {
            const struct tag_rule *rule = &section->rules.items[rank];
            if ((whole || rule->unwanted.count == 0) && holds(rule, patterns)) {
                return true;
            }
        }
    }
    return false;
}

static void add_traits(const struct tag_section *section, struct id_list patterns,
                       struct buffer *codes)
{
    for (size_t rank = 0; rank < section->rules.count; rank++) {
        const struct tag_rule *rule = &section->rules.items[rank];
        if (holds(rule, patterns) && !codes_have_trait(buffer_span(codes), rule->code)) {
            buffer_format(codes, "+%.*s", SPAN_ARGUMENTS(rule->code));
        }
    }
}

/* Follows each inflection so far with each code that the section gives, if it gives any. */
static void multiply(const struct tag_section *section, struct id_list patterns,
                     struct interner *inflections)
{
    struct interner product = {0};
    struct buffer text = {0};
    for (uint32_t i = 0;
         i < interner_count(inflections) && interner_count(&product) <= MOST_INFLECTIONS; i++) {
        for (size_t rank = 0; rank < section->rules.count; rank++) {
            if (holds(&section->rules.items[rank], patterns)) {
                text.size = 0;
                buffer_add(&text, interner_text(inflections, i));
                buffer_add(&text, section->rules.items[rank].code);
                interner_add(&product, buffer_span(&text));
            }
        }
    }
    buffer_free(&text);
    if (interner_count(&product) > 0) {
        interner_free(inflections);
        *inflections = product;
    }
}

static bool add_tagging(struct tag_table *table, const struct tag_rule *rule,
                        struct id_list patterns, tagging_vector *taggings, struct error *error)
{
    struct span traits = codes_traits(rule->code);
    struct span category = span_slice(traits, 0, span_find_unescaped(traits, "+"));
    struct buffer codes = {0};
    struct interner inflections = {0};
    buffer_add(&codes, traits);
    interner_add(&inflections, SPAN(""));
    for (size_t i = 0; i < table->sections.count; i++) {
        const struct tag_section *section = &table->sections.items[i];
        if (concerns(section, TAGS_TRAITS, category)) {
            add_traits(section, patterns, &codes);
        } else if (concerns(section, TAGS_INFLECTIONS, category)) {
            multiply(section, patterns, &inflections);
        }
    }
    for (uint32_t i = 0; i < interner_count(&inflections); i++) {
        buffer_add_string(&codes, interner_text(&inflections, i).size > 0 ? ":" : "");
        buffer_add(&codes, interner_text(&inflections, i));
    }
    struct span kept =
        interner_text(&table->codes, interner_add(&table->codes, buffer_span(&codes)));
    const char *fault = interner_count(&inflections) > MOST_INFLECTIONS
                            ? "there are too many inflections"
                            : entry_check_codes(kept);
    interner_free(&inflections);
    buffer_free(&codes);
    vector_push(taggings, (struct tagging){kept, codes_inflections(rule->code), rule});
    return fault == NULL || error_input(error, "%s, in %s", fault, kept.data);
}

bool tag_table_apply(struct tag_table *table, struct id_list patterns, tagging_vector *taggings,
                     struct error *error)
{
    for (size_t i = 0; i < table->sections.count; i++) {
        const struct tag_section *section = &table->sections.items[i];
        for (size_t rank = 0; section->kind == TAGS_ENTRIES && rank < section->rules.count;
             rank++) {
            const struct tag_rule *rule = &section->rules.items[rank];
            if (holds(rule, patterns) && !add_tagging(table, rule, patterns, taggings, error)) {
                return false;
            }
        }
    }
    return true;
}
