#include "compile/list/paths.h"

static uint32_t add_lengths(uint32_t a, uint32_t b)
{
    return (uint32_t)MIN((uint64_t)a + b, NONE);
}

static bool is_entered(const struct path_options *options, const struct transition *move)
{
    return transition_calls(move) &&
           options->treatments[transition_callee(move)] == CALL_IS_ENTERED;
}

static uint32_t callee_start(const struct grammar *grammar, const struct transition *move)
{
    return grammar->graphs.items[transition_callee(move)].initial;
}

/* Of a transition that is not entered. */
static uint32_t length_of(const struct grammar *grammar, const struct transition *move)
{
    return transition_calls(move) || label_reads(&grammar->labels.items[move->label]);
}

/* Transitions and calls mostly lead to later states, so few passes from the end are needed. */
uint32_t *path_distances(const struct path_options *options)
{
    const struct grammar *grammar = options->grammar;
    uint32_t *distances = memory_zeroed(grammar->states.count, sizeof *distances);
    for (size_t state = 0; state < grammar->states.count; state++) {
        distances[state] = grammar->states.items[state].final ? 0 : NONE;
    }
    for (bool changed = true; changed;) {
        changed = false;
        for (uint32_t state = (uint32_t)grammar->states.count; state-- > 0;) {
            struct transition_range range = grammar_transitions(grammar, state);
            for (const struct transition *move = range.first; move < range.end; move++) {
                uint32_t own = is_entered(options, move) ? distances[callee_start(grammar, move)]
                                                         : length_of(grammar, move);
                uint32_t distance = add_lengths(own, distances[move->target]);
                changed |= distance < distances[state];
                distances[state] = MIN(distances[state], distance);
            }
        }
    }
    return distances;
}

static void advance(struct path_walk *walk, struct path_step step)
{
    walk->times_on_path[step.state]++;
    vector_push(&walk->steps, step);
}

static void retreat(struct path_walk *walk)
{
    walk->times_on_path[vector_pop(&walk->steps).state]--;
}

void path_walk_start(struct path_walk *walk, const struct path_options *options)
{
    *walk = (struct path_walk){.options = *options, .effort = UINT64_MAX};
    walk->times_on_path = memory_zeroed(options->grammar->states.count, sizeof(uint32_t));
    path_walk_restart(walk, options->graph, options->length);
}

void path_walk_restart(struct path_walk *walk, uint32_t graph, uint32_t length)
{
    while (walk->steps.count > 0) {
        retreat(walk);
    }
    walk->options.graph = graph;
    walk->options.length = length;
    walk->next_length = NONE;
    walk->must_retreat = false;
    walk->frames.count = 0;
    table_clear(&walk->frame_of);
    vector_push(&walk->frames, (struct call_frame){NONE, NONE, 0, 0});
    advance(walk, (struct path_step){.label = NONE,
                                     .state = walk->options.grammar->graphs.items[graph].initial});
}

static uint32_t frame_of(struct path_walk *walk, uint32_t parent, const struct transition *move)
{
    const struct path_options *options = &walk->options;
    struct call_frame frame = {parent, (uint32_t)(move - options->grammar->transitions.items), 0,
                               0};
    struct table_probe probe = table_probe(&walk->frame_of, table_pair(parent, frame.transition));
    uint32_t number = table_next(&walk->frame_of, &probe);
    if (number != NONE) {
        return number;
    }
    if (options->distances != NULL) {
        frame.distance =
            add_lengths(options->distances[move->target], walk->frames.items[parent].distance);
    }
    for (uint32_t outer = parent; outer != NONE && frame.repeats == 0;) {
        const struct call_frame *known = &walk->frames.items[outer];
        frame.repeats = known->transition == frame.transition ? known->repeats + 1 : 0;
        outer = known->parent;
    }
    number = (uint32_t)walk->frames.count;
    table_insert(&walk->frame_of, &probe, number);
    vector_push(&walk->frames, frame);
    return number;
}

/* The earlier step that the last one comes back to, or NONE. A walk of one length goes round the
 * loops that read. */
static size_t find_loop(struct path_walk *walk)
{
    const struct path_step *last = &vector_last(&walk->steps);
    bool bounded = walk->options.distances != NULL;
    bool recurses = !bounded && walk->frames.items[last->frame].repeats > 0;
    for (size_t at = walk->steps.count - 1; walk->times_on_path[last->state] > 1 && at-- > 0;) {
        const struct path_step *step = &walk->steps.items[at];
        walk->effort -= walk->effort > 0;
        if (bounded && step->length < last->length) {
            break;
        }
        if (step->state == last->state && (recurses || step->visit == last->visit)) {
            return at;
        }
    }
    return NONE;
}

/* A recursion that is worth another turn reads something in each, before or after the call. */
static bool fits_length(struct path_walk *walk, const struct path_step *step)
{
    const struct call_frame *frame = &walk->frames.items[step->frame];
    uint32_t left = add_lengths(walk->options.distances[step->state], frame->distance);
    uint32_t least = MAX(add_lengths(step->length, left), frame->repeats);
    if (least > walk->options.length) {
        walk->next_length = MIN(walk->next_length, least);
    }
    return least <= walk->options.length;
}

static bool ends_path(const struct path_options *options, uint32_t label)
{
    if (label == NONE) {
        return false;
    }
    if ((label & TRANSITION_CALL) != 0) {
        return options->treatments[label & ~TRANSITION_CALL] == CALL_ENDS_PATH;
    }
    return options->last_input.size > 0 &&
           span_equals(label_input(&options->grammar->labels.items[label]), options->last_input);
}

static enum path_end try_step(struct path_walk *walk, struct path_step step)
{
    bool bounded = walk->options.distances != NULL;
    if (bounded && !fits_length(walk, &step)) {
        return PATH_NONE;
    }
    step.tried = 0;
    advance(walk, step);
    if (ends_path(&walk->options, step.label)) {
        walk->must_retreat = true;
        return PATH_STOPPED;
    }
    walk->loop_start = find_loop(walk);
    walk->must_retreat = walk->loop_start != NONE;
    return walk->must_retreat && !bounded ? PATH_LOOPS : PATH_NONE;
}

static enum path_end end_graph(struct path_walk *walk, struct path_step step)
{
    struct call_frame frame = walk->frames.items[step.frame];
    if (frame.parent == NONE) {
        bool wanted = walk->options.distances == NULL || step.length == walk->options.length;
        return wanted ? PATH_WHOLE : PATH_NONE;
    }
    step.label = NONE;
    step.state = walk->options.grammar->transitions.items[frame.transition].target;
    step.visit = step.frame;
    step.frame = frame.parent;
    return try_step(walk, step);
}

static enum path_end take(struct path_walk *walk, struct path_step step,
                          const struct transition *move)
{
    const struct grammar *grammar = walk->options.grammar;
    if (is_entered(&walk->options, move)) {
        step.label = NONE;
        step.state = callee_start(grammar, move);
        step.visit = step.frame = frame_of(walk, step.frame, move);
    } else {
        step.label = move->label;
        step.state = move->target;
        step.length += length_of(grammar, move);
    }
    return try_step(walk, step);
}

enum path_end path_walk_next(struct path_walk *walk)
{
    const struct grammar *grammar = walk->options.grammar;
    enum path_end end = PATH_NONE;
    while (end == PATH_NONE && walk->steps.count > 0) {
        if (walk->effort == 0) {
            return PATH_PAUSED;
        }
        walk->effort--;
        struct path_step *step = &vector_last(&walk->steps);
        struct transition_range range = grammar_transitions(grammar, step->state);
        uint32_t way = step->tried++;
        if (walk->must_retreat || way > (size_t)(range.end - range.first)) {
            walk->must_retreat = false;
            retreat(walk);
        } else if (way > 0) {
            end = take(walk, *step, range.end - way);
        } else if (grammar->states.items[step->state].final) {
            end = end_graph(walk, *step);
        }
    }
    return end;
}

void path_walk_free(struct path_walk *walk)
{
    vector_free(&walk->steps);
    vector_free(&walk->frames);
    table_free(&walk->frame_of);
    free(walk->times_on_path);
}
