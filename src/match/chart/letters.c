/* What each step does in morphological mode, where places lie inside tokens and no space is passed
 * over. Masks ask the morphological dictionaries, and mean what they mean between tokens. */
#include "match/chart/chart.h"

struct letter_reading {
    struct chart *chart;
    struct task task;
    const struct step *step;
    const struct test *test;
    struct span rest; /* of the token */
};

static bool is_readable(struct chart *chart, uint32_t token)
{
    if (!chart_has_token(chart, token)) {
        chart->questions.complete = false;
        return false;
    }
    chart_ask_type(chart, token);
    return !span_is(chart_token_text(chart, token), "{STOP}");
}

static struct place place_after(const struct chart *chart, struct place place, size_t size)
{
    size += place.offset;
    while (size > 0 && size >= chart_token_text(chart, place.token).size) {
        size -= chart_token_text(chart, place.token++).size;
    }
    return (struct place){place.token, (uint32_t)size};
}

static bool passes_filter(const struct letter_reading *reading, struct span text)
{
    return reading->test == NULL || reading->test->filter == NULL ||
           filter_accepts(reading->test->filter, text, &reading->chart->classifier->scratch);
}

static void read_bytes(struct letter_reading *reading, size_t size)
{
    if (size > 0 && passes_filter(reading, span_slice(reading->rest, 0, size))) {
        struct task task = reading->task;
        task.place = place_after(reading->chart, task.place, size);
        chart_write(reading->chart, task, reading->step->label, reading->task.place);
    }
}

static void read_character(struct letter_reading *reading, unsigned cases)
{
    size_t size = 0;
    uint32_t character = utf8_next(reading->rest, &size);
    const struct alphabet *alphabet = reading->chart->program->lexicon->alphabet;
    if (cases == 0 ||
        ((alphabet_letter(alphabet, character).cases & cases) != 0) != reading->test->negated) {
        read_bytes(reading, size);
    }
}

/* Leaves the text that was looked up in the chart's `other_text`. */
static struct morpheme_list find_morphemes(struct letter_reading *reading)
{
    struct chart *chart = reading->chart;
    struct buffer *text = &chart->other_text;
    text->size = 0;
    buffer_add(text, reading->rest);
    struct morpheme_list list = morphemes_find(chart->morphemes, buffer_span(text));
    for (uint32_t token = reading->task.place.token + 1; list.goes_on && is_readable(chart, token);
         token++) {
        buffer_add(text, chart_token_text(chart, token));
        list = morphemes_find(chart->morphemes, buffer_span(text));
    }
    return list;
}

static bool accepts_entry(const struct letter_reading *reading, uint32_t entry)
{
    const struct mask *mask = reading->test->mask;
    const struct entry *found = &reading->chart->morphemes->lookup.entries.items[entry];
    if (mask == NULL || mask->lemma.size > 0 || reading->test->negated) {
        return mask == NULL || mask_accepts(mask, found);
    }
    struct classifier *classifier = reading->chart->classifier;
    return classifier_has(classifier, classifier_codes(classifier, found->codes),
                          reading->step->symbol);
}

static bool accepts_morpheme(const struct letter_reading *reading, struct morpheme morpheme)
{
    for (uint32_t i = 0; i < morpheme.entry_count; i++) {
        if (accepts_entry(reading, morpheme.first_entry + i)) {
            return true;
        }
    }
    return false;
}

/* <!DIC> and <!N> read the rest of a word, if <DIC> or <N> would not. */
static void read_unlisted(struct letter_reading *reading)
{
    struct morphemes *morphemes = reading->chart->morphemes;
    struct morpheme_list list = morphemes_find(morphemes, reading->rest);
    for (uint32_t i = 0; i < list.count; i++) {
        struct morpheme morpheme = morphemes->found.items[list.first + i];
        if (morpheme.size == reading->rest.size && accepts_morpheme(reading, morpheme)) {
            return;
        }
    }
    if (alphabet_is_letter(reading->chart->program->lexicon->alphabet, utf8_first(reading->rest))) {
        read_bytes(reading, reading->rest.size);
    }
}

static void read_morphemes(struct letter_reading *reading)
{
    struct chart *chart = reading->chart;
    uint32_t label = reading->step->label;
    bool keeps = chart_keeps_entries(chart, label);
    struct morpheme_list list = find_morphemes(reading);
    for (uint32_t i = list.count; i-- > 0;) {
        struct morpheme morpheme = chart->morphemes->found.items[list.first + i];
        if (!accepts_morpheme(reading, morpheme)) {
            continue;
        }
        struct task task = reading->task;
        task.place = place_after(chart, task.place, morpheme.size);
        if (reading->test->filter != NULL) {
            chart->text.size = 0;
            chart_add_text(chart, reading->task.place, task.place, false, &chart->text);
            if (!passes_filter(reading, buffer_span(&chart->text))) {
                continue;
            }
        }
        if (!keeps) {
            chart_write(chart, task, label, reading->task.place);
        }
        for (uint32_t rank = morpheme.entry_count; keeps && rank-- > 0;) {
            if (accepts_entry(reading, morpheme.first_entry + rank)) {
                chart_keep_entry(chart, task, label, reading->task.place,
                                 morpheme.first_entry + rank);
            }
        }
    }
}

static void read_letters(struct letter_reading *reading)
{
    const struct label *label = reading->test->label;
    struct span listed = label_input(label);
    if (!label_respects_case(label)) {
        read_bytes(reading, alphabet_match_prefix(reading->chart->program->lexicon->alphabet,
                                                  listed, reading->rest));
    } else if (span_equals(listed,
                           span_slice(reading->rest, 0, MIN(listed.size, reading->rest.size)))) {
        read_bytes(reading, listed.size);
    }
}

static void refuse(struct letter_reading *reading)
{
    struct chart *chart = reading->chart;
    struct span input = label_input(&chart->program->grammar->labels.items[reading->step->label]);
    error_describe(chart->error, ERROR_INPUT, "%.*s cannot be used in morphological mode",
                   SPAN_ARGUMENTS(input));
    chart->failed =
        !program_blame(chart->program, chart->nodes.items[reading->task.from].state, chart->error);
}

static void take_reading(struct letter_reading *reading)
{
    struct place place = reading->task.place;
    if (!is_readable(reading->chart, place.token) ||
        (reading->test != NULL && reading->test->kind == TEST_NEVER)) {
        return;
    }
    reading->rest = span_from(chart_token_text(reading->chart, place.token), place.offset);
    if (reading->test == NULL) {
        read_bytes(reading, reading->rest.data[0] == ' ');
        return;
    }
    switch (reading->step->mark) {
    case LABEL_TOKEN:
        read_letters(reading);
        break;
    case LABEL_MASK:
    case LABEL_DIC:
        (reading->test->negated ? read_unlisted : read_morphemes)(reading);
        break;
    case LABEL_ANY:
        read_character(reading, 0);
        break;
    case LABEL_WORD:
    case LABEL_LETTER:
        read_character(reading, ALPHABET_LOWER | ALPHABET_UPPER);
        break;
    case LABEL_LOWER:
        read_character(reading, ALPHABET_LOWER);
        break;
    case LABEL_UPPER:
        read_character(reading, ALPHABET_UPPER);
        break;
    default:
        refuse(reading);
    }
}

static void take(struct chart *chart, struct task task, uint32_t index)
{
    const struct step *step = &chart->steps->all.items[index];
    task.state = step->target;
    struct letter_reading reading = {chart, task, step, NULL, {0}};
    if (step->kind == STEP_TOKEN) {
        reading.test = &chart->program->tests.items[step->symbol];
        take_reading(&reading);
    } else if (step->kind != STEP_MARK || step->mark == LABEL_EPSILON ||
               (step->mark >= LABEL_CAPTURE && step->mark <= LABEL_VARIABLE_END)) {
        chart_take_common(chart, task, index, task.place);
    } else if (step->mark == LABEL_SPACE) {
        take_reading(&reading);
    } else if (step->mark == LABEL_NO_SPACE) {
        chart_write(chart, task, step->label, task.place);
    } else if (step->mark != LABEL_MORPHOLOGY_END ||
               chart->calls.items[chart->nodes.items[task.from].call].kind != CALL_BLOCK) {
        refuse(&reading);
    } else if (task.place.offset == 0) {
        task.kind = TASK_RESULT;
        vector_push(&chart->tasks, task);
    }
}

/* A quick refusal of most letters. `next` is NONE, or the folded character at `place`. */
static bool starts_alike(struct chart *chart, const struct step *step, struct place place,
                         uint32_t *next)
{
    const struct alphabet *alphabet = chart->program->lexicon->alphabet;
    if (*next == NONE && is_readable(chart, place.token)) {
        *next = alphabet_letter(alphabet, utf8_first(span_from(chart_token_text(chart, place.token),
                                                               place.offset)))
                    .folded;
    }
    return alphabet_letter(alphabet, utf8_first(label_input(
                                         &chart->program->grammar->labels.items[step->label])))
               .folded == *next;
}

void chart_expand_letters(struct chart *chart, uint32_t node)
{
    struct task task = chart_task_from(chart, node);
    struct step_range range = steps_of(chart->steps, chart->nodes.items[node].state, true);
    uint32_t next = NONE;
    for (uint32_t i = range.count; i-- > 0;) {
        const struct step *step = &chart->steps->all.items[range.first + i];
        if (step->kind != STEP_TOKEN || step->mark != LABEL_TOKEN ||
            starts_alike(chart, step, task.place, &next)) {
            take(chart, task, range.first + i);
        }
    }
}
