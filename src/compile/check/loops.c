/* Finds the ways round a grammar that read nothing. They are looked for in automata whose arcs
 * have, in place of labels, the numbers of the transitions that they stand for. */
#include "compile/acceptor.h"
#include "compile/check/checker.h"

enum { DEEPEST_CONTEXT = 64 };

struct loop_search {
    struct checker *checker;
    const struct grammar *grammar;
    struct acceptor silent; /* the steps that read nothing, and every call */
    struct arc_index index;
    id_vector leading;  /* for each state, whether its graph can reach it without reading */
    id_vector nullable; /* for each graph, whether it accepts the empty string */
    struct table seen;
    id_vector pending;
};

static enum label_kind kind_of(const struct grammar *grammar, const struct transition *transition)
{
    return transition_calls(transition) ? LABEL_TOKEN
                                        : grammar->labels.items[transition->label].kind;
}

static void visit_in_context(struct loop_search *search, uint32_t state, uint32_t depth)
{
    if (depth <= DEEPEST_CONTEXT && table_get(&search->seen, table_pair(state, depth)) == NONE) {
        table_put(&search->seen, table_pair(state, depth), 0);
        vector_push(&search->pending, state);
        vector_push(&search->pending, depth);
    }
}

/* What a right context reads is given back, so an arc leads straight to each of its ends. */
static void bridge_context(struct loop_search *search, uint32_t opening)
{
    table_clear(&search->seen);
    visit_in_context(search, search->grammar->transitions.items[opening].target, 1);
    while (search->pending.count > 0) {
        uint32_t depth = vector_pop(&search->pending);
        uint32_t state = vector_pop(&search->pending);
        if (depth == 0) {
            acceptor_add_arc(&search->silent, search->checker->sources.items[opening], opening,
                             state);
            continue;
        }
        struct transition_range range = grammar_transitions(search->grammar, state);
        for (const struct transition *next = range.first; next < range.end; next++) {
            enum label_kind kind = kind_of(search->grammar, next);
            bool opens = kind == LABEL_CONTEXT || kind == LABEL_NEGATED_CONTEXT;
            visit_in_context(search, next->target, depth + opens - (kind == LABEL_CONTEXT_END));
        }
    }
}

static void list_silent_steps(struct loop_search *search)
{
    const struct grammar *grammar = search->grammar;
    search->silent.state_count = (uint32_t)grammar->states.count;
    for (uint32_t i = 0; i < grammar->transitions.count; i++) {
        const struct transition *transition = &grammar->transitions.items[i];
        enum label_kind kind = kind_of(grammar, transition);
        if (transition_calls(transition) || (kind >= LABEL_EPSILON && kind != LABEL_SPACE)) {
            acceptor_add_arc(&search->silent, search->checker->sources.items[i], i,
                             transition->target);
        }
        if (kind == LABEL_CONTEXT || kind == LABEL_NEGATED_CONTEXT) {
            bridge_context(search, i);
        }
    }
}

/* The graph that an arc calls, or NONE. */
static uint32_t callee_of(const struct loop_search *search, struct arc arc)
{
    const struct transition *transition = &search->grammar->transitions.items[arc.label];
    return transition_calls(transition) ? transition_callee(transition) : NONE;
}

/* A call waits until its graph is found to accept the empty string. */
static void find_nullable_graphs(struct loop_search *search)
{
    const struct grammar *grammar = search->grammar;
    arc_index_build(&search->index, &search->silent, false);
    vector_lengthen(&search->leading, grammar->states.count, 0);
    vector_lengthen(&search->nullable, grammar->graphs.count, 0);
    id_vector *waiting = memory_zeroed(grammar->graphs.count, sizeof *waiting);
    for (size_t graph = 0; graph < grammar->graphs.count; graph++) {
        vector_push(&search->pending, grammar->graphs.items[graph].initial);
    }
    while (search->pending.count > 0) {
        uint32_t state = vector_pop(&search->pending);
        if (search->leading.items[state]++ > 0) {
            continue;
        }
        uint32_t graph = grammar->states.items[state].graph;
        search->nullable.items[graph] |= grammar->states.items[state].final;
        while (search->nullable.items[graph] && waiting[graph].count > 0) {
            vector_push(&search->pending, vector_pop(&waiting[graph]));
        }
        const uint32_t *bounds = &search->index.starts.items[state];
        for (uint32_t i = bounds[0]; i < bounds[1]; i++) {
            struct arc arc = search->index.arcs.items[i];
            uint32_t callee = callee_of(search, arc);
            bool passes = callee == NONE || search->nullable.items[callee];
            id_vector *list = passes ? &search->pending : &waiting[callee];
            vector_push(list, arc.to);
        }
    }
    for (size_t graph = 0; graph < grammar->graphs.count; graph++) {
        vector_free(&waiting[graph]);
    }
    free(waiting);
}

/* A depth-first search: an arc to a state that is still open closes a cycle. */
static void report_cycles(struct loop_search *search, const struct acceptor *acceptor,
                          const char *finding)
{
    enum { UNSEEN, OPEN, CLOSED };
    arc_index_build(&search->index, acceptor, false);
    const uint32_t *starts = search->index.starts.items;
    uint8_t *marks = memory_zeroed(acceptor->state_count, 1);
    uint32_t *taken = memory_zeroed(acceptor->state_count, sizeof *taken);
    for (uint32_t root = 0; root < acceptor->state_count; root++) {
        vector_push(&search->pending, root);
        while (search->pending.count > 0) {
            uint32_t state = vector_last(&search->pending);
            bool ended = starts[state] + taken[state] == starts[state + 1];
            marks[state] = ended ? CLOSED : OPEN;
            if (ended) {
                search->pending.count--;
                continue;
            }
            struct arc arc = search->index.arcs.items[starts[state] + taken[state]++];
            if (marks[arc.to] == OPEN) {
                checker_report(search->checker, arc.label, "%s", finding);
            } else if (marks[arc.to] == UNSEEN) {
                vector_push(&search->pending, arc.to);
            }
        }
    }
    free(taken);
    free(marks);
}

static void report_left_recursion(struct loop_search *search)
{
    struct acceptor calls = {.state_count = (uint32_t)search->grammar->graphs.count};
    for (size_t i = 0; i < search->silent.arcs.count; i++) {
        struct arc arc = search->silent.arcs.items[i];
        if (callee_of(search, arc) != NONE && search->leading.items[arc.from] > 0) {
            acceptor_add_arc(&calls, search->grammar->states.items[arc.from].graph, arc.label,
                             callee_of(search, arc));
        }
    }
    report_cycles(search, &calls, "left recursion, which lacis can match and Unitex cannot");
    acceptor_free(&calls);
}

static void report_empty_loops(struct loop_search *search)
{
    size_t kept = 0;
    for (size_t i = 0; i < search->silent.arcs.count; i++) {
        uint32_t callee = callee_of(search, search->silent.arcs.items[i]);
        if (callee == NONE || search->nullable.items[callee]) {
            search->silent.arcs.items[kept++] = search->silent.arcs.items[i];
        }
    }
    search->silent.arcs.count = kept;
    report_cycles(search, &search->silent,
                  "an empty loop: it can go round without reading anything");
}

void check_loops(struct checker *checker)
{
    const struct check_options *options = checker->options;
    struct loop_search search = {.checker = checker, .grammar = checker->grammar};
    list_silent_steps(&search);
    find_nullable_graphs(&search);
    for (uint32_t graph = 0; options->empty_matches && graph < search.nullable.count; graph++) {
        if (search.nullable.items[graph]) {
            struct span name = grammar_graph_name(search.grammar, graph);
            warnings_add(&options->findings, "%s: graph %.*s: it accepts the empty string",
                         search.grammar->name, SPAN_ARGUMENTS(name));
            if (options->empty_graphs != NULL) {
                vector_push(options->empty_graphs, graph);
            }
        }
    }
    if (options->left_recursion) {
        report_left_recursion(&search);
    }
    if (options->loops) {
        report_empty_loops(&search);
    }
    acceptor_free(&search.silent);
    arc_index_free(&search.index);
    vector_free(&search.leading);
    vector_free(&search.nullable);
    table_free(&search.seen);
    vector_free(&search.pending);
}
