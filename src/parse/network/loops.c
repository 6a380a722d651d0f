/* Finds where an RTNSO can go round without reading. Each fault is a cycle, through a marked edge,
 * in some relation between states. */
#include "parse/lists.h"
#include "parse/network/network.h"

/* What a stretch of a graph can do without reading. The values rise. */
enum silence { MUST_READ, MAY_BE_EMPTY, MAY_WRITE };

struct loop_edge {
    uint32_t from, to;
};

struct analysis {
    const struct network *network;
    const struct grammar *grammar;
    enum silence *states; /* from the initial state to each state */
    enum silence *graphs;
    struct lists successors;
    VECTOR(struct loop_edge) marked;
};

static enum silence silence_of(const struct analysis *analysis, const struct transition *transition)
{
    if (transition_calls(transition)) {
        return analysis->graphs[transition_callee(transition)];
    }
    if (label_reads(&analysis->grammar->labels.items[transition->label])) {
        return MUST_READ;
    }
    bool writes = analysis->network->legend.outputs.items[transition->label].size > 0;
    return writes ? MAY_WRITE : MAY_BE_EMPTY;
}

static bool raise_to(enum silence *silence, enum silence value)
{
    bool rises = value > *silence;
    *silence = rises ? value : *silence;
    return rises;
}

static struct analysis analysis_start(const struct network *network)
{
    const struct grammar *grammar = network->grammar;
    struct analysis analysis = {.network = network, .grammar = grammar};
    analysis.states = memory_zeroed(grammar->states.count, sizeof *analysis.states);
    analysis.graphs = memory_zeroed(grammar->graphs.count, sizeof *analysis.graphs);
    for (size_t graph = 0; graph < grammar->graphs.count; graph++) {
        analysis.states[grammar->graphs.items[graph].initial] = MAY_BE_EMPTY;
    }
    for (bool changed = true; changed;) {
        changed = false;
        for (uint32_t state = 0; state < grammar->states.count; state++) {
            enum silence before = analysis.states[state];
            if (grammar->states.items[state].final) {
                changed |= raise_to(&analysis.graphs[grammar->states.items[state].graph], before);
            }
            struct transition_range range = grammar_transitions(grammar, state);
            for (; before != MUST_READ && range.first < range.end; range.first++) {
                enum silence step = silence_of(&analysis, range.first);
                if (step != MUST_READ) {
                    changed |= raise_to(&analysis.states[range.first->target], MAX(before, step));
                }
            }
        }
    }
    return analysis;
}

static void add_edge(struct analysis *analysis, uint32_t from, uint32_t to, bool marked)
{
    lists_add(&analysis->successors, from, to);
    if (marked) {
        vector_push(&analysis->marked, (struct loop_edge){from, to});
    }
}

/* Returns the graph that a marked edge on a cycle leads into, and frees the analysis. */
static uint32_t analysis_finish(struct analysis *analysis)
{
    const struct grammar *grammar = analysis->grammar;
    size_t *seen = memory_zeroed(grammar->states.count + grammar->graphs.count, sizeof *seen);
    id_vector pending = {0};
    uint32_t graph = NONE;
    for (size_t round = 1; graph == NONE && round <= analysis->marked.count; round++) {
        struct loop_edge edge = analysis->marked.items[round - 1];
        seen[edge.to] = round;
        vector_push(&pending, edge.to);
        while (pending.count > 0) {
            struct list_walk walk = lists_walk(&analysis->successors, vector_pop(&pending));
            for (uint32_t next; walk_next(&walk, &next);) {
                if (seen[next] != round) {
                    seen[next] = round;
                    vector_push(&pending, next);
                }
            }
        }
        graph = seen[edge.from] == round ? grammar->states.items[edge.to].graph : NONE;
    }
    vector_free(&pending);
    free(seen);
    free(analysis->states);
    free(analysis->graphs);
    lists_free(&analysis->successors);
    vector_free(&analysis->marked);
    return graph;
}

uint32_t network_find_left_recursion(const struct network *network)
{
    const struct grammar *grammar = network->grammar;
    struct analysis analysis = analysis_start(network);
    for (uint32_t state = 0; state < grammar->states.count; state++) {
        struct transition_range range = grammar_transitions(grammar, state);
        for (const struct transition *step = range.first; step < range.end; step++) {
            if (silence_of(&analysis, step) != MUST_READ) {
                add_edge(&analysis, state, step->target, false);
            }
            if (transition_calls(step)) {
                add_edge(&analysis, state, grammar->graphs.items[transition_callee(step)].initial,
                         true);
            }
        }
    }
    return analysis_finish(&analysis);
}

/* Here an edge means that what reaches one state over some words also reaches the other over the
 * same words. Each graph has one more state, after all the others, for having returned. */
uint32_t network_find_loop(const struct network *network, bool writing)
{
    const struct grammar *grammar = network->grammar;
    struct analysis analysis = analysis_start(network);
    enum silence marked = writing ? MAY_WRITE : MAY_BE_EMPTY;
    uint32_t returns = (uint32_t)grammar->states.count;
    for (uint32_t state = 0; state < returns; state++) {
        if (grammar->states.items[state].final) {
            add_edge(&analysis, state, returns + grammar->states.items[state].graph, false);
        }
        struct transition_range range = grammar_transitions(grammar, state);
        for (const struct transition *step = range.first; step < range.end; step++) {
            enum silence silence = silence_of(&analysis, step);
            if (silence != MUST_READ) {
                add_edge(&analysis, state, step->target, silence >= marked);
            }
            if (transition_calls(step) && analysis.states[state] != MUST_READ) {
                add_edge(&analysis, returns + transition_callee(step), step->target,
                         analysis.states[state] >= marked);
            }
        }
    }
    return analysis_finish(&analysis);
}
