#include "match/chart/values.h"

#include <unicode/uchar.h>

static void add_token(struct classifier *classifier, uint32_t type, struct buffer *out)
{
    if (type >= classifier->spellings.count) {
        vector_lengthen(&classifier->spellings, vocabulary_count(classifier->glossary->vocabulary),
                        0);
    }
    struct spelling *spelling = &classifier->spellings.items[type];
    if (spelling->size == 0) {
        struct span text = vocabulary_text(classifier->glossary->vocabulary, type);
        if (text.size > sizeof spelling->text) {
            buffer_add(out, text);
            return;
        }
        memcpy(spelling->text, text.data, text.size);
        spelling->size = (uint8_t)text.size;
    }
    memcpy(buffer_reserve(out, sizeof *spelling), spelling, sizeof *spelling);
    out->size += spelling->size;
}

void chart_add_text(const struct chart *chart, struct place from, struct place to, bool protect,
                    struct buffer *out)
{
    for (; from.token < to.token && from.offset == 0 && !protect; from.token++) {
        add_token(chart->classifier, chart->request.tokens->types[from.token], out);
    }
    for (; from.token < to.token || (from.token == to.token && from.offset < to.offset);
         from = (struct place){from.token + 1, 0}) {
        struct span text = chart_token_text(chart, from.token);
        text = span_slice(text, from.offset, from.token == to.token ? to.offset : text.size);
        if (protect) {
            buffer_add_escaped(out, text, ",.");
        } else {
            buffer_add(out, text);
        }
    }
}

static bool is_defined_as(const struct chart *chart, uint32_t variable, uint8_t definition)
{
    return variable != NONE && (chart->program->definitions.items[variable] & definition) != 0;
}

static bool add_input(const struct chart *chart, uint32_t bindings, uint32_t variable, bool protect,
                      struct buffer *out)
{
    const struct binding *start =
        bindings_get(&chart->bindings, bindings, bindings_slot(variable, ROLE_START));
    const struct binding *end =
        bindings_get(&chart->bindings, bindings, bindings_slot(variable, ROLE_END));
    if (start == NULL || end == NULL || start->first > end->first) {
        return false;
    }
    chart_add_text(chart, (struct place){start->first, start->second},
                   (struct place){end->first, end->second}, protect, out);
    return true;
}

bool values_capture(const struct chart *chart, uint32_t bindings, uint32_t variable,
                    struct span *value)
{
    if (!is_defined_as(chart, variable, DEFINED_AS_OUTPUT)) {
        return false;
    }
    const struct binding *capture =
        bindings_get(&chart->bindings, bindings, bindings_slot(variable, ROLE_CAPTURE));
    *value = capture != NULL ? interner_text(&chart->strings, capture->first) : SPAN("");
    const struct program *program = chart->program;
    for (size_t i = 0; capture == NULL && i < program->options.injected_count; i++) {
        if (span_equals(program->options.injected[i].name,
                        interner_text(&program->variables, variable))) {
            *value = program->options.injected[i].value;
        }
    }
    return true;
}

static bool add_capture(const struct chart *chart, uint32_t bindings, uint32_t variable,
                        struct buffer *out)
{
    struct span value = {0};
    bool defined = values_capture(chart, bindings, variable, &value);
    for (size_t at = 0; at < value.size; at++) {
        if (value.data[at] != CAPTURE_OPEN && value.data[at] != CAPTURE_CLOSE) {
            buffer_add_byte(out, value.data[at]);
        }
    }
    return defined;
}

static const struct entry *entry_of(const struct chart *chart, uint32_t bindings, uint32_t variable)
{
    const struct binding *entry =
        bindings_get(&chart->bindings, bindings, bindings_slot(variable, ROLE_ENTRY));
    return entry != NULL ? &chart->morphemes->lookup.entries.items[entry->first] : NULL;
}

bool chart_add_value(const struct chart *chart, uint32_t bindings, uint32_t variable,
                     struct buffer *out)
{
    if (variable == NONE) {
        return false;
    }
    if (add_input(chart, bindings, variable, false, out) ||
        add_capture(chart, bindings, variable, out)) {
        return true;
    }
    const struct entry *entry = entry_of(chart, bindings, variable);
    buffer_add(out, entry != NULL ? entry->form : SPAN(""));
    return entry != NULL;
}

static void change_case(struct buffer *text, struct buffer *spare, enum part_kind kind)
{
    spare->size = 0;
    buffer_add(spare, buffer_span(text));
    text->size = 0;
    for (size_t at = 0; at < spare->size;) {
        bool upper = kind == PART_TO_UPPER || (kind == PART_TO_FIRST_UPPER && at == 0);
        UChar32 character = (UChar32)utf8_next(buffer_span(spare), &at);
        buffer_add_character(text, (uint32_t)(upper ? u_toupper(character) : u_tolower(character)));
    }
}

/* A comparison with a variable that has no value blocks the path, whatever the policy. */
static enum verdict compare(struct chart *chart, uint32_t bindings, uint32_t variable,
                            const struct part *part)
{
    struct buffer *left = &chart->text;
    struct buffer *right = &chart->other_text;
    right->size = 0;
    if (span_starts_with(part->argument, "#")) {
        buffer_add(right, span_from(part->argument, 1));
    } else if (!chart_add_value(chart, bindings,
                                interner_find(&chart->program->variables, part->argument), right)) {
        return VERDICT_UNDEFINED;
    }
    if (!chart_add_value(chart, bindings, variable, left)) {
        return VERDICT_UNDEFINED;
    }
    if (part->kind == PART_EQUAL_ANY_CASE || part->kind == PART_UNEQUAL_ANY_CASE) {
        struct buffer spare = {0};
        change_case(left, &spare, PART_TO_UPPER);
        change_case(right, &spare, PART_TO_UPPER);
        buffer_free(&spare);
    }
    bool holds = part->kind >= PART_SUBSTRING
                     ? span_find(buffer_span(left), buffer_span(right)) < left->size
                     : span_equals(buffer_span(left), buffer_span(right));
    bool wanted = part->kind == PART_EQUAL || part->kind == PART_EQUAL_ANY_CASE ||
                  part->kind == PART_SUBSTRING;
    return holds == wanted ? VERDICT_PASSES : VERDICT_BLOCKS;
}

static bool add_attribute(struct buffer *out, struct span traits, struct span name)
{
    for (struct span trait; codes_next(&traits, "+", &trait);) {
        if (trait.size > name.size + 1 && trait.data[name.size] == '=' &&
            span_equals(span_slice(trait, 0, name.size), name)) {
            buffer_add_unescaped(out, span_from(trait, name.size + 1));
            return true;
        }
    }
    return false;
}

static enum verdict read_entry(struct chart *chart, const struct entry *entry,
                               const struct part *part)
{
    struct buffer *out = &chart->text;
    struct span traits = codes_traits(entry->codes);
    size_t first = span_find_unescaped(traits, "+");
    switch (part->kind) {
    case PART_INFLECTED:
    case PART_LEMMA:
        buffer_add_escaped(out, part->kind == PART_LEMMA ? entry->lemma : entry->form,
                           chart->program->options.protect ? ",." : "");
        break;
    case PART_CODE_GRAM:
        buffer_add_unescaped(out, span_slice(traits, 0, first));
        break;
    case PART_CODE_SEM:
        buffer_add_unescaped(out, span_from(traits, MIN(first + 1, traits.size)));
        break;
    case PART_CODE_FLEX:
        buffer_add_unescaped(out, codes_inflections(entry->codes));
        break;
    case PART_CODE_ATTR:
        return add_attribute(out, traits, part->argument) ? VERDICT_PASSES : VERDICT_UNDEFINED;
    case PART_HAS_CODE:
        return codes_have_trait(entry->codes, part->argument) ? VERDICT_PASSES : VERDICT_BLOCKS;
    default:
        buffer_add_unescaped(out, entry->codes);
    }
    return VERDICT_PASSES;
}

enum verdict values_evaluate(struct chart *chart, uint32_t bindings, const struct part *part)
{
    uint32_t variable = interner_find(&chart->program->variables, part->text);
    struct buffer *out = &chart->text;
    out->size = 0;
    enum verdict verdict = VERDICT_UNDEFINED;
    if (part->kind >= PART_EQUAL) {
        verdict = compare(chart, bindings, variable, part);
    } else if (part->kind >= PART_SET) {
        bool set = chart_add_value(chart, bindings, variable, out) && out->size > 0;
        verdict = set == (part->kind == PART_SET) ? VERDICT_PASSES : VERDICT_BLOCKS;
    } else if (part->kind >= PART_INFLECTED) {
        const struct entry *entry = entry_of(chart, bindings, variable);
        verdict = entry != NULL ? read_entry(chart, entry, part) : VERDICT_UNDEFINED;
    } else if (is_defined_as(chart, variable, DEFINED_AS_INPUT)
                   ? add_input(chart, bindings, variable, chart->program->options.protect, out)
                   : add_capture(chart, bindings, variable, out)) {
        verdict = VERDICT_PASSES;
        if (part->kind != PART_VALUE) {
            change_case(out, &chart->other_text, part->kind);
        }
    }
    if (part->kind >= PART_HAS_CODE) {
        out->size = 0;
    }
    return verdict;
}
