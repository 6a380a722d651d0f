/* Sastre and Forcada's Algorithm 3: each partial output carries its own stack of return states, so
 * a call is made again for each stack. */
#include "parse/network/partials.h"

/* Stack 0 is empty, and stack n has frame n - 1 on top. */
struct frame {
    uint32_t target, below;
    /* A string runs on through a call. A forest starts a phrase, and the caller's part waits here.
     */
    uint32_t waiting;
};

struct breadth_first {
    struct partials partials;
    struct interner frames;
};

static struct frame top_of(const struct partials *partials, uint32_t stack)
{
    const struct breadth_first *search = (const struct breadth_first *)partials;
    return *(const struct frame *)(const void *)interner_text(&search->frames, stack - 1).data;
}

static void push(struct partials *partials, struct partial caller,
                 const struct transition *transition)
{
    struct breadth_first *search = (struct breadth_first *)partials;
    uint32_t callee = transition_callee(transition);
    struct frame frame = {transition->target, caller.context, NONE};
    if (partials->outputs.store == STORE_FOREST) {
        frame.waiting = caller.output;
        caller.output = outputs_start(&partials->outputs, callee, caller.position);
    }
    caller.state = partials->outputs.network->grammar->graphs.items[callee].initial;
    caller.context =
        interner_add(&search->frames, (struct span){(const char *)&frame, sizeof frame}) + 1;
    partials_add(partials, caller);
}

/* The paper's line 14 adds the pushed triple again, where it means the popped one. */
static void pop(struct partials *partials, struct partial partial)
{
    if (partial.context == 0) {
        return;
    }
    struct frame frame = top_of(partials, partial.context);
    uint32_t output = partial.output;
    if (frame.waiting != NONE) {
        output = outputs_concatenate(&partials->outputs, frame.waiting, output, frame.target);
    }
    partials_add(partials, (struct partial){frame.target, output, frame.below, partial.position});
}

static void show_stack(struct partials *partials, uint32_t stack)
{
    buffer_add_string(&partials->outputs.parse->line, stack != 0 ? "  returns to" : "");
    for (; stack != 0; stack = top_of(partials, stack).below) {
        partials_show_state(partials, top_of(partials, stack).target);
    }
}

bool breadth_first_translate(const struct network *network, enum output_store store,
                             struct parse *parse, struct error *error)
{
    struct breadth_first search = {
        .partials = {.outputs = {.network = network, .store = store, .parse = parse},
                     .call = push,
                     .finish = pop,
                     .show_context = show_stack}};
    bool good = partials_run(&search.partials, error);
    interner_free(&search.frames);
    return good;
}
