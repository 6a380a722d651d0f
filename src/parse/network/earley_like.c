/* Sastre and Forcada's Algorithm 4: a caller pauses, the graph is called once for each position,
 * and each of its results resumes every caller. */
#include "parse/lists.h"
#include "parse/network/partials.h"

struct paused {
    uint32_t target, output, origin;
};

/* The lists are by position and graph. */
struct earley_like {
    struct partials partials;
    VECTOR(struct paused) paused;
    struct lists callers;
    struct lists empty_outputs; /* the paper's T */
};

static void resume(struct partials *partials, struct paused caller, uint32_t inner,
                   uint32_t position)
{
    uint32_t output = outputs_concatenate(&partials->outputs, caller.output, inner, caller.target);
    partials_add(partials, (struct partial){caller.target, output, caller.origin, position});
}

static void predict(struct partials *partials, struct partial caller,
                    const struct transition *transition)
{
    struct earley_like *search = (struct earley_like *)partials;
    uint32_t callee = transition_callee(transition);
    uint32_t here = caller.position;
    struct paused paused = {transition->target, caller.output, caller.context};
    lists_add(&search->callers, table_pair(here, callee), (uint32_t)search->paused.count);
    vector_push(&search->paused, paused);

    uint32_t initial = partials->outputs.network->grammar->graphs.items[callee].initial;
    uint32_t empty = outputs_start(&partials->outputs, callee, here);
    partials_add(partials, (struct partial){initial, empty, here, here});
    struct list_walk walk = lists_walk(&search->empty_outputs, table_pair(here, callee));
    for (uint32_t inner; walk_next(&walk, &inner);) {
        resume(partials, paused, inner, here);
    }
}

static void complete(struct partials *partials, struct partial partial)
{
    struct earley_like *search = (struct earley_like *)partials;
    uint32_t graph = partials->outputs.network->grammar->states.items[partial.state].graph;
    uint64_t call = table_pair(partial.context, graph);
    /* The paper's line 25 tests i = k for j = k. It also stands inside the loop below, which
     * would forget a main graph that matches nothing before it has called itself. */
    if (partial.context == partial.position) {
        lists_add(&search->empty_outputs, call, partial.output);
    }
    struct list_walk walk = lists_walk(&search->callers, call);
    for (uint32_t caller; walk_next(&walk, &caller);) {
        resume(partials, search->paused.items[caller], partial.output, partial.position);
    }
}

static void show_origin(struct partials *partials, uint32_t origin)
{
    buffer_format(&partials->outputs.parse->line, "  from %u", origin);
}

bool earley_like_translate(const struct network *network, enum output_store store,
                           struct parse *parse, struct error *error)
{
    struct earley_like search = {
        .partials = {.outputs = {.network = network, .store = store, .parse = parse},
                     .call = predict,
                     .finish = complete,
                     .show_context = show_origin}};
    bool good = partials_run(&search.partials, error);
    vector_free(&search.paused);
    lists_free(&search.callers);
    lists_free(&search.empty_outputs);
    return good;
}
