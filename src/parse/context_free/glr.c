/* Tomita's generalised LR parsing: the state is a graph of stacks, with one vertex for each LR
 * state at each position.
 *
 * A reduction pops one symbol at a time, and reductions that meet at a vertex with the same dot go
 * on as one. That keeps the work cubic, and lets an edge that an empty rule adds late still reach
 * the reductions that passed before it. A part here is the *end* of a rule, from its dot on. */
#include "parse/context_free/lr.h"
#include "parse/shift_reduce.h"

struct vertex {
    uint32_t state, position;
};

struct stack_edge {
    uint32_t below, node;
};

struct reduction {
    uint32_t vertex, dot, part;
};

struct glr {
    struct shift_reduce automaton;
    const struct lr_table *table;
    VECTOR(struct vertex) vertices;
    VECTOR(struct stack_edge) edges;
    struct table vertex_index; /* by position and state */
    struct lists tops;         /* vertices, by position */
    struct lists edges_from;   /* by vertex */
    /* These are for the current position. */
    VECTOR(struct reduction) reductions;
    size_t next;
    struct table known_edges, known_reductions;
    struct lists passed; /* reductions, by vertex */
};

static bool is_new(struct table *known, uint32_t high, uint32_t low)
{
    bool new = table_get(known, table_pair(high, low)) == NONE;
    if (new) {
        table_put(known, table_pair(high, low), 0);
    }
    return new;
}

static uint32_t top_vertex(struct glr *glr, uint32_t state)
{
    uint32_t position = glr->automaton.position;
    uint32_t vertex = table_get(&glr->vertex_index, table_pair(position, state));
    if (vertex == NONE) {
        vertex = (uint32_t)glr->vertices.count;
        vector_push(&glr->vertices, (struct vertex){state, position});
        table_put(&glr->vertex_index, table_pair(position, state), vertex);
        lists_add(&glr->tops, position, vertex);
        struct list_walk walk = lists_walk(&glr->table->reductions, state);
        for (uint32_t dot; walk_next(&walk, &dot);) {
            vector_push(&glr->reductions, (struct reduction){vertex, dot, NONE});
        }
    }
    return vertex;
}

static void pop(struct glr *glr, struct reduction reduction, struct stack_edge edge)
{
    struct forest *forest = &glr->automaton.parse->forest;
    uint32_t dot = reduction.dot - 1;
    uint32_t part = forest_node(forest, FOREST_PART, dot, glr->vertices.items[edge.below].position,
                                glr->automaton.position);
    forest_pack(forest, part, edge.node, reduction.part);
    if (is_new(&glr->known_reductions, edge.below, dot)) {
        vector_push(&glr->reductions, (struct reduction){edge.below, dot, part});
    }
}

static void push(struct glr *glr, uint32_t below, uint32_t node)
{
    struct parse *parse = glr->automaton.parse;
    struct forest_node pushed = parse->forest.nodes.items[node];
    struct vertex from = glr->vertices.items[below];
    uint32_t state = lr_table_target(glr->table, from.state, pushed.label);
    uint32_t vertex = state != NONE ? top_vertex(glr, state) : NONE;
    if (vertex == NONE || !is_new(&glr->known_edges, vertex, below)) {
        return;
    }
    parse->steps++;
    lists_add(&glr->edges_from, vertex, (uint32_t)glr->edges.count);
    vector_push(&glr->edges, (struct stack_edge){below, node});
    struct list_walk walk = lists_walk(&glr->passed, vertex);
    for (uint32_t reduction; walk_next(&walk, &reduction);) {
        pop(glr, glr->reductions.items[reduction], (struct stack_edge){below, node});
    }
    if (parse_traces(parse)) {
        buffer_format(&parse->line, "%-6s  %u@%u %s %u@%u",
                      pushed.kind == FOREST_WORD ? "shift" : "reduce", from.state, from.position,
                      glr->table->grammar->rules->symbols.items[pushed.label].name.data, state,
                      pushed.end);
        parse_trace(parse);
    }
}

static void shift(struct shift_reduce *automaton)
{
    struct glr *glr = (struct glr *)automaton;
    glr->reductions.count = glr->next = 0;
    table_clear(&glr->known_edges);
    table_clear(&glr->known_reductions);
    struct readings readings =
        sentence_readings_to(automaton->parse->sentence, automaton->position);
    for (const struct reading *word = readings.first; word < readings.end; word++) {
        uint32_t node = forest_node(&automaton->parse->forest, FOREST_WORD, word->terminal,
                                    word->start, word->end);
        struct list_walk walk = lists_walk(&glr->tops, word->start);
        for (uint32_t vertex; walk_next(&walk, &vertex);) {
            push(glr, vertex, node);
        }
    }
}

static bool reduce(struct shift_reduce *automaton)
{
    struct glr *glr = (struct glr *)automaton;
    if (glr->next == glr->reductions.count) {
        return false;
    }
    struct reduction reduction = glr->reductions.items[glr->next++];
    const struct rule *rule = rules_rule_of(glr->table->grammar->rules, reduction.dot);
    uint32_t start = glr->vertices.items[reduction.vertex].position;
    if (reduction.dot == rule->first_dot) {
        struct forest *forest = &automaton->parse->forest;
        uint32_t phrase =
            forest_node(forest, FOREST_PHRASE, rule->symbol, start, automaton->position);
        push(glr, reduction.vertex, forest_pack(forest, phrase, reduction.part, NONE));
        return true;
    }
    if (start == automaton->position) {
        lists_add(&glr->passed, reduction.vertex, (uint32_t)glr->next - 1);
    }
    struct list_walk walk = lists_walk(&glr->edges_from, reduction.vertex);
    for (uint32_t edge; walk_next(&walk, &edge);) {
        pop(glr, reduction, glr->edges.items[edge]);
    }
    return true;
}

bool glr_parse(const struct lr_table *table, struct parse *parse, struct error *error)
{
    struct glr glr = {.automaton = {parse, shift, reduce, 0}, .table = table};
    top_vertex(&glr, 0);
    shift_reduce_run(&glr.automaton);
    vector_free(&glr.vertices);
    vector_free(&glr.edges);
    vector_free(&glr.reductions);
    table_free(&glr.vertex_index);
    table_free(&glr.known_edges);
    table_free(&glr.known_reductions);
    lists_free(&glr.tops);
    lists_free(&glr.edges_from);
    lists_free(&glr.passed);
    return context_free_finish(table->grammar, parse, error);
}
