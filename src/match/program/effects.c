/* What the labels of each graph do besides reading: which short cuts a search may take through it.
 */
#include "match/program/callers.h"
#include "match/program/program.h"

bool program_part_may_block(const struct program *program, enum part_kind kind)
{
    return program->evaluates &&
           (kind >= PART_HAS_CODE ||
            (kind >= PART_MALFORMED && program->options.unset == UNSET_BLOCKS_PATH));
}

uint8_t program_label_effects(const struct program *program, uint32_t label)
{
    const struct action *action = &program->actions[label];
    enum label_kind kind = action->kind;
    uint8_t effects = kind > LABEL_EPSILON ? EFFECT_MARKS : 0;
    if (program->evaluates && interner_count(&program->variables) > 0 &&
        (kind == LABEL_MORPHOLOGY || kind == LABEL_VARIABLE || kind == LABEL_VARIABLE_END)) {
        effects |= EFFECT_BINDS;
    }
    bool writes = action->part_count > 0 || (kind >= LABEL_CAPTURE && kind <= LABEL_VARIABLE_END);
    effects |= program->traces || (program->evaluates && writes) ? EFFECT_WRITES : 0;
    effects |= kind == LABEL_LEFT_CONTEXT ? EFFECT_CUTS : 0;
    effects |= kind == LABEL_TEXT_START ? EFFECT_TESTS : 0;
    for (uint32_t i = 0; i < action->part_count; i++) {
        enum part_kind part = program->parts.items[action->first_part + i].kind;
        effects |= program_part_may_block(program, part) ? EFFECT_TESTS : 0;
        effects |= program->evaluates && part == PART_WEIGHT ? EFFECT_MARKS : 0;
    }
    return effects;
}

static uint8_t *find_graph_effects(const struct program *program)
{
    const struct grammar *grammar = program->grammar;
    uint8_t *of_label = memory_zeroed(grammar->labels.count, 1);
    for (uint32_t label = 0; label < grammar->labels.count; label++) {
        of_label[label] = program_label_effects(program, label);
    }
    uint8_t *effects = memory_zeroed(grammar->graphs.count, 1);
    id_vector pending = {0};
    for (uint32_t graph = 0; graph < grammar->graphs.count; graph++) {
        struct transition_range range = grammar_graph_transitions(grammar, graph);
        for (const struct transition *move = range.first; move < range.end; move++) {
            effects[graph] |= transition_calls(move) ? 0 : of_label[move->label];
        }
        vector_push(&pending, graph);
    }
    struct callers callers = callers_find(grammar);
    while (pending.count > 0) {
        uint32_t callee = vector_pop(&pending);
        for (uint32_t at = callers.first[callee]; at != NONE; at = callers.sites.items[at].next) {
            uint32_t caller = callers.sites.items[at].graph;
            if ((effects[callee] & ~effects[caller]) != 0) {
                effects[caller] |= effects[callee];
                vector_push(&pending, caller);
            }
        }
    }
    callers_free(&callers);
    vector_free(&pending);
    free(of_label);
    return effects;
}

const uint8_t *program_graph_effects(struct program *program)
{
    if (program->effects == NULL) {
        program->effects = find_graph_effects(program);
    }
    return program->effects;
}

bool *program_flat_graphs(const struct program *program)
{
    const struct grammar *grammar = program->grammar;
    struct callers callers = callers_find(grammar);
    uint32_t *open_calls = memory_zeroed(grammar->graphs.count, sizeof *open_calls);
    for (size_t i = 0; i < callers.sites.count; i++) {
        open_calls[callers.sites.items[i].graph]++;
    }
    id_vector pending = {0};
    for (uint32_t graph = 0; graph < grammar->graphs.count; graph++) {
        if (open_calls[graph] == 0) {
            vector_push(&pending, graph);
        }
    }
    bool *flat = memory_zeroed(grammar->graphs.count, sizeof *flat);
    while (pending.count > 0) {
        uint32_t callee = vector_pop(&pending);
        flat[callee] = true;
        for (uint32_t at = callers.first[callee]; at != NONE; at = callers.sites.items[at].next) {
            if (--open_calls[callers.sites.items[at].graph] == 0) {
                vector_push(&pending, callers.sites.items[at].graph);
            }
        }
    }
    callers_free(&callers);
    vector_free(&pending);
    free(open_calls);
    return flat;
}

/* The lightest and the heaviest weight that a path may have at a state. */
struct weight_range {
    int32_t least, most;
    bool reached;
};

struct weigher {
    const struct program *program;
    struct weight_range *ranges; /* by state */
    id_vector pending;
};

static bool widen(struct weight_range *range, struct weight_range more)
{
    if (range->reached && range->least <= more.least && range->most >= more.most) {
        return false;
    }
    *range = range->reached ? (struct weight_range){MIN(range->least, more.least),
                                                    MAX(range->most, more.most), true}
                            : more;
    return true;
}

static void reach(struct weigher *weigher, uint32_t state, struct weight_range range)
{
    if (widen(&weigher->ranges[state], range)) {
        vector_push(&weigher->pending, state);
    }
}

/* A weight that is set in a called graph or in a context stays there. */
static void follow(struct weigher *weigher, const struct transition *move,
                   struct weight_range range)
{
    const struct program *program = weigher->program;
    const struct action *action = transition_calls(move) ? NULL : &program->actions[move->label];
    if (action != NULL && label_opens_context(action->kind)) {
        struct id_list exits =
            program_exits(program, program_block(program, action->kind, move->target));
        for (size_t i = 0; i < exits.count; i++) {
            reach(weigher, exits.items[i], range);
        }
        return;
    }
    struct weight_range written = range;
    for (uint32_t i = 0; action != NULL && i < action->part_count; i++) {
        const struct part *part = &program->parts.items[action->first_part + i];
        if (part->kind == PART_WEIGHT) {
            written.least = written.most = MAX((int32_t)part->weight, -1);
        }
    }
    reach(weigher, move->target, written);
    if (action != NULL && action->kind > LABEL_EPSILON) {
        reach(weigher, move->target, range); /* some marks write no output */
    }
}

void program_find_weights(struct program *program)
{
    const struct grammar *grammar = program->grammar;
    program->heaviest = -1;
    if (!program->weighted) {
        return;
    }
    program->competing = memory_zeroed(grammar->graphs.count, sizeof *program->competing);
    struct weigher weigher = {
        program, memory_zeroed(grammar->states.count, sizeof *weigher.ranges), {0}};
    for (uint32_t graph = 0; graph < grammar->graphs.count; graph++) {
        struct weight_range ends = {-1, -1, false};
        reach(&weigher, grammar->graphs.items[graph].initial, (struct weight_range){-1, -1, true});
        while (weigher.pending.count > 0) {
            uint32_t state = vector_pop(&weigher.pending);
            if (grammar->states.items[state].final) {
                widen(&ends, weigher.ranges[state]);
            }
            struct transition_range range = grammar_transitions(grammar, state);
            for (const struct transition *move = range.first; move < range.end; move++) {
                follow(&weigher, move, weigher.ranges[state]);
            }
        }
        program->competing[graph] = ends.least < ends.most;
        program->heaviest = graph == 0 ? ends.most : program->heaviest;
    }
    free(weigher.ranges);
    vector_free(&weigher.pending);
}

static bool is_cut(const struct program *program, const struct transition *move)
{
    return !transition_calls(move) && program->actions[move->label].kind == LABEL_LEFT_CONTEXT;
}

static bool leads_to_cut(const struct program *program, uint32_t state)
{
    bool *seen = memory_zeroed(program->grammar->states.count, sizeof *seen);
    id_vector pending = {0};
    vector_push(&pending, state);
    bool found = false;
    while (pending.count > 0) {
        struct transition_range range = grammar_transitions(program->grammar, vector_pop(&pending));
        for (const struct transition *move = range.first; move < range.end; move++) {
            found |= is_cut(program, move);
            if (!seen[move->target]) {
                seen[move->target] = true;
                vector_push(&pending, move->target);
            }
        }
    }
    free(seen);
    vector_free(&pending);
    return found;
}

void program_find_single_cut(struct program *program)
{
    const struct grammar *grammar = program->grammar;
    uint32_t target = NONE;
    for (size_t i = 0; program->has_left_contexts && i < grammar->transitions.count; i++) {
        const struct transition *move = &grammar->transitions.items[i];
        if (is_cut(program, move) && target != NONE && target != move->target) {
            return;
        }
        target = is_cut(program, move) ? move->target : target;
    }
    if (target == NONE || leads_to_cut(program, target)) {
        return;
    }
    struct callers callers = callers_find(grammar);
    program->has_single_cut = grammar->states.items[target].graph == 0 && callers.first[0] == NONE;
    callers_free(&callers);
}
