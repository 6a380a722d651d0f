#include "match/chart/steps.h"

/* Unitex goes through these in turn. Within the grouped ones, transitions with the same call, meta
 * or mask go together, at the place of the last of them in the file. */
enum step_rank {
    STAGE_ACCEPT,
    STAGE_CALLS,                                /* grouped */
    STAGE_METAS,                                /* grouped */
    STAGE_CAPTURES,                             /* then their ends, variables, and their ends */
    STAGE_CONTEXTS = STAGE_CAPTURES + 4,        /* backwards; then the negated ones, and the end */
    STAGE_LEMMA_COMPOUNDS = STAGE_CONTEXTS + 3, /* grouped */
    STAGE_CODES,                                /* grouped */
    STAGE_TOKENS,
    STAGE_BACKWARDS,
};

enum { SHORT_RANKING = 16, STAGE_SHIFT = 59, GROUP_SHIFT = 30, LONGEST_ENDING = 8 };

static const struct program *program_of(const struct steps *steps)
{
    return steps->recogniser->subsets.program;
}

static enum step_rank stage_of_mark(enum label_kind kind)
{
    if (kind >= LABEL_CAPTURE) {
        return (enum step_rank)(STAGE_CAPTURES + (kind - LABEL_CAPTURE));
    }
    return STAGE_METAS;
}

static enum step_rank stage_of(const struct program *program, const struct step *step,
                               bool by_letters)
{
    const struct test *test = step->kind == STEP_TOKEN || step->kind == STEP_RUN
                                  ? &program->tests.items[step->symbol]
                                  : NULL;
    if (program->options.rewriting) {
        bool word =
            test != NULL && test->kind == TEST_TOKEN && !label_respects_case(test->label) &&
            alphabet_is_letter(program->lexicon->alphabet, utf8_first(label_input(test->label)));
        return word ? STAGE_TOKENS : STAGE_BACKWARDS;
    }
    if (test == NULL) {
        return step->kind == STEP_CALL ? STAGE_CALLS : stage_of_mark(step->mark);
    }
    if (test->kind == TEST_META) {
        return STAGE_METAS;
    }
    if (by_letters) {
        return STAGE_BACKWARDS;
    }
    if (test->kind == TEST_MASK && test->mask->lemma.size == 0) {
        return STAGE_CODES;
    }
    return step->kind == STEP_RUN ? STAGE_LEMMA_COMPOUNDS : STAGE_TOKENS;
}

static uint64_t group_of(struct steps *steps, const struct step *step, enum step_rank stage)
{
    const struct program *program = program_of(steps);
    if (stage == STAGE_CALLS || stage == STAGE_LEMMA_COMPOUNDS) {
        return table_pair(stage, step->label);
    }
    if (step->kind == STEP_MARK) {
        return table_pair(stage, step->mark);
    }
    struct span input = label_input(&program->grammar->labels.items[step->label]);
    return table_pair(STAGE_BACKWARDS,
                      interner_add(&steps->inputs, input.size > 0 ? input : SPAN("<TOKEN>")));
}

/* Steps are added from the last to the first, so `place` falls. */
static void add_step(struct steps *steps, struct step step, bool by_letters, uint32_t place)
{
    enum step_rank stage = stage_of(program_of(steps), &step, by_letters);
    uint64_t group = place;
    if (stage == STAGE_CALLS || stage == STAGE_METAS || stage == STAGE_LEMMA_COMPOUNDS ||
        stage == STAGE_CODES) {
        struct table_probe probe = table_probe(&steps->groups, group_of(steps, &step, stage));
        group = table_next(&steps->groups, &probe);
        if (group == NONE) {
            group = place;
            table_insert(&steps->groups, &probe, place);
        }
    } else if (stage == STAGE_BACKWARDS || stage == STAGE_CONTEXTS || stage == STAGE_CONTEXTS + 1) {
        group = (INT32_MAX >> 2) - place;
    }
    uint64_t within = (INT32_MAX >> 1) - steps->ranking.count;
    uint64_t rank = stage * (UINT64_C(1) << STAGE_SHIFT) | group << GROUP_SHIFT | within;
    vector_push(&steps->ranking, (struct ranked_step){rank, step});
}

static bool reads_nothing_after(struct steps *steps, uint32_t state)
{
    const struct program *program = program_of(steps);
    uint16_t flags = program->states[state];
    if ((flags & STATE_SKIPS) != 0) {
        struct subsets *subsets = &steps->recogniser->subsets;
        uint32_t set = subsets_of_state(subsets, state);
        flags = subsets_get(subsets, set)->flags;
    }
    return (flags & (STATE_READS | STATE_CALLS)) == 0 &&
           ((program->states[state] & STATE_MOVES) == 0 || !program->takes_spaces);
}

static bool only_writes_text(const struct program *program, const struct transition *move)
{
    if (transition_calls(move) || program->actions[move->label].kind != LABEL_EPSILON) {
        return false;
    }
    const struct action *action = &program->actions[move->label];
    return action->part_count == 0 ||
           (action->part_count == 1 && program->parts.items[action->first_part].kind == PART_TEXT);
}

static bool can_only_end(const struct program *program, uint32_t state)
{
    for (int i = 0; i < LONGEST_ENDING && (program->states[state] & STATE_MOVES) != 0; i++) {
        struct transition_range range = grammar_transitions(program->grammar, state);
        if (range.end - range.first > 1 || !only_writes_text(program, range.first)) {
            return false;
        }
        state = range.first->target;
    }
    return (program->states[state] & (STATE_FINAL | STATE_MOVES)) == STATE_FINAL;
}

static void add_transition(struct steps *steps, const struct transition *move, bool by_letters,
                           uint32_t place)
{
    const struct program *program = program_of(steps);
    if (transition_calls(move)) {
        struct step call = {.label = transition_callee(move),
                            .target = move->target,
                            .kind = STEP_CALL,
                            .ending = can_only_end(program, move->target)};
        call.last = call.ending || reads_nothing_after(steps, move->target);
        add_step(steps, call, by_letters, place);
        return;
    }
    if (program->actions[move->label].merged && !by_letters) {
        return;
    }
    enum label_kind kind = program->actions[move->label].kind;
    struct step step = {.label = move->label,
                        .symbol = program->actions[move->label].symbol,
                        .target = move->target,
                        .kind = kind < LABEL_EPSILON ? STEP_TOKEN : STEP_MARK,
                        .mark = (uint8_t)kind};
    if (by_letters && kind == LABEL_TOKEN) {
        struct span input = label_input(&program->grammar->labels.items[move->label]);
        step.first_letter = alphabet_letter(program->lexicon->alphabet, utf8_first(input)).folded;
    }
    if (kind == LABEL_MORPHOLOGY) {
        step.symbol = program_block(program, kind, move->target);
    } else if (label_opens_context(kind)) {
        step.symbol = program_block(program, kind, move->target);
        struct id_list exits = program_exits(program, step.symbol);
        for (size_t i = exits.count; i-- > 0;) {
            step.target = exits.items[i];
            add_step(steps, step, by_letters, place);
        }
        return;
    }
    add_step(steps, step, by_letters, place);
    if (step.kind == STEP_TOKEN && !by_letters) {
        const struct test *test = &program->tests.items[step.symbol];
        if (test_takes_compounds(test) || kind == LABEL_NUMBER || test_takes_plain_runs(test)) {
            step.kind = STEP_RUN;
            add_step(steps, step, by_letters, place);
        }
    }
}

static int compare_ranks(const void *a, const void *b)
{
    uint64_t first = ((const struct ranked_step *)a)->rank;
    uint64_t second = ((const struct ranked_step *)b)->rank;
    return (first > second) - (first < second);
}

static void sort_ranking(struct steps *steps)
{
    struct ranked_step *items = steps->ranking.items;
    size_t budget = steps->ranking.count * SHORT_RANKING;
    vector_reverse(&steps->ranking, 0);
    for (size_t i = 1; i < steps->ranking.count; i++) {
        struct ranked_step item = items[i];
        size_t at = i;
        for (; at > 0 && items[at - 1].rank > item.rank; at--) {
            items[at] = items[at - 1];
        }
        items[at] = item;
        if (i - at > budget) {
            qsort(items, steps->ranking.count, sizeof *items, compare_ranks);
            return;
        }
        budget -= i - at;
    }
}

static struct step_range range_since(const struct steps *steps, size_t first)
{
    return (struct step_range){(uint32_t)first, (uint32_t)(steps->all.count - first)};
}

struct step_range steps_build(struct steps *steps, uint32_t state, bool by_letters)
{
    const struct program *program = program_of(steps);
    struct transition_range range = grammar_transitions(program->grammar, state);
    steps->ranking.count = 0;
    table_clear(&steps->groups);
    for (const struct transition *move = range.end; move-- > range.first;) {
        add_transition(steps, move, by_letters, (uint32_t)(move - range.first));
    }
    sort_ranking(steps);
    size_t first = steps->all.count;
    if ((program->states[state] & STATE_FINAL) != 0) {
        vector_push(&steps->all, (struct step){.kind = STEP_ACCEPT});
    }
    for (size_t i = 0; i < steps->ranking.count; i++) {
        vector_push(&steps->all, steps->ranking.items[i].step);
    }
    struct step_range built = range_since(steps, first);
    steps->of_state[by_letters][state] = built;
    return built;
}

static void add_link(struct steps *steps, struct table *index, uint64_t key, uint32_t step)
{
    uint32_t next = table_replace(index, key, (uint32_t)steps->links.count);
    vector_push(&steps->links, (struct step_link){step, next});
}

static void add_linked(const struct steps *steps, const struct table *index, uint64_t key,
                       id_vector *chosen)
{
    for (uint32_t at = table_get(index, key); at != NONE; at = steps->links.items[at].next) {
        vector_push(chosen, steps->links.items[at].step);
    }
}

static bool has_test(const struct step *step)
{
    return step->kind == STEP_TOKEN || step->kind == STEP_RUN;
}

/* Lists in `chosen` the steps whose test is in the class, and those that have no test. */
static void choose_by_tests(struct steps *steps, uint32_t state, uint32_t class)
{
    const struct classifier *classifier = steps->recogniser->subsets.classifier;
    struct step_range range = steps_of(steps, state, false);
    const struct step *all = steps->all.items;
    steps->chosen.count = 0;
    if (range.count < LONG_STATE) {
        for (uint32_t at = range.first; at < range.first + range.count; at++) {
            if (!has_test(&all[at]) || classifier_has(classifier, class, all[at].symbol)) {
                vector_push(&steps->chosen, at);
            }
        }
        return;
    }
    if (table_replace(&steps->tests, table_pair(NONE, state), 0) == NONE) {
        table_reserve(&steps->tests, steps->tests.count + range.count);
        for (uint32_t at = range.first; at < range.first + range.count; at++) {
            add_link(steps, &steps->tests,
                     table_pair(state, has_test(&all[at]) ? all[at].symbol : NONE), at);
        }
    }
    struct id_list tests = interner_ids(&classifier->classes, class);
    for (size_t i = 0; i <= tests.count; i++) {
        add_linked(steps, &steps->tests, table_pair(state, i < tests.count ? tests.items[i] : NONE),
                   &steps->chosen);
    }
    id_vector_make_set(&steps->chosen);
}

struct step_range steps_for_class(struct steps *steps, uint32_t state, uint32_t class)
{
    class = recogniser_class_at(steps->recogniser, state, class);
    uint32_t known = table_get(&steps->filtered, table_pair(state, class));
    if (known == NONE) {
        const struct program *program = program_of(steps);
        choose_by_tests(steps, state, class);
        size_t first = steps->all.count;
        for (size_t i = 0; i < steps->chosen.count; i++) {
            struct step step = steps->all.items[steps->chosen.items[i]];
            if (step.kind != STEP_CALL || program->has_letters ||
                recogniser_may_start(steps->recogniser,
                                     program->grammar->graphs.items[step.label].initial, class)) {
                vector_push(&steps->all, step);
            }
        }
        known = (uint32_t)steps->ranges.count;
        vector_push(&steps->ranges, range_since(steps, first));
        table_put(&steps->filtered, table_pair(state, class), known);
    }
    return steps->ranges.items[known];
}

static unsigned index_calls(struct steps *steps, uint32_t state)
{
    const struct program *program = program_of(steps);
    struct step_range range = steps_of(steps, state, false);
    const struct step *all = steps->all.items;
    bool last = true;
    bool ending = program->peculiar != NULL;
    for (uint32_t at = range.first; at < range.first + range.count; at++) {
        if (all[at].kind == STEP_CALL) {
            last &= all[at].last;
            ending = ending && all[at].ending && !program->peculiar[all[at].label];
        }
        bool certain = all[at].kind != STEP_CALL || program->nullable[all[at].label];
        add_link(steps, &steps->calls, table_pair(state, certain ? NONE : all[at].label), at);
    }
    return (last ? WIDE_LAST : 0U) | (ending ? WIDE_ENDING : 0U);
}

unsigned steps_width(struct steps *steps, uint32_t state)
{
    uint32_t width = table_get(&steps->wide, state);
    if (width == NONE) {
        width = index_calls(steps, state);
        table_put(&steps->wide, state, width);
    }
    return width;
}

void steps_add_certain(const struct steps *steps, uint32_t state, id_vector *chosen)
{
    add_linked(steps, &steps->calls, table_pair(state, NONE), chosen);
}

struct id_list steps_calls_to(struct steps *steps, uint32_t state, uint32_t graphs)
{
    uint32_t known = table_get(&steps->calls_to, table_pair(state, graphs));
    if (known == NONE) {
        struct id_list symbols = subsets_symbols(&steps->recogniser->subsets, graphs);
        steps->chosen.count = 0;
        for (size_t i = 0; i < symbols.count; i++) {
            uint32_t graph = symbols.items[i] - program_graph_symbol(program_of(steps), 0);
            add_linked(steps, &steps->calls, table_pair(state, graph), &steps->chosen);
        }
        id_vector_make_set(&steps->chosen);
        known = interner_add_ids(&steps->call_lists, &steps->chosen);
        table_put(&steps->calls_to, table_pair(state, graphs), known);
    }
    return interner_ids(&steps->call_lists, known);
}

/* Graphs with neighbouring numbers share a slot, which keeps the table small enough to stay in the
 * processor's cache. Each has two bits: whether its answer is known, and the answer. */
bool steps_may_call(struct steps *steps, uint32_t graph, uint32_t class)
{
    enum { GRAPHS_PER_SLOT = 15, KNOWN = 1, MAY = 2 };
    const struct program *program = program_of(steps);
    uint32_t initial = program->grammar->graphs.items[graph].initial;
    class = recogniser_class_at(steps->recogniser, initial, class);
    uint64_t key = table_pair(graph / GRAPHS_PER_SLOT, class);
    uint32_t shift = graph % GRAPHS_PER_SLOT * 2;
    uint32_t answers = table_get(&steps->starts, key);
    answers = answers == NONE ? 0 : answers;
    if ((answers >> shift & KNOWN) == 0) {
        bool may = program->has_letters || recogniser_may_start(steps->recogniser, initial, class);
        answers |= (uint32_t)(may ? KNOWN | MAY : KNOWN) << shift;
        table_replace(&steps->starts, key, answers);
    }
    return (answers >> shift & MAY) != 0;
}

void steps_start(struct steps *steps, struct recogniser *recogniser)
{
    *steps = (struct steps){.recogniser = recogniser};
    for (size_t mode = 0; mode < COUNT_OF(steps->of_state); mode++) {
        steps->of_state[mode] =
            memory_zeroed(program_of(steps)->grammar->states.count, sizeof(struct step_range));
    }
    vector_push(&steps->all, (struct step){0}); /* so that no range starts at 0 */
}

size_t steps_bytes(const struct steps *steps)
{
    return vector_bytes(&steps->all) + vector_bytes(&steps->ranges) +
           table_bytes(&steps->filtered) + table_bytes(&steps->starts) +
           table_bytes(&steps->calls_to) + interner_bytes(&steps->call_lists);
}

void steps_free(struct steps *steps)
{
    vector_free(&steps->all);
    vector_free(&steps->ranges);
    free(steps->of_state[0]);
    free(steps->of_state[1]);
    table_free(&steps->filtered);
    table_free(&steps->starts);
    table_free(&steps->calls);
    table_free(&steps->calls_to);
    interner_free(&steps->call_lists);
    table_free(&steps->tests);
    vector_free(&steps->chosen);
    interner_free(&steps->inputs);
    vector_free(&steps->links);
    table_free(&steps->wide);
    vector_free(&steps->ranking);
    table_free(&steps->groups);
}
