/* What each step does between tokens. A step that reads passes over one space first, and writes its
 * output after that space; any other step writes before it. */
#include "match/chart/chart.h"

/* A state with more steps than this has them filtered once for each class. */
enum { FEW_STEPS = 6 };
/* The rows of a lexicon-grammar have too many states for that, but all call the same few graphs. So
 * there it is each call that is checked. */
enum { FEW_STEPS_OF_A_ROW = 24 };

static void look_ahead(struct chart *chart, uint32_t token, struct lookahead *lookahead)
{
    const struct tokens *tokens = chart->request.tokens;
    if (chart_has_token(chart, token) &&
        classifier_is_space(chart->classifier, tokens->types[token])) {
        token++;
    }
    *lookahead = (struct lookahead){.token = token, .ended = !chart_has_token(chart, token)};
    if (lookahead->ended) {
        return;
    }
    struct token_class known = classifier_token(chart->classifier, tokens->types[token]);
    lookahead->class = lookahead->wider_class = known.class;
    if (known.run_class == CLASS_EMPTY) {
        return;
    }
    lookahead->first_run = (uint32_t)chart->runs.count;
    chart->needs_text |= !classifier_runs(chart->classifier, tokens, token, &chart->runs);
    lookahead->run_count = (uint32_t)chart->runs.count - lookahead->first_run;
    for (size_t i = lookahead->first_run; i < chart->runs.count; i++) {
        lookahead->wider_class =
            classifier_union(chart->classifier, lookahead->wider_class, chart->runs.items[i].class);
    }
}

const struct lookahead *chart_lookahead(struct chart *chart, uint32_t token)
{
    size_t index = token - chart->request.origin.token;
    while (chart->lookaheads.count <= index) {
        vector_push(&chart->lookaheads, (struct lookahead){.token = NONE});
    }
    struct lookahead *lookahead = &chart->lookaheads.items[index];
    if (lookahead->token == NONE) {
        look_ahead(chart, token, lookahead);
    }
    return lookahead;
}

void chart_take_common(struct chart *chart, struct task task, uint32_t index, struct place at)
{
    const struct step *step = &chart->steps->all.items[index];
    task.state = step->target;
    struct binding binding = {bindings_slot(step->symbol, ROLE_START), at.token, at.offset};
    if (step->kind == STEP_ACCEPT) {
        uint8_t kind = chart->calls.items[chart->nodes.items[task.from].call].kind;
        if (kind == CALL_CONTEXT || kind == CALL_BLOCK) {
            return;
        }
        task.kind = TASK_RESULT;
    } else if (step->kind == STEP_CALL) {
        task.kind = TASK_CALL;
        task.state = index;
    } else if (step->mark == LABEL_EPSILON) {
        chart_write(chart, task, step->label, task.place);
        return;
    } else if (chart->evaluates) {
        if (step->mark == LABEL_VARIABLE_END) {
            binding = (struct binding){bindings_slot(step->symbol, ROLE_END), task.place.token,
                                       task.place.offset};
        } else if (step->mark != LABEL_VARIABLE) {
            binding.slot = bindings_slot(step->symbol, ROLE_CAPTURE);
            binding.second = step->mark == LABEL_CAPTURE;
            const struct binding *open =
                bindings_get(&chart->bindings, task.bindings, binding.slot);
            binding.first = step->mark == LABEL_CAPTURE ? interner_add(&chart->strings, SPAN(""))
                            : open != NULL              ? open->first
                                                        : NONE;
        }
        task.bindings = bindings_with(&chart->bindings, task.bindings, binding);
    }
    vector_push(&chart->tasks, task);
}

static void take_token(struct chart *chart, struct task task, const struct step *step,
                       const struct lookahead *lookahead)
{
    struct place at = {lookahead->token, task.place.offset};
    bool spaced = lookahead->token != task.place.token;
    task.place = (struct place){at.token + 1, 0};
    if (chart->program->options.rewriting) {
        const struct test *test = &chart->program->tests.items[step->symbol];
        if (test->kind == TEST_LINE_END && spaced) {
            return;
        }
        struct span text = chart_token_text(chart, at.token);
        size_t offset = at.offset;
        utf8_next(text, &offset);
        if (test_is_letter(test) && offset < text.size) {
            task.place = (struct place){at.token, (uint32_t)offset};
        }
    }
    chart_write(chart, task, step->label, at);
}

/* Of the runs that pass a test, only the longest counts. */
static void take_run(struct chart *chart, struct task task, const struct step *step,
                     const struct lookahead *lookahead)
{
    for (uint32_t i = lookahead->run_count; i-- > 0;) {
        struct run run = chart->runs.items[lookahead->first_run + i];
        if (classifier_has(chart->classifier, run.class, step->symbol)) {
            task.place.token = run.end;
            chart_write(chart, task, step->label, (struct place){lookahead->token, 0});
            return;
        }
    }
}

static bool at_text_start(struct chart *chart, struct place place)
{
    const struct tokens *tokens = chart->request.tokens;
    return tokens->starts_text && place.offset == 0 && place.token == chart->request.origin.token &&
           (place.token == 0 ||
            (place.token == 1 && classifier_is_space(chart->classifier, tokens->types[0])));
}

static void take_left_context(struct chart *chart, struct task task,
                              const struct lookahead *lookahead)
{
    if (task.place.token == chart->request.tokens->count) {
        return;
    }
    uint32_t start = chart->program->options.start_on_space ? task.place.token : lookahead->token;
    task.bindings = bindings_with(&chart->bindings, task.bindings,
                                  (struct binding){SLOT_LEFT_CONTEXT, start, 0});
    chart_add_segment(chart, &task, SEGMENT_CUT,
                      (struct place){task.place.token, lookahead->token - task.place.token},
                      SPAN(""));
    task.place.token = lookahead->token;
    vector_push(&chart->tasks, task);
}

/* A variable cannot start at the end of the text. When rewriting, it takes the space before it. */
static void take_variable(struct chart *chart, struct task task, uint32_t index,
                          const struct lookahead *lookahead)
{
    const struct match_options *options = &chart->program->options;
    if (!options->rewriting && !lookahead->ended) {
        chart_take_common(chart, task, index, (struct place){lookahead->token, 0});
    } else if (options->rewriting && task.place.token < chart->request.tokens->count) {
        task.place.token =
            options->start_on_space || lookahead->ended ? task.place.token : lookahead->token;
        chart_take_common(chart, task, index, task.place);
    }
}

/* A trace shows the text that a context read, so it needs both ends. */
static void mark_place(struct chart *chart, struct task *task)
{
    if (chart->program->traces) {
        chart_add_segment(chart, task, SEGMENT_TRACE, task->place, SPAN(""));
    }
}

static void call_block(struct chart *chart, struct task task, uint32_t index)
{
    mark_place(chart, &task);
    task.kind = TASK_CALL;
    task.state = index;
    vector_push(&chart->tasks, task);
}

/* The letters are gone through only if the block matches them, and writes. */
static void take_morphology(struct chart *chart, struct task task, uint32_t index)
{
    uint32_t block = chart->steps->all.items[index].symbol;
    const struct block *found = &chart->program->blocks.items[block];
    if (found->nullable) {
        chart_ask_type(chart, task.place.token);
        if (chart->request.tokens->types[task.place.token] == chart->classifier->stop) {
            return;
        }
    }
    struct question question = {
        QUESTION_CROSSING, block, {task.place.token - chart->request.origin.token}};
    uint32_t crossing = chart_ask(chart, question);
    if (crossing == NONE || (crossing == CROSSING_BARREN && !chart->program->traces)) {
        return;
    }
    if ((found->effects & EFFECT_WRITES) != 0) {
        call_block(chart, task, index);
        return;
    }
    struct block_ends ends = crossings_get(&chart->morphemes->crossings, crossing);
    uint32_t start = task.place.token;
    for (size_t i = ends.count; i-- > 0;) {
        task.place.token = start + ends.items[i].length;
        task.state = ends.items[i].exit;
        vector_push(&chart->tasks, task);
    }
}

static void take_context(struct chart *chart, struct task task, uint32_t index)
{
    struct step step = chart->steps->all.items[index];
    if (!chart_can_ask(chart, &step)) {
        call_block(chart, task, index);
        return;
    }
    struct question question = {
        QUESTION_CONTEXT, step.symbol, {task.place.token - chart->request.origin.token}};
    if (chart_ask(chart, question) == (step.mark == LABEL_CONTEXT)) {
        vector_push(&chart->tasks, task);
    }
}

static void take_mark(struct chart *chart, struct task task, uint32_t index,
                      const struct lookahead *lookahead)
{
    const struct step *step = &chart->steps->all.items[index];
    struct place here = task.place;
    bool spaced = lookahead->token != here.token;
    bool passes = false;
    switch (step->mark) {
    case LABEL_SPACE:
        task.place.token++;
        passes = spaced;
        break;
    case LABEL_NO_SPACE:
        passes = !spaced;
        break;
    case LABEL_TEXT_START:
        passes = at_text_start(chart, here);
        break;
    case LABEL_TEXT_END:
        passes = lookahead->ended;
        break;
    case LABEL_LEFT_CONTEXT:
        take_left_context(chart, task, lookahead);
        break;
    case LABEL_VARIABLE:
        take_variable(chart, task, index, lookahead);
        break;
    case LABEL_MORPHOLOGY:
        task.place.token = lookahead->token;
        if (!lookahead->ended) {
            take_morphology(chart, task, index);
        }
        break;
    case LABEL_CONTEXT:
    case LABEL_NEGATED_CONTEXT:
        take_context(chart, task, index);
        break;
    case LABEL_CONTEXT_END:
        if (chart->calls.items[chart->nodes.items[task.from].call].kind == CALL_CONTEXT) {
            task.kind = TASK_RESULT;
            task.state = 0;
            mark_place(chart, &task);
            vector_push(&chart->tasks, task);
        }
        break;
    case LABEL_MORPHOLOGY_END:
        break;
    default:
        chart_take_common(chart, task, index, here);
    }
    if (passes) {
        chart_write(chart, task, step->label, here);
    }
}

static inline void take(struct chart *chart, struct task *task, uint32_t index,
                        const struct lookahead *lookahead)
{
    const struct step *step = &chart->steps->all.items[index];
    task->state = step->target;
    if (step->kind == STEP_TOKEN) {
        if (classifier_has(chart->classifier, lookahead->class, step->symbol)) {
            take_token(chart, *task, step, lookahead);
        }
    } else if (step->kind == STEP_RUN) {
        if (lookahead->run_count > 0) {
            take_run(chart, *task, step, lookahead);
        }
    } else if (step->kind == STEP_MARK) {
        take_mark(chart, *task, index, lookahead);
    } else {
        chart_take_common(chart, *task, index, task->place);
    }
}

void chart_expand_tokens(struct chart *chart, uint32_t number)
{
    const struct node *node = &chart->nodes.items[number];
    struct task task = chart_task_from(chart, number);
    struct lookahead inside = {.token = node->place.token};
    const struct lookahead *lookahead = &inside;
    if (node->place.offset == 0) {
        lookahead = chart_lookahead(chart, node->place.token);
    } else {
        struct span word = chart_token_text(chart, node->place.token);
        inside.class = inside.wider_class =
            classifier_word_ending(chart->classifier, span_from(word, node->place.offset));
    }
    if ((chart->program->states[node->state] & STATE_WIDE) != 0 &&
        chart_choose_rows(chart, number)) {
        if (task.place.offset == 0) {
            lookahead = chart_lookahead(chart, task.place.token); /* it may have moved */
        }
        for (size_t i = chart->chosen.count; i-- > 0;) {
            take(chart, &task, chart->chosen.items[i], lookahead);
        }
        return;
    }
    struct step_range range = steps_of(chart->steps, node->state, false);
    bool doubly_spaced = !lookahead->ended &&
                         chart->request.tokens->types[lookahead->token] == chart->classifier->space;
    bool has_rows = chart->program->has_wide_states && !doubly_spaced;
    if (range.count > (has_rows ? FEW_STEPS_OF_A_ROW : FEW_STEPS) && !doubly_spaced) {
        range = steps_for_class(chart->steps, node->state, lookahead->wider_class);
        has_rows = false;
    }
    for (uint32_t i = range.count; i-- > 0;) {
        const struct step *step = &chart->steps->all.items[range.first + i];
        if (has_rows && step->kind == STEP_CALL &&
            !steps_may_call(chart->steps, step->label, lookahead->wider_class)) {
            continue;
        }
        take(chart, &task, range.first + i, lookahead);
    }
}
