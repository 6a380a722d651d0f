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

void values_spell(const struct chart *chart, const uint32_t *types, struct place from,
                  struct place to, bool protect, struct buffer *out)
{
    for (; from.token < to.token && from.offset == 0 && !protect; from.token++) {
        add_token(chart->classifier, types[from.token], out);
    }
    for (; from.token < to.token || (from.token == to.token && from.offset < to.offset);
         from = (struct place){from.token + 1, 0}) {
        struct span text =
            vocabulary_text(chart->classifier->glossary->vocabulary, types[from.token]);
        text = span_slice(text, from.offset, from.token == to.token ? to.offset : text.size);
        if (protect) {
            buffer_add_escaped(out, text, ",.");
        } else {
            buffer_add(out, text);
        }
    }
}

void chart_add_text(const struct chart *chart, struct place from, struct place to, bool protect,
                    struct buffer *out)
{
    values_add_text(chart, chart->request.tokens->types, from, to, protect, out);
}

static bool is_defined_as(const struct chart *chart, uint32_t variable, uint8_t definition)
{
    return variable != NONE && (chart->program->definitions.items[variable] & definition) != 0;
}

static bool find_bounds(const struct chart *chart, uint32_t bindings, uint32_t variable,
                        struct place *from, struct place *to)
{
    const struct binding *start =
        bindings_get(&chart->bindings, bindings, bindings_slot(variable, ROLE_START));
    const struct binding *end =
        bindings_get(&chart->bindings, bindings, bindings_slot(variable, ROLE_END));
    if (start == NULL || end == NULL || start->first > end->first) {
        return false;
    }
    *from = (struct place){start->first, start->second};
    *to = (struct place){end->first, end->second};
    return true;
}

/* Whether a variable is set to whole tokens; if so, to which. */
static bool find_tokens(const struct chart *chart, uint32_t bindings, uint32_t variable,
                        uint32_t *first, uint32_t *end)
{
    struct place from = {0};
    struct place to = {0};
    bool found = variable != NONE && find_bounds(chart, bindings, variable, &from, &to);
    *first = from.token;
    *end = to.token;
    return found && from.offset == 0 && to.offset == 0;
}

static bool add_input(struct chart *chart, uint32_t bindings, uint32_t variable, bool protect,
                      struct buffer *out)
{
    struct place from;
    struct place to;
    if (!find_bounds(chart, bindings, variable, &from, &to)) {
        return false;
    }
    for (uint32_t token = from.token; token < to.token + (to.offset > 0); token++) {
        chart_ask_type(chart, token);
    }
    chart_add_text(chart, from, to, protect, out);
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

static bool add_value(struct chart *chart, uint32_t bindings, uint32_t variable, struct buffer *out)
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

static uint32_t in_case(uint32_t character, bool upper)
{
    if (character >= 0x80) {
        return (uint32_t)(upper ? u_toupper((UChar32)character) : u_tolower((UChar32)character));
    }
    return character - (upper ? 'a' : 'A') < 26 ? character ^ ('a' ^ 'A') : character;
}

/* Changes the text from byte `first` on. */
static void change_case(struct chart *chart, struct buffer *text, size_t first, enum part_kind kind)
{
    struct buffer *spare = &chart->spare_text;
    spare->size = 0;
    buffer_add(spare, span_from(buffer_span(text), first));
    text->size = first;
    for (size_t at = 0; at < spare->size;) {
        bool upper = kind == PART_TO_UPPER || (kind == PART_TO_FIRST_UPPER && at == 0);
        uint32_t character = in_case(utf8_next(buffer_span(spare), &at), upper);
        if (character < 0x80) {
            buffer_add_byte(text, (char)character);
        } else {
            buffer_add_character(text, character);
        }
    }
}

bool values_as_copy(const struct chart *chart, uint32_t bindings, uint32_t variable,
                    enum part_kind kind, struct segment *copy)
{
    uint32_t first = 0;
    uint32_t end = 0;
    if (kind >= PART_INFLECTED || !find_tokens(chart, bindings, variable, &first, &end)) {
        return false;
    }
    *copy = (struct segment){.place = copy->place,
                             .back = copy->place.token - first,
                             .length = end - first,
                             .kind = SEGMENT_VALUE,
                             .casing = (uint8_t)kind,
                             .protect = chart->program->options.protect};
    return true;
}

bool values_as_segment(struct chart *chart, uint32_t bindings, uint32_t variable,
                       struct segment *value)
{
    if (values_as_copy(chart, bindings, variable, PART_VALUE, value)) {
        value->protect = false;
        return true;
    }
    chart->text.size = 0;
    if (!add_value(chart, bindings, variable, &chart->text)) {
        return false;
    }
    value->text =
        interner_text(&chart->strings, interner_add(&chart->strings, buffer_span(&chart->text)));
    value->kind = SEGMENT_VALUE;
    value->passing = true;
    return true;
}

void values_add_copy(struct chart *chart, const uint32_t *types, const struct segment *copy,
                     struct buffer *out)
{
    size_t size = out->size;
    uint32_t first = copy->place.token - copy->back;
    values_add_text(chart, types, (struct place){first, 0}, (struct place){first + copy->length, 0},
                    copy->protect, out);
    if (copy->casing != PART_VALUE) {
        change_case(chart, out, size, copy->casing);
    }
}

static bool equal_in_any_case(struct span left, struct span right)
{
    size_t in_left = 0;
    size_t in_right = 0;
    while (in_left < left.size && in_right < right.size) {
        if (in_case(utf8_next(left, &in_left), true) !=
            in_case(utf8_next(right, &in_right), true)) {
            return false;
        }
    }
    return in_left == left.size && in_right == right.size;
}

static bool texts_pass(enum part_kind kind, struct span left, struct span right)
{
    bool holds = kind >= PART_SUBSTRING                       ? span_contains(left, right)
                 : kind == PART_EQUAL || kind == PART_UNEQUAL ? span_equals(left, right)
                                                              : equal_in_any_case(left, right);
    return holds == (kind == PART_EQUAL || kind == PART_EQUAL_ANY_CASE || kind == PART_SUBSTRING);
}

static bool has_constant(const struct part *part)
{
    return span_starts_with(part->argument, "#");
}

static struct span text_of(struct chart *chart, uint32_t first, uint32_t end, struct buffer *room)
{
    if (end == first + 1) {
        return chart_token_text(chart, first);
    }
    room->size = 0;
    chart_add_text(chart, (struct place){first, 0}, (struct place){end, 0}, false, room);
    return buffer_span(room);
}

bool values_compare(struct chart *chart, const struct question *question, uint32_t origin)
{
    const struct part *part = &chart->program->parts.items[question->subject];
    const uint32_t *at = question->tokens;
    return texts_pass(part->kind, text_of(chart, origin + at[0], origin + at[1], &chart->text),
                      has_constant(part)
                          ? span_from(part->argument, 1)
                          : text_of(chart, origin + at[2], origin + at[3], &chart->other_text));
}

/* A comparison with a variable that has no value blocks the path, whatever the policy. */
static enum verdict compare(struct chart *chart, uint32_t bindings, uint32_t variable,
                            const struct part *part)
{
    uint32_t origin = chart->request.origin.token;
    uint32_t other =
        has_constant(part) ? NONE : interner_find(&chart->program->variables, part->argument);
    uint32_t at[] = {origin, origin, origin, origin};
    if (find_tokens(chart, bindings, variable, &at[0], &at[1]) &&
        (has_constant(part) || find_tokens(chart, bindings, other, &at[2], &at[3]))) {
        struct question question = {
            QUESTION_COMPARISON,
            (uint32_t)(part - chart->program->parts.items),
            {at[0] - origin, at[1] - origin, at[2] - origin, at[3] - origin}};
        return chart_ask(chart, question) == true ? VERDICT_PASSES : VERDICT_BLOCKS;
    }
    struct buffer *right = &chart->other_text;
    right->size = 0;
    if (has_constant(part)) {
        buffer_add(right, span_from(part->argument, 1));
    } else if (!add_value(chart, bindings, other, right)) {
        return VERDICT_UNDEFINED;
    }
    if (!add_value(chart, bindings, variable, &chart->text)) {
        return VERDICT_UNDEFINED;
    }
    return texts_pass(part->kind, buffer_span(&chart->text), buffer_span(right)) ? VERDICT_PASSES
                                                                                 : VERDICT_BLOCKS;
}

static bool is_set(struct chart *chart, uint32_t bindings, uint32_t variable)
{
    uint32_t first = 0;
    uint32_t end = 0;
    return find_tokens(chart, bindings, variable, &first, &end)
               ? end > first
               : add_value(chart, bindings, variable, &chart->text) && chart->text.size > 0;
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

enum verdict values_evaluate(struct chart *chart, uint32_t bindings, uint32_t variable,
                             const struct part *part)
{
    struct buffer *out = &chart->text;
    out->size = 0;
    enum verdict verdict = VERDICT_UNDEFINED;
    if (part->kind >= PART_EQUAL) {
        verdict = compare(chart, bindings, variable, part);
    } else if (part->kind >= PART_SET) {
        bool set = is_set(chart, bindings, variable);
        verdict = set == (part->kind == PART_SET) ? VERDICT_PASSES : VERDICT_BLOCKS;
    } else if (part->kind >= PART_INFLECTED) {
        const struct entry *entry = entry_of(chart, bindings, variable);
        verdict = entry != NULL ? read_entry(chart, entry, part) : VERDICT_UNDEFINED;
    } else if (is_defined_as(chart, variable, DEFINED_AS_INPUT)
                   ? add_input(chart, bindings, variable, chart->program->options.protect, out)
                   : add_capture(chart, bindings, variable, out)) {
        verdict = VERDICT_PASSES;
        if (part->kind != PART_VALUE) {
            change_case(chart, out, 0, part->kind);
        }
    }
    if (part->kind >= PART_HAS_CODE) {
        out->size = 0;
    }
    return verdict;
}
