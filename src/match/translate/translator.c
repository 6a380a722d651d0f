#include "match/translate/translator.h"

#include "base/limit.h"

#define MODULUS (((uint64_t)1 << 61) - 1)
#define BASE (HASH_MULTIPLIER & MODULUS)

enum { WALKS_BETWEEN_CHECKS = 4096, SHORT_EDGE_LIST = 32 };

/* A call may have this many outputs, or with more memory one for every KiB. Counting them refuses
 * an explosion long before the memory is full. */
enum { MOST_OUTPUTS = 1 << 21, MEMORY_PER_OUTPUT = 1 << 10 };

static uint64_t multiply_add(uint64_t a, uint64_t b, uint64_t c)
{
#ifdef __SIZEOF_INT128__
    __extension__ unsigned __int128 product = (unsigned __int128)a * b + c;
    uint64_t sum = ((uint64_t)product & MODULUS) + (uint64_t)(product >> 61);
#else
    /* By halves of 32 bits, since 2⁶¹ is 1 and 2⁶⁴ is 8. */
    uint64_t low = (a & UINT32_MAX) * (b & UINT32_MAX);
    uint64_t middle = (a >> 32) * (b & UINT32_MAX) + (a & UINT32_MAX) * (b >> 32);
    uint64_t sum = 8 * (a >> 32) * (b >> 32) + (middle >> 29) + (middle << 32 & MODULUS) +
                   (low >> 61) + (low & MODULUS) + c;
    sum = (sum & MODULUS) + (sum >> 61);
#endif
    return sum >= MODULUS ? sum - MODULUS : sum;
}

static uint32_t add_lengths(uint32_t a, uint32_t b)
{
    return (uint32_t)MIN((uint64_t)a + b, UINT32_MAX);
}

static uint32_t add_output(struct translator *translator, struct output output)
{
    vector_push(&translator->outputs, output);
    return (uint32_t)translator->outputs.count - 1;
}

static uint32_t append_segments(struct translator *translator, uint32_t prefix, uint32_t number)
{
    const struct chart *chart = translator->chart;
    const struct edge *edge = &chart->edges.items[number];
    if (edge->segment_count == 0) {
        return prefix;
    }
    bool placed = translator_minds_places(chart->program);
    struct output output = translator->outputs.items[prefix];
    for (uint32_t i = 0; i < edge->segment_count; i++) {
        const struct segment *segment = &chart->segments.items[edge->first_segment + i];
        uint64_t place = placed ? table_pair(segment->place.token, segment->place.offset) : 0;
        uint64_t hash = hash_combine(span_hash(segment->text) + segment->kind, place);
        output.hash = multiply_add(output.hash, BASE, hash >> 4);
        output.scale = multiply_add(output.scale, BASE, 0);
    }
    return add_output(translator, (struct output){prefix, number, NONE, false,
                                                  add_lengths(output.length, edge->segment_count),
                                                  output.hash, output.scale});
}

static uint32_t join(struct translator *translator, uint32_t prefix, uint32_t inner, bool hidden)
{
    if (inner == OUTPUT_EMPTY || (prefix == OUTPUT_EMPTY && !hidden)) {
        return prefix + inner;
    }
    struct output left = translator->outputs.items[prefix];
    struct output right = translator->outputs.items[inner];
    return add_output(translator, (struct output){prefix, NONE, inner, hidden,
                                                  add_lengths(left.length, right.length),
                                                  multiply_add(left.hash, right.scale, right.hash),
                                                  multiply_add(left.scale, right.scale, 0)});
}

static void mark(struct translator *translator, struct chart *chart, uint32_t node)
{
    if (node != NONE && !chart->nodes.items[node].productive) {
        chart->nodes.items[node].productive = true;
        vector_push(&translator->pending, node);
    }
}

void translator_choose(struct translator *translator, struct chart *chart, uint32_t result)
{
    mark(translator, chart, result);
    while (translator->pending.count > 0) {
        uint32_t at = chart->nodes.items[vector_pop(&translator->pending)].last_in;
        for (; at != NONE; at = chart->edges.items[at].earlier_in) {
            mark(translator, chart, chart->edges.items[at].from);
            mark(translator, chart, chart->edges.items[at].result);
        }
    }
}

/* With one output for each result, Unitex keeps the last path through a subgraph, and through the
 * main graph too unless all matches are wanted. The first found by a backward walk is the last. */
static bool walks_backwards(const struct translator *translator, uint32_t call)
{
    const struct chart *chart = translator->chart;
    const struct match_options *options = &chart->program->options;
    uint8_t kind = chart->calls.items[call].kind;
    if (kind == CALL_ROOT) {
        return translator->last_first || (options->one_output && options->policy != MATCH_ALL);
    }
    return options->one_output && kind != CALL_CONTEXT;
}

static void push_walk(struct translator *translator, uint32_t node, uint32_t output)
{
    vector_push(&translator->walks, (struct walk){node, output, false});
}

static void follow_edges(struct translator *translator, struct walk walk)
{
    const struct chart *chart = translator->chart;
    const struct node *node = &chart->nodes.items[walk.node];
    size_t first = translator->walks.count;
    for (uint32_t at = node->last_out; at != NONE; at = chart->edges.items[at].earlier_out) {
        const struct edge *edge = &chart->edges.items[at];
        if (!chart->nodes.items[edge->to].productive) {
            continue;
        }
        uint32_t output = append_segments(translator, walk.output, at);
        if (edge->result != NONE) {
            uint32_t known = chart->nodes.items[edge->result].note;
            if (known == NONE) {
                continue; /* left recursion: it comes later */
            }
            output = join(translator, output, translator->translations.items[known].output,
                          chart->calls.items[node->callee].kind == CALL_CONTEXT);
        }
        push_walk(translator, edge->to, output);
    }
    if (walks_backwards(translator, node->call)) {
        vector_reverse(&translator->walks, first);
    }
}

static void index_returns(struct translator *translator)
{
    const struct chart *chart = translator->chart;
    table_clear(&translator->returns);
    for (uint32_t at = (uint32_t)chart->edges.count; at-- > 0;) {
        const struct edge *edge = &chart->edges.items[at];
        struct table_probe probe =
            table_probe(&translator->returns, table_pair(edge->from, edge->result));
        if (edge->result != NONE && chart->nodes.items[edge->to].productive &&
            table_next(&translator->returns, &probe) == NONE) {
            table_insert(&translator->returns, &probe, at);
        }
    }
    translator->indexed = true;
}

/* The edge by which a waiter takes a result. Under left recursion, one waiter has an edge for each
 * token of the match, so a long list is searched through an index. */
static uint32_t find_return(struct translator *translator, uint32_t waiter, uint32_t result)
{
    const struct chart *chart = translator->chart;
    uint32_t at = chart->nodes.items[waiter].last_out;
    for (int tried = 0; at != NONE && tried < SHORT_EDGE_LIST; tried++) {
        const struct edge *edge = &chart->edges.items[at];
        if (edge->result == result && chart->nodes.items[edge->to].productive) {
            return at;
        }
        at = edge->earlier_out;
    }
    if (at == NONE) {
        return NONE;
    }
    if (!translator->indexed) {
        index_returns(translator);
    }
    return table_get(&translator->returns, table_pair(waiter, result));
}

/* Goes on from a waiter with one translation of its callee. */
static void follow_translation(struct translator *translator, uint32_t waiter, uint32_t prefix,
                               struct translation translation)
{
    uint32_t at = find_return(translator, waiter, translation.result);
    if (at != NONE) {
        push_walk(translator, translator->chart->edges.items[at].to,
                  join(translator, prefix, translation.output, false));
    }
}

static void resume(struct translator *translator, struct walk walk)
{
    const struct chart *chart = translator->chart;
    uint32_t callee = chart->nodes.items[walk.node].callee;
    struct call_walk *call = &translator->calls.items[callee];
    bool context = chart->calls.items[callee].kind == CALL_CONTEXT;
    if (!context) {
        vector_push(&translator->translations,
                    (struct translation){walk.node, walk.output, call->waiting});
        call->waiting = (uint32_t)translator->translations.count - 1;
    }
    if (context || chart->program->options.one_output) {
        follow_edges(translator, walk);
        return;
    }
    size_t first = translator->walks.count;
    for (uint32_t at = call->first; at != NONE; at = translator->translations.items[at].next) {
        follow_translation(translator, walk.node, walk.output, translator->translations.items[at]);
    }
    if (!walks_backwards(translator, chart->nodes.items[walk.node].call)) {
        vector_reverse(&translator->walks, first);
    }
}

/* A result's note is its first translation. */
static void add_translation(struct translator *translator, struct chart *chart, struct walk walk)
{
    struct node *node = &chart->nodes.items[walk.node];
    struct call_walk *call = &translator->calls.items[node->call];
    uint32_t number = (uint32_t)translator->translations.count;
    struct translation translation = {walk.node, walk.output, NONE};
    vector_push(&translator->translations, translation);
    *(call->last != NONE ? &translator->translations.items[call->last].next : &call->first) =
        number;
    call->last = number;
    if (++call->count > translator->calls.items[translator->busiest].count) {
        translator->busiest = node->call;
    }
    if (node->call != 0 && node->note == NONE) {
        node->note = number;
    }
    for (uint32_t at = call->waiting; at != NONE; at = translator->translations.items[at].next) {
        struct translation waiting = translator->translations.items[at];
        follow_translation(translator, waiting.result, waiting.output, translation);
    }
}

/* Only a node with several ways in can be reached twice with the same output. */
static bool was_seen(struct translator *translator, struct chart *chart, struct walk walk)
{
    const struct node *node = &chart->nodes.items[walk.node];
    if (node->last_in == NONE || chart->edges.items[node->last_in].earlier_in == NONE) {
        return false;
    }
    bool single =
        chart->program->options.one_output || chart->calls.items[node->call].kind == CALL_CONTEXT;
    uint64_t hash = single ? 0 : translator->outputs.items[walk.output].hash;
    struct table_probe probe = table_probe(&translator->seen, hash + walk.node * HASH_MULTIPLIER);
    for (uint32_t known; (known = table_next(&translator->seen, &probe)) != NONE;) {
        struct walk earlier = translator->arrivals.items[known];
        if (earlier.node == walk.node &&
            (single || translator_same_output(translator, chart, earlier.output, walk.output))) {
            return true;
        }
    }
    table_insert(&translator->seen, &probe, (uint32_t)translator->arrivals.count);
    vector_push(&translator->arrivals, walk);
    return false;
}

static void start_call(struct translator *translator, uint32_t call)
{
    const struct chart *chart = translator->chart;
    uint32_t first = chart->calls.items[call].first_node;
    if (!translator->calls.items[call].started && chart->nodes.items[first].productive) {
        translator->calls.items[call].started = true;
        push_walk(translator, first, OUTPUT_EMPTY);
    }
}

static void visit(struct translator *translator, struct chart *chart, struct walk walk)
{
    const struct node *node = &chart->nodes.items[walk.node];
    if (walk.resumes) {
        resume(translator, walk);
    } else if (node->kind == NODE_WAITER) {
        vector_push(&translator->walks, (struct walk){walk.node, walk.output, true});
        start_call(translator, node->callee);
    } else if (was_seen(translator, chart, walk)) {
        return;
    } else if (node->kind == NODE_RESULT) {
        add_translation(translator, chart, walk);
    } else {
        follow_edges(translator, walk);
    }
}

static size_t bytes_used(const struct translator *translator)
{
    return chart_bytes(translator->chart) + translator->outputs.count * sizeof(struct output) +
           translator->translations.count * sizeof(struct translation) +
           (translator->walks.count + translator->arrivals.count) * sizeof(struct walk) +
           translator->seen.count * 4 * sizeof(struct table_slot);
}

static bool check_limits(const struct translator *translator, struct walk walk, struct error *error)
{
    const struct chart *chart = translator->chart;
    const struct match_options *options = &chart->program->options;
    size_t most = MAX(options->memory / MEMORY_PER_OUTPUT, MOST_OUTPUTS);
    if (!options->one_output && translator->calls.items[translator->busiest].count > most) {
        error_describe(error, ERROR_LIMIT,
                       "it has more than %zu outputs from one token" LIMIT_MEMORY_ADVICE, most);
        return program_blame(chart->program, chart->calls.items[translator->busiest].entry, error);
    }
    return bytes_used(translator) <= options->memory ||
           chart_refuse_size(chart, chart->calls.items[chart->nodes.items[walk.node].call].entry,
                             error);
}

bool translator_run(struct translator *translator, struct chart *chart, struct error *error)
{
    translator->chart = chart;
    translator->outputs.count = translator->translations.count = translator->walks.count = 0;
    add_output(translator, (struct output){NONE, NONE, NONE, false, 0, 0, 1});
    table_clear(&translator->seen);
    translator->arrivals.count = 0;
    translator->indexed = false;
    translator->busiest = 0;
    vector_reserve(&translator->calls, chart->calls.count);
    for (size_t i = 0; i < chart->calls.count; i++) {
        translator->calls.items[i] = (struct call_walk){NONE, NONE, NONE, 0, false};
    }
    for (size_t i = 0; translator->last_first && i < chart->nodes.count; i++) {
        chart->nodes.items[i].note = NONE; /* left by the walk before */
    }
    start_call(translator, 0);
    for (size_t done = 1; translator->walks.count > 0; done++) {
        struct walk walk = vector_pop(&translator->walks);
        if (done % WALKS_BETWEEN_CHECKS == 0 && !check_limits(translator, walk, error)) {
            return false;
        }
        visit(translator, chart, walk);
    }
    return true;
}

void translator_free(struct translator *translator)
{
    vector_free(&translator->outputs);
    vector_free(&translator->translations);
    vector_free(&translator->calls);
    vector_free(&translator->walks);
    table_free(&translator->seen);
    vector_free(&translator->arrivals);
    vector_free(&translator->unread[0]);
    vector_free(&translator->unread[1]);
    table_free(&translator->returns);
    vector_free(&translator->pending);
}
