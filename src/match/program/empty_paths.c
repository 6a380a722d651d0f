/* Paths that read nothing: which graphs and blocks have one, and whether one of them can write for
 * ever. Such a loop is either inside a graph, or a cycle of calls with nothing read on either side.
 *
 * The *level* of a state says how it is reached from where a search starts. It only rises. */
#include "match/program/callers.h"
#include "match/program/cycles.h"
#include "match/program/program.h"

enum level { UNREACHED, SILENT, WRITING };

struct step_over {
    uint32_t target;
    uint8_t level;
};

struct caller {
    uint32_t state, next;
};

struct analysis {
    struct program *program;
    bool spaces;     /* " " counts as reading nothing */
    uint8_t *graphs; /* the level at which each graph ends */
    uint8_t *states; /* from the initial state of each graph */
    uint32_t *first_caller;
    VECTOR(struct caller) callers;
    id_vector pending;
    VECTOR(struct step_over) steps;
    struct table seen;
};

static uint8_t level_of_label(const struct program *program, uint32_t label)
{
    const struct action *action = &program->actions[label];
    for (uint32_t i = 0; i < action->part_count; i++) {
        enum part_kind kind = program->parts.items[action->first_part + i].kind;
        if (kind == PART_TEXT || (kind >= PART_VALUE && kind < PART_HAS_CODE)) {
            return WRITING;
        }
    }
    return SILENT;
}

/* Lists where `state` leads without reading. */
static void list_steps(struct analysis *analysis, uint32_t state)
{
    const struct program *program = analysis->program;
    analysis->steps.count = 0;
    struct transition_range range = grammar_transitions(program->grammar, state);
    for (const struct transition *move = range.first; move < range.end; move++) {
        if (transition_calls(move)) {
            uint8_t level = analysis->graphs[transition_callee(move)];
            if (level != UNREACHED) {
                vector_push(&analysis->steps, (struct step_over){move->target, level});
            }
            continue;
        }
        enum label_kind kind = program->grammar->labels.items[move->label].kind;
        if (label_opens_context(kind)) {
            struct id_list exits =
                program_exits(program, program_block(program, kind, move->target));
            for (size_t i = 0; i < exits.count; i++) {
                vector_push(&analysis->steps, (struct step_over){exits.items[i], SILENT});
            }
        } else if (kind >= LABEL_EPSILON && kind != LABEL_CONTEXT_END &&
                   (kind != LABEL_SPACE || analysis->spaces)) {
            vector_push(&analysis->steps,
                        (struct step_over){move->target, level_of_label(program, move->label)});
        }
    }
}

static void reach(struct analysis *analysis, uint32_t state, uint8_t level)
{
    if (level <= analysis->states[state]) {
        return;
    }
    if (analysis->states[state] == UNREACHED &&
        (analysis->program->states[state] & STATE_CALLS) != 0) {
        struct transition_range range = grammar_transitions(analysis->program->grammar, state);
        for (const struct transition *move = range.first; move < range.end; move++) {
            if (transition_calls(move)) {
                uint32_t *first = &analysis->first_caller[transition_callee(move)];
                vector_push(&analysis->callers, (struct caller){state, *first});
                *first = (uint32_t)analysis->callers.count;
            }
        }
    }
    analysis->states[state] = level;
    vector_push(&analysis->pending, state);
}

static void find_levels(struct analysis *analysis)
{
    const struct grammar *grammar = analysis->program->grammar;
    for (size_t graph = 0; graph < grammar->graphs.count; graph++) {
        reach(analysis, grammar->graphs.items[graph].initial, SILENT);
    }
    while (analysis->pending.count > 0) {
        uint32_t state = vector_pop(&analysis->pending);
        uint8_t level = analysis->states[state];
        uint32_t graph = grammar->states.items[state].graph;
        if (grammar->states.items[state].final && level > analysis->graphs[graph]) {
            analysis->graphs[graph] = level;
            for (uint32_t at = analysis->first_caller[graph]; at != 0;) {
                vector_push(&analysis->pending, analysis->callers.items[at - 1].state);
                at = analysis->callers.items[at - 1].next;
            }
        }
        list_steps(analysis, state);
        for (size_t i = 0; i < analysis->steps.count; i++) {
            const struct step_over *step = &analysis->steps.items[i];
            reach(analysis, step->target, MAX(level, step->level));
        }
    }
}

/* The highest level at which `start` leads, reading nothing, to a state that has one of `flags`. */
static uint8_t level_to(struct analysis *analysis, uint32_t start, uint8_t flags)
{
    uint8_t best = UNREACHED;
    table_clear(&analysis->seen);
    vector_push(&analysis->pending, start * 2);
    while (analysis->pending.count > 0) {
        uint32_t item = vector_pop(&analysis->pending);
        uint8_t level = item % 2 != 0 ? WRITING : SILENT;
        if ((analysis->program->states[item / 2] & flags) != 0) {
            best = MAX(best, level);
        }
        list_steps(analysis, item / 2);
        for (size_t i = 0; i < analysis->steps.count; i++) {
            const struct step_over *step = &analysis->steps.items[i];
            uint32_t next = step->target * 2 + (MAX(level, step->level) == WRITING);
            if (table_get(&analysis->seen, next) == NONE) {
                table_put(&analysis->seen, next, 0);
                vector_push(&analysis->pending, next);
            }
        }
    }
    return best;
}

/* Returns a state on the loop, or NONE. A cycle needs a step back to a state with steps. */
static uint32_t find_loop_in_graph(struct analysis *analysis, uint32_t graph,
                                   empty_arc_vector *arcs)
{
    const struct program *program = analysis->program;
    uint32_t initial = program->grammar->graphs.items[graph].initial;
    uint32_t end = grammar_graph_end(program->grammar, graph);
    const uint8_t stepping = STATE_SKIPS | STATE_CLOSES;
    bool goes_back = false;
    arcs->count = 0;
    for (uint32_t state = initial; state < end; state++) {
        if ((program->states[state] & stepping) == 0) {
            continue;
        }
        list_steps(analysis, state);
        for (size_t i = 0; i < analysis->steps.count; i++) {
            struct step_over step = analysis->steps.items[i];
            if ((program->states[step.target] & stepping) != 0) {
                goes_back |= step.target <= state;
                vector_push(arcs, (struct empty_arc){state - initial, step.target - initial,
                                                     step.level == WRITING});
            }
        }
    }
    return goes_back && cycles_find_writing(arcs, end - initial) != NONE ? initial : NONE;
}

static uint32_t find_loop_of_calls(struct analysis *analysis, empty_arc_vector *arcs)
{
    const struct grammar *grammar = analysis->program->grammar;
    arcs->count = 0;
    for (uint32_t state = 0; state < grammar->states.count; state++) {
        if (analysis->states[state] == UNREACHED) {
            continue;
        }
        struct transition_range range = grammar_transitions(grammar, state);
        for (const struct transition *move = range.first; move < range.end; move++) {
            uint8_t after =
                transition_calls(move) ? level_to(analysis, move->target, STATE_FINAL) : UNREACHED;
            if (after != UNREACHED) {
                vector_push(arcs, (struct empty_arc){
                                      grammar->states.items[state].graph, transition_callee(move),
                                      MAX(after, analysis->states[state]) == WRITING});
            }
        }
    }
    uint32_t graph = cycles_find_writing(arcs, (uint32_t)grammar->graphs.count);
    return graph != NONE ? grammar->graphs.items[graph].initial : NONE;
}

static struct analysis analyse(struct program *program, bool spaces)
{
    const struct grammar *grammar = program->grammar;
    struct analysis analysis = {.program = program,
                                .spaces = spaces,
                                .graphs = memory_zeroed(grammar->graphs.count, 1),
                                .states = memory_zeroed(grammar->states.count, 1),
                                .first_caller =
                                    memory_zeroed(grammar->graphs.count, sizeof(uint32_t))};
    find_levels(&analysis);
    return analysis;
}

static void analysis_free(struct analysis *analysis)
{
    free(analysis->graphs);
    free(analysis->states);
    free(analysis->first_caller);
    vector_free(&analysis->callers);
    vector_free(&analysis->pending);
    vector_free(&analysis->steps);
    table_free(&analysis->seen);
}

static void record_nullable(struct analysis *analysis)
{
    struct program *program = analysis->program;
    const struct grammar *grammar = program->grammar;
    program->nullable = memory_zeroed(grammar->graphs.count, sizeof *program->nullable);
    bool any = false;
    for (size_t graph = 0; graph < grammar->graphs.count; graph++) {
        program->nullable[graph] = analysis->graphs[graph] != UNREACHED;
        any |= program->nullable[graph];
    }
    for (uint32_t state = 0; any && state < grammar->states.count; state++) {
        struct transition_range range = grammar_transitions(grammar, state);
        for (const struct transition *move = range.first; move < range.end; move++) {
            if (transition_calls(move) && program->nullable[transition_callee(move)]) {
                program->states[state] |= STATE_SKIPS;
            }
        }
    }
    for (size_t i = 0; i < program->blocks.count; i++) {
        struct block *block = &program->blocks.items[i];
        block->nullable = level_to(analysis, block->entry, STATE_CLOSES) != UNREACHED;
    }
}

static bool may_end_on_own_space(struct analysis *analysis, uint32_t graph)
{
    const struct program *program = analysis->program;
    struct transition_range range = grammar_graph_transitions(program->grammar, graph);
    for (const struct transition *move = range.first; move < range.end; move++) {
        enum label_kind kind =
            transition_calls(move) ? LABEL_EPSILON : program->actions[move->label].kind;
        if (kind == LABEL_MORPHOLOGY ||
            (kind == LABEL_SPACE && level_to(analysis, move->target, STATE_FINAL) != UNREACHED)) {
            return true;
        }
    }
    return false;
}

/* A graph is `peculiar` if the last thing that it reads may be a space. */
static void record_spaced_ends(struct analysis *analysis)
{
    const struct grammar *grammar = analysis->program->grammar;
    bool *spaced = memory_zeroed(grammar->graphs.count, sizeof *spaced);
    id_vector pending = {0};
    for (uint32_t graph = 0; graph < grammar->graphs.count; graph++) {
        spaced[graph] = may_end_on_own_space(analysis, graph);
        if (spaced[graph]) {
            vector_push(&pending, graph);
        }
    }
    struct callers callers = callers_find(grammar);
    while (pending.count > 0) {
        for (uint32_t at = callers.first[vector_pop(&pending)]; at != NONE;
             at = callers.sites.items[at].next) {
            struct filed_call site = callers.sites.items[at];
            if (!spaced[site.graph] && level_to(analysis, site.target, STATE_FINAL) != UNREACHED) {
                spaced[site.graph] = true;
                vector_push(&pending, site.graph);
            }
        }
    }
    for (uint32_t graph = 0; graph < grammar->graphs.count; graph++) {
        analysis->program->peculiar[graph] |= spaced[graph];
    }
    callers_free(&callers);
    vector_free(&pending);
    free(spaced);
}

bool program_find_empty_paths(struct program *program, struct error *error)
{
    struct analysis analysis = analyse(program, program->takes_spaces);
    record_nullable(&analysis);
    if (analysis.spaces && program->peculiar != NULL) {
        record_spaced_ends(&analysis);
    }
    if (analysis.spaces) {
        analysis_free(&analysis);
        analysis = analyse(program, false);
    }
    empty_arc_vector arcs = {0};
    uint32_t state = find_loop_of_calls(&analysis, &arcs);
    for (uint32_t graph = 0; state == NONE && graph < program->grammar->graphs.count; graph++) {
        state = find_loop_in_graph(&analysis, graph, &arcs);
    }
    vector_free(&arcs);
    analysis_free(&analysis);
    if (state != NONE) {
        error_describe(error, ERROR_INPUT, "a loop writes output without reading any input");
        return program_blame(program, state, error);
    }
    return true;
}
