#include "match/chart/prospects.h"

enum { MOST_STACKS = 1024 };

uint32_t prospects_stack(struct prospects *prospects, uint32_t below, uint32_t graph,
                         uint32_t state, int32_t weight)
{
    if (below == NONE || table_get(&prospects->far_graphs, graph) == NONE) {
        return NONE;
    }
    const uint32_t parts[] = {below, state, (uint32_t)weight};
    struct span name = {(const char *)parts, sizeof parts};
    uint32_t number = interner_find(&prospects->names, name);
    if (number == NONE && prospects->stack_count < MOST_STACKS) {
        prospects->stack_count++;
        number = interner_add(&prospects->names, name);
    }
    return number != NONE ? prospects->root_count + number : NONE;
}

uint64_t prospects_site(struct prospects *prospects, uint32_t stack, uint32_t state,
                        uint64_t traits, uint32_t token)
{
    const uint64_t parts[] = {table_pair(stack, state), traits};
    return table_pair(
        interner_add(&prospects->names, (struct span){(const char *)parts, sizeof parts}), token);
}

void prospects_update(struct prospects *prospects, uint64_t epoch)
{
    if (prospects->epoch != epoch) {
        prospects->epoch = epoch;
        prospects->rival.found = false;
        table_clear(&prospects->rival.sites);
        table_clear(&prospects->of_site);
    }
}

void prospects_free(struct prospects *prospects)
{
    table_free(&prospects->of_site);
    table_free(&prospects->rival.sites);
    interner_free(&prospects->names);
    table_free(&prospects->far_graphs);
    free(prospects->flat);
}
