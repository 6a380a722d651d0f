#include "compile/flatten.h"

#include "compile/minimise.h"

/* A graph to lay down from state `entry` on, which goes back to `exit` when it ends. */
struct copy {
    uint32_t graph, depth, entry, exit;
};

struct flattener {
    const struct grammar *source;
    const struct flatten_options *options;
    struct acceptor acceptor;
    VECTOR(struct copy) copies;
    id_vector kept;    /* the graphs that are still called */
    id_vector numbers; /* each graph's in the result, or NONE */
    uint32_t shift;    /* of labels: 1 when the source's first is not ε */
    bool exact;
};

static uint32_t plan_copy(struct flattener *flattener, uint32_t graph, uint32_t depth,
                          uint32_t exit)
{
    uint32_t entry = flattener->acceptor.state_count;
    flattener->acceptor.state_count += grammar_graph_end(flattener->source, graph) -
                                       flattener->source->graphs.items[graph].initial;
    vector_push(&flattener->copies, (struct copy){graph, depth, entry, exit});
    return entry;
}

static void keep(struct flattener *flattener, uint32_t graph)
{
    if (flattener->numbers.items[graph] == NONE) {
        flattener->numbers.items[graph] = graph;
        vector_push(&flattener->kept, graph);
    }
}

static void copy_transition(struct flattener *flattener, const struct transition *transition,
                            struct arc arc, uint32_t depth)
{
    if (!transition_calls(transition)) {
        arc.label += flattener->shift;
    } else if (depth < flattener->options->depth) {
        arc.to = plan_copy(flattener, transition_callee(transition), depth + 1, arc.to);
        arc.label = ACCEPTOR_EPSILON;
    } else if (flattener->options->finite_state) {
        flattener->exact = false;
        return;
    } else {
        keep(flattener, transition_callee(transition));
    }
    vector_push(&flattener->acceptor.arcs, arc);
}

static bool lay_copy(struct flattener *flattener, struct copy copy, struct error *error)
{
    const struct grammar *source = flattener->source;
    uint32_t initial = source->graphs.items[copy.graph].initial;
    for (uint32_t state = initial; state < grammar_graph_end(source, copy.graph); state++) {
        uint32_t from = copy.entry + state - initial;
        if (source->states.items[state].final && copy.exit == NONE) {
            vector_push(&flattener->acceptor.finals, from);
        } else if (source->states.items[state].final) {
            acceptor_add_arc(&flattener->acceptor, from, ACCEPTOR_EPSILON, copy.exit);
        }
        struct transition_range range = grammar_transitions(source, state);
        for (const struct transition *next = range.first; next < range.end; next++) {
            struct arc arc = {from, next->label, copy.entry + next->target - initial};
            copy_transition(flattener, next, arc, copy.depth);
            if (!acceptor_check_size(&flattener->acceptor, error)) {
                return false;
            }
        }
    }
    return true;
}

/* Keeps what the kept graphs call, and numbers them all in their old order. */
static void number_graphs(struct flattener *flattener)
{
    const struct grammar *source = flattener->source;
    for (size_t i = 1; i < flattener->kept.count; i++) {
        struct transition_range range = grammar_graph_transitions(source, flattener->kept.items[i]);
        for (const struct transition *next = range.first; next < range.end; next++) {
            if (transition_calls(next)) {
                keep(flattener, transition_callee(next));
            }
        }
    }
    id_vector_make_set(&flattener->kept);
    for (uint32_t i = 0; i < flattener->kept.count; i++) {
        flattener->numbers.items[flattener->kept.items[i]] = i | TRANSITION_CALL;
    }
    for (size_t i = 0; i < flattener->acceptor.arcs.count; i++) {
        uint32_t *label = &flattener->acceptor.arcs.items[i].label;
        if ((*label & TRANSITION_CALL) != 0) {
            *label = flattener->numbers.items[*label & ~TRANSITION_CALL];
        }
    }
}

/* Unitex turns round the transitions of the graphs that stay, and with them ambiguous outputs. */
static void store_kept(const struct flattener *flattener, uint32_t graph, struct grammar *result)
{
    const struct grammar *source = flattener->source;
    uint32_t initial = source->graphs.items[graph].initial;
    uint32_t shift = (uint32_t)result->states.count - initial;
    for (uint32_t state = initial; state < grammar_graph_end(source, graph); state++) {
        grammar_add_state(result, source->states.items[state].final);
        struct transition_range range = grammar_transitions(source, state);
        while (range.end > range.first) {
            const struct transition *next = --range.end;
            uint32_t label = transition_calls(next)
                                 ? flattener->numbers.items[transition_callee(next)]
                                 : next->label + flattener->shift;
            grammar_add_transition(result, label, next->target + shift);
        }
    }
}

static struct grammar *store(const struct flattener *flattener)
{
    const struct grammar *source = flattener->source;
    struct grammar *result = grammar_new(source->name);
    result->debug = source->debug;
    grammar_add_graph(result, source->graphs.items[0].name);
    acceptor_store(&flattener->acceptor, result);
    for (size_t i = 1; i < flattener->kept.count; i++) {
        grammar_add_graph(result, source->graphs.items[flattener->kept.items[i]].name);
        store_kept(flattener, flattener->kept.items[i], result);
    }
    if (flattener->shift > 0) {
        grammar_add_label(result, SPAN("%<E>"));
    }
    for (size_t i = 0; i < source->labels.count; i++) {
        grammar_add_label(result, source->labels.items[i].line);
    }
    return result;
}

struct grammar *grammar_flatten(const struct grammar *grammar,
                                const struct flatten_options *options, bool *exact,
                                struct error *error)
{
    struct flattener flattener = {.source = grammar, .options = options, .exact = true};
    flattener.shift = grammar->labels.count == 0 || !span_is(grammar->labels.items[0].line, "%<E>");
    vector_lengthen(&flattener.numbers, grammar->graphs.count, UINT8_MAX);
    keep(&flattener, 0);
    plan_copy(&flattener, 0, 0, NONE);
    bool done = true;
    while (done && flattener.copies.count > 0) {
        done = lay_copy(&flattener, vector_pop(&flattener.copies), error);
    }
    struct grammar *result = NULL;
    struct minimiser *minimiser = minimiser_new();
    number_graphs(&flattener);
    if (done && minimise(minimiser, &flattener.acceptor, error)) {
        result = store(&flattener);
        *exact = flattener.exact;
    } else {
        error_place(error, "%s: flattened to depth %u", grammar->name, options->depth);
    }
    minimiser_free(minimiser);
    acceptor_free(&flattener.acceptor);
    vector_free(&flattener.copies);
    vector_free(&flattener.kept);
    vector_free(&flattener.numbers);
    return result;
}
