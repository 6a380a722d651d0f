/* The attempt that reads the most, and the labels that it could not get past. */
#include "match/explain/explainer.h"

struct frontier {
    id_vector callers; /* by call: a waiter on it outside any context, or NONE */
    uint32_t node;     /* the first state at the furthest place */
    struct place place;
    id_vector states; /* those there, and then those that follow without reading */
    struct table seen;
};

static bool is_space(const struct explainer *explainer, uint32_t token)
{
    return token < explainer->tokens.count &&
           classifier_is_space(&explainer->cursor->classifier, explainer->tokens.types[token]);
}

/* Places on either side of a space rank alike. */
static uint64_t rank_of(const struct explainer *explainer, struct place place)
{
    return table_pair(place.token + is_space(explainer, place.token), place.offset);
}

static bool is_outside(const struct frontier *frontier, const struct node *node)
{
    return node->call == 0 || frontier->callers.items[node->call] != NONE;
}

static void find_frontier(const struct explainer *explainer, struct frontier *frontier)
{
    const struct chart *chart = &explainer->cursor->chart;
    frontier->callers.count = 0;
    vector_lengthen(&frontier->callers, chart->calls.count, 0xFF);
    for (bool grew = true; grew;) {
        grew = false;
        for (uint32_t i = 0; i < chart->nodes.count; i++) {
            const struct node *node = &chart->nodes.items[i];
            if (node->kind == NODE_WAITER && is_outside(frontier, node) &&
                frontier->callers.items[node->callee] == NONE &&
                chart->calls.items[node->callee].kind != CALL_CONTEXT) {
                frontier->callers.items[node->callee] = i;
                grew = true;
            }
        }
    }
    frontier->node = 0;
    frontier->place = chart->request.origin;
    for (uint32_t i = 0; i < chart->nodes.count; i++) {
        const struct node *node = &chart->nodes.items[i];
        if (node->kind == NODE_STATE && is_outside(frontier, node) &&
            rank_of(explainer, node->place) > rank_of(explainer, frontier->place)) {
            frontier->node = i;
            frontier->place = node->place;
        }
    }
}

static void add_state(struct frontier *frontier, uint32_t state)
{
    if (table_replace(&frontier->seen, state, 0) == NONE) {
        vector_push(&frontier->states, state);
    }
}

static bool may_block(const struct program *program, uint32_t label)
{
    const struct action *action = &program->actions[label];
    for (uint32_t i = 0; i < action->part_count; i++) {
        if (program->parts.items[action->first_part + i].kind >= PART_HAS_CODE) {
            return true;
        }
    }
    enum label_kind kind = program->grammar->labels.items[label].kind;
    return (kind > LABEL_EPSILON && kind <= LABEL_TEXT_END) || kind == LABEL_MORPHOLOGY_END;
}

/* The chart leaves out the calls that the next token rules out, so the grammar is followed here. */
static void expect_from(struct explainer *explainer, struct frontier *frontier, uint32_t state,
                        struct explanation *out)
{
    const struct grammar *grammar = explainer->grammar;
    struct transition_range range = grammar_transitions(grammar, state);
    for (const struct transition *move = range.first; move < range.end; move++) {
        if (transition_calls(move)) {
            add_state(frontier, grammar->graphs.items[transition_callee(move)].initial);
            continue;
        }
        const struct label *label = &grammar->labels.items[move->label];
        bool blocks = may_block(explainer->program, move->label);
        if (label_reads(label) || (blocks && table_get(&frontier->seen, move->target) == NONE)) {
            vector_push(&out->expected, explainer_move(explainer, state, move->label, &out->arena));
        } else if (!blocks && label->kind < LABEL_CONTEXT) {
            add_state(frontier, move->target);
        }
    }
}

static void list_expected(struct explainer *explainer, struct frontier *frontier,
                          struct explanation *out)
{
    const struct chart *chart = &explainer->cursor->chart;
    for (uint32_t i = 0; i < chart->nodes.count; i++) {
        const struct node *node = &chart->nodes.items[i];
        if (!is_outside(frontier, node) ||
            rank_of(explainer, node->place) != rank_of(explainer, frontier->place)) {
            continue;
        }
        if (node->kind == NODE_STATE) {
            add_state(frontier, node->state);
        } else if (node->kind == NODE_WAITER && node->last_out == NONE &&
                   chart->calls.items[node->callee].kind == CALL_CONTEXT) {
            struct explained_move move = {
                .label = node->negated ? SPAN("not what $![ $] forbids") : SPAN("what $[ $] asks"),
                .graph = explainer->grammar->states.items[node->state].graph,
                .box = NONE};
            vector_push(&out->expected, move);
        }
    }
    for (size_t i = 0; i < frontier->states.count; i++) {
        expect_from(explainer, frontier, frontier->states.items[i], out);
    }
}

static void list_path(struct explainer *explainer, const struct frontier *frontier,
                      struct explanation *out)
{
    const struct node *nodes = explainer->cursor->chart.nodes.items;
    id_vector ends = {0};
    for (uint32_t at = frontier->node; at != NONE; at = frontier->callers.items[nodes[at].call]) {
        vector_push(&ends, at);
    }
    for (size_t i = 0; i < ends.count; i++) {
        explainer_walk_back(explainer, ends.items[i], (uint32_t)(ends.count - 1 - i),
                            frontier->place, out);
    }
    vector_reverse(&out->path, 0);
    vector_free(&ends);
}

/* In tokens other than spaces, and then in bytes of the next. */
static uint64_t length_of(const struct explainer *explainer, uint32_t origin, struct place end)
{
    uint32_t count = 0;
    for (uint32_t token = origin; token < end.token; token++) {
        count += !is_space(explainer, token);
    }
    return table_pair(count, end.offset);
}

bool explain_failure(struct explainer *explainer, struct explanation *out, struct error *error)
{
    struct frontier frontier = {0};
    uint32_t best = is_space(explainer, 0);
    uint64_t longest = 0;
    bool done = true;
    for (uint32_t origin = 0; done && origin < explainer->tokens.count; origin++) {
        if (is_space(explainer, origin)) {
            continue;
        }
        done = explainer_chart(explainer, origin, out, error);
        find_frontier(explainer, &frontier);
        uint64_t length = length_of(explainer, origin, frontier.place);
        best = length > longest ? origin : best;
        longest = MAX(length, longest);
    }
    done = done && explainer_chart(explainer, best, out, error);
    if (done) {
        find_frontier(explainer, &frontier);
        out->start = best;
        out->stop = frontier.place.token + is_space(explainer, frontier.place.token);
        out->stop_offset = frontier.place.offset;
        list_path(explainer, &frontier, out);
        list_expected(explainer, &frontier, out);
    }
    vector_free(&frontier.callers);
    vector_free(&frontier.states);
    table_free(&frontier.seen);
    return done;
}
