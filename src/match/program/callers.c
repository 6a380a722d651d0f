#include "match/program/callers.h"

struct callers callers_find(const struct grammar *grammar)
{
    struct callers callers = {.first =
                                  memory_resize(NULL, grammar->graphs.count, sizeof(uint32_t))};
    memset(callers.first, UINT8_MAX, grammar->graphs.count * sizeof(uint32_t));
    vector_reserve(&callers.sites, grammar->graphs.count);
    for (uint32_t graph = 0; graph < grammar->graphs.count; graph++) {
        struct transition_range range = grammar_graph_transitions(grammar, graph);
        for (const struct transition *move = range.first; move < range.end; move++) {
            if (transition_calls(move)) {
                uint32_t *first = &callers.first[transition_callee(move)];
                vector_push(&callers.sites, (struct filed_call){graph, move->target, *first});
                *first = (uint32_t)callers.sites.count - 1;
            }
        }
    }
    return callers;
}

void callers_free(struct callers *callers)
{
    free(callers->first);
    vector_free(&callers->sites);
}
