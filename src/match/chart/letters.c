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

/* The piece that has every morpheme from a place, where there is a token. */
static uint32_t find_piece(struct chart *chart, struct place place)
{
    uint32_t piece = morphemes_piece(chart->morphemes,
                                     span_from(chart_token_text(chart, place.token), place.offset));
    if (!chart->morphemes->lists.items[piece].goes_on) {
        return piece;
    }
    uint32_t next = place.token + 1 - chart->request.origin.token;
    uint32_t longest = chart_ask(chart, (struct question){QUESTION_MORPHEMES, piece, {next}});
    return longest != NONE ? longest : piece;
}

static bool asks_codes_alone(const struct test *test)
{
    return test->mask != NULL && test->mask->lemma.size == 0 && !test->negated;
}

static bool accepts_entry(const struct letter_reading *reading, uint32_t entry)
{
    const struct mask *mask = reading->test->mask;
    const struct entry *found = &reading->chart->morphemes->lookup.entries.items[entry];
    if (!asks_codes_alone(reading->test)) {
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
    uint32_t piece = morphemes_piece(morphemes, reading->rest);
    struct morpheme_list list = morphemes->lists.items[piece];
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
    uint32_t piece = find_piece(chart, reading->task.place);
    struct morpheme_list list = chart->morphemes->lists.items[piece];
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

static uint32_t class_of_morphemes(struct chart *chart, struct place place)
{
    struct morphemes *morphemes = chart->morphemes;
    uint32_t piece = find_piece(chart, place);
    struct morpheme_list *list = &morphemes->lists.items[piece];
    if (list->class != NONE) {
        return list->class;
    }
    list->class = CLASS_EMPTY;
    for (uint32_t i = 0; i < list->count; i++) {
        struct morpheme morpheme = morphemes->found.items[list->first + i];
        for (uint32_t rank = 0; rank < morpheme.entry_count; rank++) {
            struct span codes = morphemes->lookup.entries.items[morpheme.first_entry + rank].codes;
            list->class = classifier_union(chart->classifier, list->class,
                                           classifier_codes(chart->classifier, codes));
        }
    }
    return list->class;
}

/* What lies at a place, each part NONE until a step needs it. */
struct letters_ahead {
    struct place place;
    uint32_t folded; /* its first character */
    uint32_t class;  /* of its morphemes */
};

/* A quick refusal of most letters and masks. */
static bool may_read(struct chart *chart, const struct step *step, struct letters_ahead *ahead)
{
    const struct program *program = chart->program;
    const struct alphabet *alphabet = program->lexicon->alphabet;
    struct place place = ahead->place;
    if (step->mark == LABEL_TOKEN) {
        if (ahead->folded == NONE && is_readable(chart, place.token)) {
            struct span rest = span_from(chart_token_text(chart, place.token), place.offset);
            ahead->folded = alphabet_letter(alphabet, utf8_first(rest)).folded;
        }
        return step->first_letter == ahead->folded;
    }
    if (step->mark != LABEL_MASK || !asks_codes_alone(&program->tests.items[step->symbol])) {
        return true;
    }
    if (ahead->class == NONE) {
        ahead->class =
            is_readable(chart, place.token) ? class_of_morphemes(chart, place) : CLASS_EMPTY;
    }
    return classifier_has(chart->classifier, ahead->class, step->symbol);
}

void chart_expand_letters(struct chart *chart, uint32_t node)
{
    struct task task = chart_task_from(chart, node);
    struct step_range range = steps_of(chart->steps, chart->nodes.items[node].state, true);
    struct letters_ahead ahead = {task.place, NONE, NONE};
    for (uint32_t i = range.count; i-- > 0;) {
        const struct step *step = &chart->steps->all.items[range.first + i];
        if (step->kind != STEP_TOKEN || may_read(chart, step, &ahead)) {
            take(chart, task, range.first + i);
        }
    }
}
