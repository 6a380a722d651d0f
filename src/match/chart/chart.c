/* The chart's bookkeeping: nodes, calls, results and returns. */
#include "match/chart/chart.h"

#include "base/limit.h"

/* A result this far from the start of its call is checked against what may follow it. */
enum { LONG_RESULT = 32, TASKS_BETWEEN_CHECKS = 4096 };

static uint64_t hash_of(uint32_t owner, uint32_t state, uint32_t bindings, struct place place)
{
    return hash_combine(table_pair(owner, state) * HASH_MULTIPLIER +
                            table_pair(bindings, place.token),
                        place.offset);
}

static bool same_place(struct place a, struct place b)
{
    return a.token == b.token && a.offset == b.offset;
}

static uint32_t add_node(struct chart *chart, uint32_t call, enum node_kind kind,
                         const struct task *task)
{
    vector_push(&chart->nodes, (struct node){.call = call,
                                             .state = task->state,
                                             .bindings = task->bindings,
                                             .place = task->place,
                                             .best_weight = chart->calls.items[call].best_weight,
                                             .last_out = NONE,
                                             .last_in = NONE,
                                             .next = NONE,
                                             .note = NONE,
                                             .kind = (uint8_t)kind});
    return (uint32_t)chart->nodes.count - 1;
}

static void add_edge(struct chart *chart, const struct task *task, uint32_t to)
{
    if (chart->keeps_edges) {
        struct node *nodes = chart->nodes.items;
        vector_push(&chart->edges,
                    (struct edge){task->from, to, nodes[task->from].last_out, nodes[to].last_in,
                                  task->result, task->first_segment, task->segment_count});
        nodes[task->from].last_out = nodes[to].last_in = (uint32_t)chart->edges.count - 1;
    }
}

static void expand(struct chart *chart, uint32_t call, uint32_t node)
{
    if (chart->calls.items[call].kind >= CALL_BLOCK) {
        chart_expand_letters(chart, node);
    } else {
        chart_expand_tokens(chart, node);
    }
}

/* The weight of a called graph stays inside it; that of a block does not. */
static void push_return(struct chart *chart, uint32_t waiter, uint32_t result)
{
    const struct node *caller = &chart->nodes.items[waiter];
    const struct node *end = &chart->nodes.items[result];
    bool block = chart->calls.items[caller->callee].kind == CALL_BLOCK;
    struct task task = {.from = waiter,
                        .state = block ? end->state : caller->state,
                        .bindings = end->bindings,
                        .place = end->place,
                        .result = result};
    if (chart->program->weighted && !block) {
        task.bindings = bindings_with_weight(&chart->bindings, task.bindings,
                                             bindings_weight(&chart->bindings, caller->bindings));
    }
    vector_push(&chart->tasks, task);
}

/* Unitex's rule: a result removes the lighter ones found before it, but not those found after. */
static void drop_lighter_results(struct chart *chart, struct call *call, int32_t weight)
{
    call->best_weight = MAX(call->best_weight, weight);
    struct node *nodes = chart->nodes.items;
    if (call->last_result == NONE ||
        bindings_weight(&chart->bindings, nodes[call->last_result].bindings) >= weight) {
        return;
    }
    call->last_result = NONE;
    uint32_t *link = &call->first_result;
    while (bindings_weight(&chart->bindings, nodes[*link].bindings) >= weight) {
        call->last_result = *link;
        link = &nodes[*link].next;
    }
    *link = NONE;
}

static void add_result(struct chart *chart, struct call *call, uint32_t result)
{
    struct node *nodes = chart->nodes.items;
    if (chart->program->weighted && call->kind != CALL_CONTEXT) {
        drop_lighter_results(chart, call,
                             bindings_weight(&chart->bindings, nodes[result].bindings));
        nodes[result].best_weight = call->best_weight;
    }
    *(call->last_result != NONE ? &nodes[call->last_result].next : &call->first_result) = result;
    call->last_result = result;
    call->settled = call->hasty;
    for (uint32_t waiter = call->first_waiter; waiter != NONE; waiter = nodes[waiter].next) {
        push_return(chart, waiter, result);
    }
}

/* Dropping what cannot lead to the limit keeps right recursion linear. */
static bool is_useful_result(struct chart *chart, const struct call *call, uint32_t token)
{
    if ((call->flags & CALL_LAST) != 0) {
        return token == chart->request.limit;
    }
    if (token - call->place.token < LONG_RESULT || !chart->request.exact ||
        call->kind != CALL_GRAPH || (call->flags & CALL_BOUNDED) == 0 ||
        token + 1 >= chart->request.limit) {
        return true;
    }
    const struct lookahead *lookahead = chart_lookahead(chart, token);
    return classifier_is_space(chart->classifier, chart->request.tokens->types[lookahead->token]) ||
           recogniser_may_follow(chart->steps->recogniser,
                                 chart->program->grammar->states.items[call->entry].graph,
                                 lookahead->wider_class);
}

/* With one output, Unitex lets a later path take the place of a heavier one that ends alike. */
static uint32_t find_heavier_twin(struct chart *chart, const struct call *call,
                                  const struct task *task)
{
    struct bindings *bindings = &chart->bindings;
    int32_t weight = bindings_weight(bindings, task->bindings);
    for (uint32_t at = call->first_result; at != NONE; at = chart->nodes.items[at].next) {
        const struct node *twin = &chart->nodes.items[at];
        if (bindings_weight(bindings, twin->bindings) <= weight) {
            break;
        }
        if (same_place(twin->place, task->place) && twin->state == task->state &&
            bindings_with_weight(bindings, twin->bindings, weight) == task->bindings) {
            return at;
        }
    }
    return NONE;
}

static void arrive(struct chart *chart, uint32_t owner, struct task *task)
{
    struct call *call = &chart->calls.items[owner];
    if ((call->flags & CALL_BOUNDED) != 0 && task->place.token > chart->request.limit) {
        return;
    }
    if (task->kind == TASK_STATE &&
        (chart->program->states[task->state] & (STATE_FINAL | STATE_MOVES)) == STATE_FINAL &&
        call->kind != CALL_CONTEXT && call->kind != CALL_BLOCK) {
        task->kind = TASK_RESULT; /* nothing else can happen there */
        task->state = 0;
    }
    enum node_kind kind = task->kind == TASK_RESULT ? NODE_RESULT : NODE_STATE;
    if ((call->flags & CALL_WATCHED) != 0 && task->place.token > chart->request.horizon &&
        kind == NODE_STATE) {
        vector_push(&chart->stopped, (struct stopped_path){task->from, task->state, task->bindings,
                                                           task->place.token, task->result});
        return;
    }
    if (kind == NODE_RESULT && !is_useful_result(chart, call, task->place.token)) {
        return;
    }
    if (kind == NODE_RESULT && chart->program->weighted && chart->program->options.one_output &&
        call->kind != CALL_ROOT) {
        uint32_t twin = find_heavier_twin(chart, call, task);
        if (twin != NONE) {
            add_edge(chart, task, twin);
            return;
        }
    }
    struct table_probe probe =
        table_probe(&chart->node_index, hash_of(owner, task->state, task->bindings, task->place));
    for (uint32_t known; (known = table_next(&chart->node_index, &probe)) != NONE;) {
        const struct node *node = &chart->nodes.items[known];
        if (node->call == owner && node->state == task->state && node->kind == kind &&
            node->bindings == task->bindings && same_place(node->place, task->place) &&
            node->best_weight == call->best_weight) {
            add_edge(chart, task, known);
            return;
        }
    }
    uint32_t node = add_node(chart, owner, kind, task);
    table_insert(&chart->node_index, &probe, node);
    add_edge(chart, task, node);
    if (kind == NODE_RESULT) {
        add_result(chart, call, node);
    } else {
        expand(chart, owner, node);
    }
}

static void open_call(struct chart *chart, struct call call)
{
    uint32_t number = (uint32_t)chart->calls.count;
    call.first_node = (uint32_t)chart->nodes.count;
    call.first_result = call.last_result = call.first_waiter = NONE;
    call.best_weight = -1;
    vector_push(&chart->calls, call);
    struct task entry = {.state = call.entry, .bindings = call.bindings, .place = call.place};
    expand(chart, number, add_node(chart, number, NODE_STATE, &entry));
}

static struct call describe_call(struct chart *chart, uint32_t owner, const struct task *task,
                                 const struct step *step)
{
    const struct program *program = chart->program;
    const struct call *caller = &chart->calls.items[owner];
    struct call call = {
        .bindings = task->bindings, .place = task->place, .opener = owner, .stack = NONE};
    if (step->kind == STEP_CALL) {
        call.entry = program->grammar->graphs.items[step->label].initial;
        call.kind = caller->kind >= CALL_BLOCK ? CALL_LETTERS : CALL_GRAPH;
    } else if (step->mark == LABEL_MORPHOLOGY) {
        call.entry = step->target;
        call.kind = CALL_BLOCK;
    } else {
        const struct block *block = &program->blocks.items[step->symbol];
        call.entry = block->entry;
        call.kind = CALL_CONTEXT;
        call.hasty = (block->effects & EFFECT_BINDS) == 0 || step->mark == LABEL_NEGATED_CONTEXT;
        chart->questions.complete = false; /* it may read what the scanner did not */
    }
    if (call.kind == CALL_GRAPH) {
        call.flags = caller->flags & (step->last ? CALL_BOUNDED | CALL_LAST : CALL_BOUNDED);
        /* A row is not `ending`, so that trying it never comes back to a call still under way. */
        if ((caller->flags & CALL_ENDING) != 0 && step->ending &&
            (program->states[chart->nodes.items[task->from].state] & STATE_WIDE) == 0) {
            call.flags |= CALL_ENDING;
        }
        /* Where weights compete, a result beyond the horizon could remove one before it. */
        if ((caller->flags & CALL_WATCHED) != 0 && !program_competes(program, step->label)) {
            call.flags |= CALL_WATCHED;
            call.stack =
                prospects_stack(&chart->prospects, caller->stack, step->label, step->target,
                                bindings_weight(&chart->bindings, task->bindings));
        }
        if (program->weighted) {
            call.bindings = bindings_with_weight(&chart->bindings, call.bindings, -1);
        }
    }
    return call;
}

/* Returns the number of a call. If it is new, that is the next one, and the caller must open it. */
static inline uint32_t file_call(struct chart *chart, struct call call)
{
    uint32_t sort = (uint32_t)(call.kind << 8 | call.flags << 1 | call.hasty) + (call.stack << 12);
    struct table_probe probe =
        table_probe(&chart->call_index, hash_of(sort, call.entry, call.bindings, call.place));
    uint32_t callee = NONE;
    while ((callee = table_next(&chart->call_index, &probe)) != NONE) {
        const struct call *known = &chart->calls.items[callee];
        if (known->entry == call.entry && known->bindings == call.bindings &&
            same_place(known->place, call.place) && known->kind == call.kind &&
            known->flags == call.flags && known->hasty == call.hasty &&
            known->stack == call.stack) {
            return callee;
        }
    }
    table_insert(&chart->call_index, &probe, (uint32_t)chart->calls.count);
    return (uint32_t)chart->calls.count;
}

static void make_call(struct chart *chart, uint32_t owner, struct task *task)
{
    struct step step = chart->steps->all.items[task->state];
    struct call call = describe_call(chart, owner, task, &step);
    uint32_t callee = file_call(chart, call);
    task->state = step.target;
    uint32_t waiter = add_node(chart, owner, NODE_WAITER, task);
    add_edge(chart, task, waiter);
    chart->nodes.items[waiter].callee = callee;
    chart->nodes.items[waiter].negated =
        step.kind == STEP_MARK && step.mark == LABEL_NEGATED_CONTEXT;
    vector_push(&chart->tasks, (struct task){.from = waiter, .kind = TASK_RETURN});
    if (callee == chart->calls.count) {
        open_call(chart, call);
    }
}

/* A context hands on the input and entry variables of its last path, and nothing else. */
static uint32_t bindings_after_context(struct chart *chart, uint32_t before, uint32_t inside)
{
    struct binding_list list = bindings_list(&chart->bindings, inside);
    for (size_t i = 0; inside != before && i < list.count; i++) {
        if (list.items[i].slot >= SLOT_FIRST_VARIABLE &&
            !binding_has_role(&list.items[i], ROLE_CAPTURE)) {
            before = bindings_with(&chart->bindings, before, list.items[i]);
        }
    }
    return before;
}

static void leave_context(struct chart *chart, uint32_t waiter, const struct call *context)
{
    const struct node *node = &chart->nodes.items[waiter];
    if ((context->first_result == NONE) != node->negated) {
        return;
    }
    struct task task = chart_task_from(chart, waiter);
    task.state = node->state;
    if (!node->negated) {
        task.bindings = bindings_after_context(chart, task.bindings,
                                               chart->nodes.items[context->last_result].bindings);
        task.result = chart->program->traces ? context->first_result : NONE;
    }
    vector_push(&chart->tasks, task);
}

static void take_results(struct chart *chart, uint32_t waiter)
{
    struct node *nodes = chart->nodes.items;
    struct call *callee = &chart->calls.items[nodes[waiter].callee];
    if (callee->kind == CALL_CONTEXT) {
        leave_context(chart, waiter, callee);
        return;
    }
    nodes[waiter].next = callee->first_waiter;
    callee->first_waiter = waiter;
    size_t first = chart->tasks.count;
    for (uint32_t result = callee->first_result; result != NONE; result = nodes[result].next) {
        push_return(chart, waiter, result);
    }
    vector_reverse(&chart->tasks, first);
}

static void reset(struct chart *chart, const struct chart_request *request, struct error *error)
{
    chart->request = *request;
    chart->evaluates = chart->program->evaluates && (request->block == NONE || request->is_context);
    chart->records =
        (chart->program->evaluates || chart->program->traces) && request->block == NONE;
    chart->keeps_edges = chart->records || request->horizon != 0;
    chart->needs_text = chart->failed = false;
    chart->done = 0;
    chart->error = error;
    chart->calls.count = chart->nodes.count = chart->edges.count = chart->segments.count = 0;
    chart->tasks.count = chart->lookaheads.count = chart->runs.count = chart->stopped.count = 0;
    table_clear(&chart->call_index);
    table_clear(&chart->node_index);
    interner_clear(&chart->bindings.sets);
    interner_clear(&chart->strings);
}

bool chart_refuse_size(const struct chart *chart, uint32_t state, struct error *error)
{
    error_describe(error, ERROR_LIMIT,
                   "the search from one token needs more than %zu MiB" LIMIT_MEMORY_ADVICE,
                   chart->program->options.memory >> 20);
    return program_blame(chart->program, state, error);
}

/* Until only the first `kept` are left. */
static void do_tasks(struct chart *chart, size_t kept)
{
    while (chart->tasks.count > kept && !chart->failed && !chart->needs_text) {
        struct task task = vector_pop(&chart->tasks);
        uint32_t owner = chart->nodes.items[task.from].call;
        chart->work++;
        if (++chart->done % TASKS_BETWEEN_CHECKS == 0 &&
            chart_bytes(chart) > chart->program->options.memory) {
            chart->failed =
                !chart_refuse_size(chart, chart->calls.items[owner].entry, chart->error);
        } else if (chart->calls.items[owner].settled) {
            continue;
        } else if (task.kind == TASK_CALL) {
            make_call(chart, owner, &task);
        } else if (task.kind == TASK_RETURN) {
            take_results(chart, task.from);
        } else {
            arrive(chart, owner, &task);
        }
    }
}

uint32_t chart_try_call(struct chart *chart, uint32_t node, uint32_t index)
{
    struct task task = chart_task_from(chart, node);
    struct step step = chart->steps->all.items[index];
    struct call call = describe_call(chart, chart->nodes.items[node].call, &task, &step);
    uint32_t callee = file_call(chart, call);
    if (callee == chart->calls.count) {
        size_t kept = chart->tasks.count;
        open_call(chart, call);
        do_tasks(chart, kept);
    }
    uint32_t end = 0;
    for (uint32_t at = chart->calls.items[callee].first_result; at != NONE;
         at = chart->nodes.items[at].next) {
        end = MAX(end, chart->nodes.items[at].place.token);
    }
    return end;
}

bool chart_build(struct chart *chart, const struct chart_request *request, struct error *error)
{
    const struct program *program = chart->program;
    reset(chart, request, error);
    struct call root = {.entry = program->grammar->graphs.items[0].initial,
                        .place = request->origin,
                        .opener = NONE,
                        .stack = request->block + 1,
                        .kind = CALL_ROOT,
                        .flags = CALL_BOUNDED | (request->exact ? CALL_LAST : 0) |
                                 (request->horizon != 0 ? CALL_WATCHED : 0)};
    if (program->peculiar != NULL && request->scan_states != NULL && request->horizon == 0) {
        root.flags |= CALL_ENDING;
    }
    if (request->block != NONE) {
        root.entry = program->blocks.items[request->block].entry;
        root.kind = request->is_context ? CALL_CONTEXT : CALL_BLOCK;
        root.hasty = request->is_context;
    }
    open_call(chart, root);
    do_tasks(chart, 0);
    return !chart->failed;
}

void chart_start(struct chart *chart, struct steps *steps, struct classifier *classifier,
                 struct morphemes *morphemes)
{
    *chart = (struct chart){.program = classifier->program,
                            .classifier = classifier,
                            .steps = steps,
                            .morphemes = morphemes};
}

/* Only what this search uses counts, so that the outcome does not depend on earlier ones. */
size_t chart_bytes(const struct chart *chart)
{
    size_t indexed = chart->call_index.count + chart->node_index.count +
                     chart->bindings.sets.index.count + chart->strings.index.count;
    return chart->calls.count * sizeof(struct call) + chart->nodes.count * sizeof(struct node) +
           chart->edges.count * sizeof(struct edge) +
           chart->segments.count * sizeof(struct segment) +
           chart->tasks.count * sizeof(struct task) + indexed * 4 * sizeof(struct table_slot) +
           chart->bindings.sets.arena.bytes + chart->strings.arena.bytes;
}

static void free_parts(struct chart *chart)
{
    vector_free(&chart->calls);
    vector_free(&chart->nodes);
    vector_free(&chart->edges);
    vector_free(&chart->segments);
    vector_free(&chart->tasks);
    table_free(&chart->call_index);
    table_free(&chart->node_index);
    bindings_free(&chart->bindings);
    interner_free(&chart->strings);
    vector_free(&chart->lookaheads);
    vector_free(&chart->runs);
    vector_free(&chart->graphs);
    vector_free(&chart->rows);
    vector_free(&chart->chosen);
    buffer_free(&chart->text);
    buffer_free(&chart->other_text);
    buffer_free(&chart->captured);
    buffer_free(&chart->spare_text);
    vector_free(&chart->questions.asked);
    vector_free(&chart->stopped);
    prospects_free(&chart->prospects);
}

void chart_free(struct chart *chart)
{
    free_parts(chart);
    for (struct chart *inner = chart->inner, *next = NULL; inner != NULL; inner = next) {
        next = inner->inner;
        free_parts(inner);
        free(inner);
    }
}
