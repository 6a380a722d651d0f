#include "match/chart/gaps.h"

enum { FIRST_REACH = 32, GROWTH = 4 };

/* With left contexts and no weights, a prospect tells whether $* was taken on the way. */
enum { PROSPECT_PLAIN = 1, PROSPECT_CUT = 2 };

/* The results of the root that count: those of its best weight. */
struct harvest {
    uint32_t prospect;   /* of that weight */
    uint32_t last_start; /* among those that end by the horizon, or NONE */
    uint32_t first_end, last_end;
    uint32_t start_of_first, start_of_last;
    bool nested; /* two of them may start alike */
};

struct seed {
    uint64_t rank;
    uint32_t node, prospect;
};

typedef VECTOR(struct seed) seed_vector;

static bool is_context(const struct chart *chart)
{
    return chart->request.is_context;
}

static uint32_t prospect_of_weight(int32_t weight)
{
    return (uint32_t)weight + 2;
}

/* No prospect is better, so nothing that is unknown can matter beside it. */
static uint32_t best_prospect(const struct chart *chart)
{
    const struct program *program = chart->program;
    if (is_context(chart)) {
        return PROSPECT_PLAIN;
    }
    return program->has_left_contexts && !program->weighted ? PROSPECT_CUT
                                                            : prospect_of_weight(program->heaviest);
}

static const struct binding *cut_of(const struct chart *chart, uint32_t bindings)
{
    return is_context(chart) ? NULL : bindings_get(&chart->bindings, bindings, SLOT_LEFT_CONTEXT);
}

static uint32_t start_of(const struct chart *chart, uint32_t bindings)
{
    const struct binding *cut = cut_of(chart, bindings);
    return cut != NULL ? cut->first : chart->request.origin.token;
}

static uint32_t prospect_of_result(const struct chart *chart, const struct node *result)
{
    if (chart->program->weighted && !is_context(chart)) {
        return prospect_of_weight(bindings_weight(&chart->bindings, result->bindings));
    }
    return cut_of(chart, result->bindings) != NULL ? PROSPECT_CUT : PROSPECT_PLAIN;
}

/* False for a path whose future is its own: its variables are tested, or its callers unknown. */
static bool find_site(struct chart *chart, uint32_t call, uint32_t state, uint32_t bindings,
                      uint32_t token, uint64_t *site)
{
    uint32_t stack = chart->calls.items[call].stack;
    bool bare = bindings == BINDINGS_EMPTY;
    if (stack == NONE || (chart->program->tests_values && !is_context(chart) && !bare)) {
        return false;
    }
    uint32_t cuts =
        chart->program->has_left_contexts ? bare + 2U * (cut_of(chart, bindings) != NULL) : 0;
    *site = prospects_site(&chart->prospects, stack, state,
                           table_pair((uint32_t)bindings_weight(&chart->bindings, bindings), cuts),
                           token);
    return true;
}

static struct harvest reap(const struct chart *chart)
{
    const struct call *root = &chart->calls.items[0];
    struct harvest harvest = {.last_start = NONE, .first_end = NONE};
    uint32_t previous = NONE;
    for (uint32_t at = root->first_result; at != NONE; at = chart->nodes.items[at].next) {
        const struct node *result = &chart->nodes.items[at];
        uint32_t start = start_of(chart, result->bindings);
        uint32_t end = result->place.token;
        if (!is_context(chart) &&
            (bindings_weight(&chart->bindings, result->bindings) != root->best_weight ||
             (end == root->place.token && !chart->program->options.empty_matches))) {
            continue;
        }
        harvest.prospect = prospect_of_weight(is_context(chart) ? -1 : root->best_weight);
        harvest.nested |= start == previous;
        previous = start;
        if (end <= chart->request.horizon) {
            harvest.last_start =
                harvest.last_start == NONE ? start : MAX(harvest.last_start, start);
        }
        if (end < harvest.first_end) {
            harvest.first_end = end;
            harvest.start_of_first = start;
        }
        if (end > harvest.last_end) {
            harvest.last_end = end;
            harvest.start_of_last = start;
        }
    }
    return harvest;
}

/* Whether a path's start is settled, so that the lengths of its matches can be compared. */
static bool has_start(const struct chart *chart, uint32_t bindings, uint32_t prospect)
{
    const struct program *program = chart->program;
    return !program->has_left_contexts ||
           (program->has_single_cut && cut_of(chart, bindings) != NULL) ||
           (!program->weighted && prospect == PROSPECT_PLAIN);
}

static bool may_have_rivals(const struct chart *chart)
{
    const struct program *program = chart->program;
    return !is_context(chart) && program->options.policy != MATCH_ALL &&
           !program->options.rewriting && program->options.unset != UNSET_IS_ERROR &&
           !(program->has_left_contexts && program->weighted);
}

/* Whether the rival displaces any match that starts there and goes through one of its sites. */
static bool loses_to_rival(const struct chart *chart, uint32_t start)
{
    const struct rival *rival = &chart->prospects.rival;
    return rival->found && (chart->program->options.policy == MATCH_LONGEST ? start > rival->start
                                                                            : start < rival->start);
}

enum fate { FATE_HARMLESS, FATE_DISPLACED, FATE_NEEDED };

static enum fate fate_of(struct chart *chart, const struct stopped_path *path,
                         const struct harvest *harvest, uint32_t *prospect)
{
    const struct program *program = chart->program;
    uint64_t site = 0;
    bool sited = find_site(chart, chart->nodes.items[path->from].call, path->state, path->bindings,
                           path->token, &site);
    *prospect = sited ? table_get(&chart->prospects.of_site, site) : PROSPECT_UNKNOWN;
    if (*prospect == PROSPECT_NOTHING || is_context(chart)) {
        return *prospect == PROSPECT_UNKNOWN ? FATE_NEEDED : FATE_HARMLESS;
    }
    uint32_t weight = !program->weighted              ? PROSPECT_PLAIN
                      : *prospect != PROSPECT_UNKNOWN ? *prospect
                                                      : best_prospect(chart);
    if (weight < harvest->prospect) {
        return FATE_HARMLESS;
    }
    if (!has_start(chart, path->bindings, *prospect)) {
        return FATE_NEEDED;
    }
    uint32_t start = start_of(chart, path->bindings);
    if (program->options.policy == MATCH_SHORTEST && weight == harvest->prospect &&
        harvest->last_start != NONE && start <= harvest->last_start) {
        return FATE_HARMLESS;
    }
    return sited && loses_to_rival(chart, start) &&
                   table_get(&chart->prospects.rival.sites, site) != NONE
               ? FATE_DISPLACED
               : FATE_NEEDED;
}

/* From the next chart on, the calls that lead to a node get stacks. */
static void note_far_calls(struct chart *chart, uint32_t node)
{
    struct prospects *prospects = &chart->prospects;
    const struct call *call = &chart->calls.items[chart->nodes.items[node].call];
    for (; call->stack == NONE; call = &chart->calls.items[call->opener]) {
        uint32_t graph = chart->program->grammar->states.items[call->entry].graph;
        prospects->flat =
            prospects->flat != NULL ? prospects->flat : program_flat_graphs(chart->program);
        if (!prospects->flat[graph]) {
            return;
        }
        table_replace(&prospects->far_graphs, graph, 0);
    }
}

static void add_seed(const struct chart *chart, seed_vector *seeds, uint32_t node,
                     uint32_t prospect)
{
    if (node != NONE && prospect != PROSPECT_NOTHING) {
        vector_push(seeds, (struct seed){table_pair(prospect == best_prospect(chart), prospect),
                                         node, prospect});
    }
}

/* What a caller does with a result says nothing of a callee that has other kinds of caller. */
static uint32_t result_to_follow(const struct chart *chart, uint32_t result)
{
    return result != NONE && chart->calls.items[chart->nodes.items[result].call].stack != NONE
               ? result
               : NONE;
}

/* Whether the chart is enough. If so, `found` is set, and `seeds` has what lies past the horizon.
 */
static bool is_enough(struct chart *chart, const struct harvest *harvest, seed_vector *seeds,
                      bool *found)
{
    bool enough = true;
    bool holds = harvest->prospect != PROSPECT_NOTHING;
    bool outweighed = false;
    seeds->count = 0;
    for (size_t i = 0; i < chart->stopped.count; i++) {
        const struct stopped_path *path = &chart->stopped.items[i];
        uint32_t prospect = PROSPECT_UNKNOWN;
        enum fate fate = fate_of(chart, path, harvest, &prospect);
        enough &= fate != FATE_NEEDED;
        holds |= prospect == PROSPECT_PLAIN;
        outweighed |= fate == FATE_DISPLACED && program_competes(chart->program, 0) &&
                      prospect > harvest->prospect;
        add_seed(chart, seeds, path->from, prospect);
        add_seed(chart, seeds, result_to_follow(chart, path->result), prospect);
        note_far_calls(chart, path->from);
    }
    *found = is_context(chart) ? holds : !outweighed;
    return enough || (is_context(chart) && holds);
}

/* After $*, a path that has set nothing finds what any other found from that token. Keeping all
 * matches, Unitex repeats those that start alike, so they are not spared. */
static bool spares_repeats(const struct chart *chart, const struct harvest *harvest)
{
    const struct program *program = chart->program;
    return !is_context(chart) && program->has_single_cut && !program->weighted &&
           !program->traces && !(program->options.policy == MATCH_ALL && harvest->nested) &&
           !(program->options.one_output && interner_count(&program->variables) > 0);
}

struct flood {
    struct chart *chart;
    uint32_t *prospects; /* by node */
    id_vector pending;
    bool stops_at_cuts;
};

static void wet(struct flood *flood, uint32_t node, uint32_t prospect)
{
    if (node != NONE && flood->prospects[node] == PROSPECT_NOTHING) {
        flood->prospects[node] = prospect;
        vector_push(&flood->pending, node);
    }
}

/* Gives a prospect to all that leads to a node and has none yet. */
static void flood_from(struct flood *flood, struct seed seed)
{
    const struct chart *chart = flood->chart;
    const struct node *nodes = chart->nodes.items;
    wet(flood, seed.node, seed.prospect);
    while (flood->pending.count > 0) {
        uint32_t node = vector_pop(&flood->pending);
        bool cut = flood->stops_at_cuts && cut_of(chart, nodes[node].bindings) != NULL;
        for (uint32_t at = nodes[node].last_in; at != NONE;
             at = chart->edges.items[at].earlier_in) {
            const struct edge *edge = &chart->edges.items[at];
            if (!cut || nodes[edge->from].bindings != BINDINGS_EMPTY) {
                wet(flood, edge->from, seed.prospect);
                wet(flood, result_to_follow(chart, edge->result), seed.prospect);
            }
        }
        const struct call *call = &chart->calls.items[nodes[node].call];
        for (uint32_t waiter = call->first_node == node ? call->first_waiter : NONE; waiter != NONE;
             waiter = nodes[waiter].next) {
            wet(flood, waiter, seed.prospect);
        }
    }
}

static int compare_seeds(const void *a, const void *b)
{
    uint64_t first = ((const struct seed *)a)->rank;
    uint64_t second = ((const struct seed *)b)->rank;
    return (first < second) - (first > second);
}

/* By node. The caller frees it. */
static uint32_t *find_prospects(struct chart *chart, const struct harvest *harvest,
                                seed_vector *seeds)
{
    struct flood flood = {.chart = chart,
                          .prospects = memory_zeroed(chart->nodes.count, sizeof(uint32_t)),
                          .stops_at_cuts = spares_repeats(chart, harvest)};
    for (uint32_t at = 0; at < chart->nodes.count; at++) {
        const struct node *node = &chart->nodes.items[at];
        if (node->call == 0 && node->kind == NODE_RESULT) {
            add_seed(chart, seeds, at, prospect_of_result(chart, node));
        }
    }
    if (seeds->count > 0) {
        qsort(seeds->items, seeds->count, sizeof *seeds->items, compare_seeds);
    }
    for (size_t i = 0; i < seeds->count; i++) {
        flood_from(&flood, seeds->items[i]);
    }
    vector_free(&flood.pending);
    return flood.prospects;
}

/* Returns whether the sites of this chart are the rival's. The longest match is its own rival. The
 * shortest has yet to find one, and until then the rival has only an end. */
static bool renew_rival(struct chart *chart, const struct harvest *harvest, bool found)
{
    struct rival *rival = &chart->prospects.rival;
    if (!may_have_rivals(chart) || !found || harvest->prospect == PROSPECT_NOTHING) {
        return false;
    }
    if (chart->program->options.policy == MATCH_SHORTEST) {
        if (loses_to_rival(chart, chart->request.origin.token) ||
            harvest->first_end - chart->request.origin.token <= FIRST_REACH ||
            harvest->first_end > chart->request.horizon) {
            return false;
        }
        table_clear(&rival->sites);
        *rival = (struct rival){harvest->start_of_first, harvest->first_end, harvest->prospect,
                                false, rival->sites};
        return true;
    }
    if (!rival->found || rival->prospect != harvest->prospect) {
        table_clear(&rival->sites);
        rival->end = 0;
    }
    if (harvest->last_end > rival->end) {
        *rival = (struct rival){harvest->start_of_last, harvest->last_end, harvest->prospect, true,
                                rival->sites};
    }
    return true;
}

static void learn(struct chart *chart, const struct harvest *harvest, seed_vector *seeds,
                  bool found)
{
    uint32_t *prospects = find_prospects(chart, harvest, seeds);
    bool rivalled = renew_rival(chart, harvest, found);
    bool cut_short = is_context(chart) && found;
    for (uint32_t at = 0; at < chart->nodes.count; at++) {
        const struct node *node = &chart->nodes.items[at];
        uint32_t prospect = prospects[at];
        uint64_t site = 0;
        if (node->kind != NODE_STATE || node->place.offset != 0 ||
            !find_site(chart, node->call, node->state, node->bindings, node->place.token, &site)) {
            continue;
        }
        if (prospect != PROSPECT_UNKNOWN && !(cut_short && prospect == PROSPECT_NOTHING)) {
            table_replace(&chart->prospects.of_site, site, prospect);
        }
        if (rivalled && has_start(chart, node->bindings, prospect) &&
            (!program_competes(chart->program, 0) || prospect == harvest->prospect)) {
            table_replace(&chart->prospects.rival.sites, site, 0);
        }
    }
    free(prospects);
}

bool gaps_build(struct chart *chart, struct chart_request request, bool *found, struct error *error)
{
    chart->prospects.root_count = (uint32_t)chart->program->blocks.count + 1;
    prospects_update(&chart->prospects, chart->classifier->epoch);
    seed_vector seeds = {0};
    bool built = true;
    for (uint64_t reach = FIRST_REACH; built; reach *= GROWTH) {
        request.horizon = (uint32_t)MIN(request.origin.token + reach, request.tokens->count + 1);
        built = chart_build(chart, &request, error);
        if (!built || chart->needs_text) {
            break;
        }
        struct harvest harvest = reap(chart);
        if (is_enough(chart, &harvest, &seeds, found)) {
            if (reach > FIRST_REACH) {
                learn(chart, &harvest, &seeds, *found);
            }
            break;
        }
    }
    vector_free(&seeds);
    return built;
}

bool gaps_wants_rival(const struct chart *chart)
{
    const struct rival *rival = &chart->prospects.rival;
    return !rival->found && rival->sites.count > 0;
}

void gaps_offer_rival(struct chart *chart, uint32_t origin)
{
    struct rival *rival = &chart->prospects.rival;
    struct chart_request request = {.tokens = chart->request.tokens,
                                    .origin = {origin, 0},
                                    .limit = NONE,
                                    .block = NONE,
                                    .horizon = rival->end};
    struct error ignored; /* the search from that origin will meet it again */
    if (!chart_build(chart, &request, &ignored) || chart->needs_text) {
        return;
    }
    struct harvest harvest = reap(chart);
    seed_vector seeds = {0};
    bool found = false;
    if (harvest.first_end <= rival->end && is_enough(chart, &harvest, &seeds, &found) && found) {
        rival->start = harvest.start_of_first;
        rival->found = true;
    }
    vector_free(&seeds);
}
