/* Deterministic LR(0) parsing: the state is one stack, and an empty one is failure. */
#include "parse/context_free/lr.h"
#include "parse/shift_reduce.h"

struct stack_entry {
    uint32_t state, node, end;
};

struct lr0 {
    struct shift_reduce automaton;
    const struct lr_table *table;
    VECTOR(struct stack_entry) stack;
    const struct reading *rivals[2]; /* two ways to shift, if there were */
};

static struct span name_of(const struct lr0 *lr0, uint32_t symbol)
{
    return lr0->table->grammar->rules->symbols.items[symbol].name;
}

static void push(struct lr0 *lr0, uint32_t node, const char *action)
{
    struct parse *parse = lr0->automaton.parse;
    const struct forest_node *nodes = parse->forest.nodes.items;
    uint32_t state = lr_table_target(lr0->table, vector_last(&lr0->stack).state, nodes[node].label);
    vector_push(&lr0->stack, (struct stack_entry){state, node, nodes[node].end});
    if (parse_traces(parse)) {
        buffer_format(&parse->line, "%-6s  0", action);
        for (size_t i = 1; i < lr0->stack.count; i++) {
            struct stack_entry entry = lr0->stack.items[i];
            buffer_format(&parse->line, " %s %u", name_of(lr0, nodes[entry.node].label).data,
                          entry.state);
        }
        parse_trace(parse);
    }
}

static void shift(struct shift_reduce *automaton)
{
    struct lr0 *lr0 = (struct lr0 *)automaton;
    /* A compound is shifted at its first token. */
    if (lr0->stack.count == 0 || vector_last(&lr0->stack).end >= automaton->position) {
        return;
    }
    struct stack_entry top = vector_last(&lr0->stack);
    struct readings readings = sentence_readings_from(automaton->parse->sentence, top.end);
    size_t count = 0;
    for (; readings.first < readings.end && count < 2; readings.first++) {
        if (lr_table_target(lr0->table, top.state, readings.first->terminal) != NONE) {
            lr0->rivals[count++] = readings.first;
        }
    }
    if (count != 1) {
        lr0->stack.count = 0;
        return;
    }
    const struct reading *word = lr0->rivals[0];
    push(
        lr0,
        forest_node(&automaton->parse->forest, FOREST_WORD, word->terminal, word->start, word->end),
        "shift");
}

static bool reduce(struct shift_reduce *automaton)
{
    struct lr0 *lr0 = (struct lr0 *)automaton;
    if (lr0->stack.count == 0) {
        return false;
    }
    struct list_walk walk = lists_walk(&lr0->table->reductions, vector_last(&lr0->stack).state);
    uint32_t dot = 0;
    if (!walk_next(&walk, &dot)) {
        return false;
    }
    const struct context_free *grammar = lr0->table->grammar;
    uint32_t first_dot = rules_rule_of(grammar->rules, dot)->first_dot;
    size_t below = lr0->stack.count - (dot - first_dot);
    uint32_t part =
        forest_begin(&automaton->parse->forest, first_dot, lr0->stack.items[below - 1].end);
    for (size_t i = below; i < lr0->stack.count; i++) {
        part = context_free_advance(automaton->parse, part, lr0->stack.items[i].node);
    }
    lr0->stack.count = below;
    push(lr0, context_free_complete(grammar, automaton->parse, part), "reduce");
    return true;
}

bool lr0_parse(const struct lr_table *table, struct parse *parse, struct error *error)
{
    struct lr0 lr0 = {.automaton = {parse, shift, reduce, 0}, .table = table};
    vector_push(&lr0.stack, (struct stack_entry){0, NONE, 0});
    shift_reduce_run(&lr0.automaton);
    vector_free(&lr0.stack);
    const struct reading *first = lr0.rivals[0];
    const struct reading *second = lr0.rivals[1];
    if (second != NULL) {
        return error_input(
            error,
            "shift/shift conflict at token %u: '%.*s' is %s, and '%.*s' is %s; glr "
            "follows both",
            first->start + 1,
            SPAN_ARGUMENTS(sentence_text(parse->sentence, first->start, first->end)),
            name_of(&lr0, first->terminal).data,
            SPAN_ARGUMENTS(sentence_text(parse->sentence, first->start, second->end)),
            name_of(&lr0, second->terminal).data);
    }
    return context_free_finish(table->grammar, parse, error);
}
