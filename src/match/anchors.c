/* The tests that cost no more than some threshold make a cut if no path avoids them all, and then
 * the first of them on each path are enough. The lowest such threshold gives the cut whose dearest
 * test is cheapest. Unlike a maximum flow, this counts a test once however many graphs have it, and
 * needs nothing more for recursion. Since many cheap tests may add up, a few other cuts are tried.
 */
#include "match/anchors.h"

#include "match/cursor.h"

/* A length is a number of tokens plus one, so that zero is for what is never reached. */
enum { UNREACHED = 0, AT_ONCE = 1, FAR = 128, CUTS_TRIED = 4, MOST_DIGITS = 32 };

struct cut_search {
    const struct program *program;
    const struct anchor_costs *costs;
    uint64_t *by_test; /* those of the cuts already tried are made unknown */
    uint64_t threshold;
    bool measures; /* or else every length is AT_ONCE */
    /* The longest ways that avoid the cheap tests. */
    uint8_t *to_state; /* from the start of its graph */
    uint8_t *to_graph; /* from the start of the grammar */
    uint8_t *through_graph;
    bool changed;
    uint64_t effort;
};

static void lengthen(struct cut_search *search, uint8_t *length, unsigned to)
{
    if (*length < MIN(to, FAR)) {
        *length = (uint8_t)MIN(to, FAR);
        search->changed = true;
    }
}

static bool is_cheap(const struct cut_search *search, uint32_t test)
{
    return search->by_test[test] <= search->threshold;
}

static unsigned tokens_read(const struct cut_search *search, uint32_t number)
{
    const struct test *test = &search->program->tests.items[number];
    if (test->label->kind == LABEL_NUMBER) {
        return FAR;
    }
    return test_takes_compounds(test) ? MIN(MAX(search->costs->longest, 1), FAR) : 1;
}

static void follow(struct cut_search *search, uint32_t graph, unsigned length,
                   const struct transition *move)
{
    const struct program *program = search->program;
    uint8_t *target = &search->to_state[move->target];
    if (transition_calls(move)) {
        uint32_t callee = transition_callee(move);
        if (search->to_graph[graph] != UNREACHED) {
            lengthen(search, &search->to_graph[callee], search->to_graph[graph] + length - AT_ONCE);
        }
        if (search->through_graph[callee] != UNREACHED) {
            lengthen(search, target, length + search->through_graph[callee] - AT_ONCE);
        }
        return;
    }
    const struct action *action = &program->actions[move->label];
    if (label_opens_context(action->kind) || action->kind == LABEL_MORPHOLOGY) {
        struct id_list exits =
            program_exits(program, program_block(program, action->kind, move->target));
        length += search->measures && action->kind == LABEL_MORPHOLOGY ? FAR : 0;
        for (size_t i = 0; i < exits.count; i++) {
            lengthen(search, &search->to_state[exits.items[i]], length);
        }
    } else if (action->kind >= LABEL_EPSILON) {
        lengthen(search, target, length);
    } else if (!is_cheap(search, action->symbol)) {
        lengthen(search, target,
                 length + (search->measures ? tokens_read(search, action->symbol) : 0));
    }
}

/* Whether the cheap tests are a cut. False too once the effort is spent. */
static bool is_cut(struct cut_search *search)
{
    const struct grammar *grammar = search->program->grammar;
    memset(search->to_state, UNREACHED, grammar->states.count);
    memset(search->to_graph, UNREACHED, grammar->graphs.count);
    memset(search->through_graph, UNREACHED, grammar->graphs.count);
    search->to_graph[0] = AT_ONCE;
    for (size_t graph = 0; graph < grammar->graphs.count; graph++) {
        search->to_state[grammar->graphs.items[graph].initial] = AT_ONCE;
    }
    do {
        search->changed = false;
        search->effort += grammar->transitions.count;
        for (uint32_t state = 0; state < grammar->states.count; state++) {
            unsigned length = search->to_state[state];
            uint32_t graph = grammar->states.items[state].graph;
            struct transition_range range = grammar_transitions(grammar, state);
            for (; length != UNREACHED && range.first < range.end; range.first++) {
                follow(search, graph, length, range.first);
            }
            if (grammar->states.items[state].final) {
                lengthen(search, &search->through_graph[graph], length);
            }
        }
    } while (search->changed && search->through_graph[0] == UNREACHED &&
             search->effort < search->costs->effort);
    return !search->changed && search->through_graph[0] == UNREACHED;
}

static void note_move(const struct cut_search *search, const struct transition *move,
                      struct anchors *anchors)
{
    const struct action *action = &search->program->actions[move->label];
    if (action->kind == LABEL_MORPHOLOGY) {
        anchors->reads_before = anchors->reads_anything = true;
    } else if (action->kind < LABEL_EPSILON && is_cheap(search, action->symbol)) {
        vector_push(&anchors->tests, action->symbol);
    } else if (action->kind < LABEL_EPSILON) {
        uint32_t leader = search->program->tests.items[action->symbol].leader;
        anchors->reads_before = anchors->before.items[leader] = true;
        if (test_takes_compounds(&search->program->tests.items[action->symbol])) {
            anchors->longest = MAX(search->costs->longest, 1);
        }
    }
}

/* After is_cut. */
static void describe_cut(const struct cut_search *search, struct anchors *anchors)
{
    const struct program *program = search->program;
    const struct grammar *grammar = program->grammar;
    *anchors = (struct anchors){.reads_before = program->options.start_on_space, .longest = 1};
    vector_lengthen(&anchors->before, program->tests.count, false);
    unsigned longest = AT_ONCE;
    for (uint32_t state = 0; state < grammar->states.count; state++) {
        unsigned to_graph = search->to_graph[grammar->states.items[state].graph];
        if (to_graph == UNREACHED || search->to_state[state] == UNREACHED) {
            continue;
        }
        longest = MAX(longest, to_graph + search->to_state[state] - AT_ONCE);
        struct transition_range range = grammar_transitions(grammar, state);
        for (; range.first < range.end; range.first++) {
            if (!transition_calls(range.first)) {
                note_move(search, range.first, anchors);
            }
        }
    }
    anchors->reach = search->measures && longest < FAR ? longest - AT_ONCE : NONE;
    id_vector_make_set(&anchors->tests);
    for (size_t i = 0; i < anchors->tests.count; i++) {
        anchors->cost += search->by_test[anchors->tests.items[i]];
    }
}

/* Tries each number of binary digits for the threshold, by bisection. */
static bool find_cut(struct cut_search *search, struct anchors *anchors)
{
    unsigned low = 0;
    unsigned high = MOST_DIGITS + 1;
    search->measures = false;
    for (unsigned digits = MOST_DIGITS; low < high; digits = (low + high) / 2) {
        search->threshold = (UINT64_C(1) << digits) - 1;
        if (is_cut(search)) {
            high = digits;
        } else {
            low = digits + 1;
        }
    }
    search->threshold = (UINT64_C(1) << high) - 1;
    search->measures = true;
    if (high > MOST_DIGITS || !is_cut(search)) {
        return false;
    }
    describe_cut(search, anchors);
    return true;
}

static bool has_open_block(const struct program *program)
{
    for (size_t i = 0; i < program->blocks.count; i++) {
        if (program->blocks.items[i].exit_count == 0) {
            return true;
        }
    }
    return false;
}

bool anchors_choose(struct anchors *anchors, const struct program *program,
                    const struct anchor_costs *costs)
{
    const struct grammar *grammar = program->grammar;
    size_t test_count = program->tests.count;
    struct cut_search search = {.program = program,
                                .costs = costs,
                                .by_test = memory_zeroed(test_count + 1, sizeof(uint64_t)),
                                .to_state = memory_zeroed(grammar->states.count, 1),
                                .to_graph = memory_zeroed(grammar->graphs.count, 1),
                                .through_graph = memory_zeroed(grammar->graphs.count, 1)};
    memcpy(search.by_test, costs->by_test, test_count * sizeof(uint64_t));
    bool found = false;
    struct anchors other;
    for (int tried = 0; tried < CUTS_TRIED && !has_open_block(program) && find_cut(&search, &other);
         tried++) {
        for (size_t i = 0; i < other.tests.count; i++) {
            uint64_t *cost = &search.by_test[other.tests.items[i]];
            *cost = *cost > search.threshold / 2 ? ANCHOR_UNKNOWN : *cost;
        }
        if (!found || other.cost < anchors->cost) {
            anchors_free(anchors);
            *anchors = other;
        } else {
            anchors_free(&other);
        }
        found = true;
    }
    free(search.by_test);
    free(search.to_state);
    free(search.to_graph);
    free(search.through_graph);
    return found;
}

static bool comes_before(const struct anchors *anchors, const struct classifier *classifier,
                         uint32_t class)
{
    struct id_list tests = interner_ids(&classifier->classes, class);
    for (size_t i = 0; i < tests.count; i++) {
        if (anchors->before.items[tests.items[i]]) {
            return true;
        }
    }
    return false;
}

/* Whether one step could read from token `at` as far as `end`. */
static bool steps_to(const struct anchors *anchors, struct classifier *classifier,
                     const struct tokens *tokens, uint32_t at, uint32_t end, run_vector *runs)
{
    struct token_class known = classifier_token(classifier, tokens->types[at]);
    if (at + 1 == end && (anchors->reads_anything || tokens->types[at] == classifier->space ||
                          comes_before(anchors, classifier, known.class))) {
        return true;
    }
    if (!comes_before(anchors, classifier, known.run_class)) {
        return false;
    }
    runs->count = 0;
    bool reaches = !classifier_runs(classifier, tokens, at, runs);
    for (size_t i = 0; i < runs->count; i++) {
        reaches |=
            runs->items[i].end >= end && comes_before(anchors, classifier, runs->items[i].class);
    }
    return reaches;
}

bool anchors_find_start(const struct anchors *anchors, struct cursor *cursor,
                        const struct tokens *tokens, uint32_t floor, uint32_t at, uint32_t *start)
{
    struct classifier *classifier = &cursor->classifier;
    classifier_forget_runs(classifier);
    run_vector runs = {0};
    *start = at;
    bool settled = !anchors->reads_before;
    for (uint32_t words = 0; !settled && at > floor;) {
        at--;
        words += !classifier_is_space(classifier, tokens->types[at]);
        settled = words > anchors->reach || *start - at > anchors->longest;
        if (!settled && steps_to(anchors, classifier, tokens, at, *start, &runs)) {
            *start = at;
        }
    }
    vector_free(&runs);
    return settled;
}

void anchors_free(struct anchors *anchors)
{
    vector_free(&anchors->tests);
    vector_free(&anchors->before);
}
