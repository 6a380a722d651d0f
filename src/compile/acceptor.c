#include "compile/acceptor.h"

#include "base/limit.h"

void acceptor_clear(struct acceptor *acceptor)
{
    acceptor->state_count = 0;
    acceptor->arcs.count = 0;
    acceptor->finals.count = 0;
}

void acceptor_free(struct acceptor *acceptor)
{
    vector_free(&acceptor->arcs);
    vector_free(&acceptor->finals);
}

bool acceptor_check_size(const struct acceptor *acceptor, struct error *error)
{
    return limit_allows(MAX(acceptor->arcs.count, acceptor->state_count), ACCEPTOR_MOST_ARCS) ||
           error_set(error, ERROR_LIMIT,
                     "the graph has more than %" PRIu64 " states or transitions" LIMIT_ADVICE,
                     limit_raised(ACCEPTOR_MOST_ARCS));
}

void acceptor_store(const struct acceptor *acceptor, struct grammar *grammar)
{
    uint32_t initial = (uint32_t)grammar->states.count;
    size_t arc = 0;
    size_t finals = 0;
    for (uint32_t state = 0; state < MAX(acceptor->state_count, 1); state++) {
        bool final = finals < acceptor->finals.count && acceptor->finals.items[finals] == state;
        finals += final;
        grammar_add_state(grammar, final);
        for (; arc < acceptor->arcs.count && acceptor->arcs.items[arc].from == state; arc++) {
            grammar_add_transition(grammar, acceptor->arcs.items[arc].label,
                                   initial + acceptor->arcs.items[arc].to);
        }
    }
}

void arc_index_build(struct arc_index *index, const struct acceptor *acceptor, bool backward)
{
    const struct arc *arcs = acceptor->arcs.items;
    index->starts.count = 0;
    vector_lengthen(&index->starts, (size_t)acceptor->state_count + 1, 0);
    uint32_t *starts = index->starts.items;
    for (size_t i = 0; i < acceptor->arcs.count; i++) {
        starts[backward ? arcs[i].to : arcs[i].from]++;
    }
    for (uint32_t state = 0; state < acceptor->state_count; state++) {
        starts[state + 1] += starts[state];
    }
    vector_reserve(&index->arcs, acceptor->arcs.count);
    index->arcs.count = acceptor->arcs.count;
    for (size_t i = 0; i < acceptor->arcs.count; i++) {
        struct arc arc = backward ? (struct arc){arcs[i].to, arcs[i].label, arcs[i].from} : arcs[i];
        index->arcs.items[--starts[arc.from]] = arc;
    }
}

void arc_index_reach(const struct arc_index *index, id_vector *states, id_vector *marks)
{
    marks->count = 0;
    vector_lengthen(marks, index->starts.count, 0);
    for (size_t i = 0; i < states->count; i++) {
        marks->items[states->items[i]] = 1;
    }
    for (size_t i = 0; i < states->count; i++) {
        const uint32_t *bounds = &index->starts.items[states->items[i]];
        for (uint32_t arc = bounds[0]; arc < bounds[1]; arc++) {
            uint32_t target = index->arcs.items[arc].to;
            if (marks->items[target] == 0) {
                marks->items[target] = 1;
                vector_push(states, target);
            }
        }
    }
}

void arc_index_free(struct arc_index *index)
{
    vector_free(&index->starts);
    vector_free(&index->arcs);
}
