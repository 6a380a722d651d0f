/* Earley's algorithm. Its items are the forest's parts, and the forest's list of nodes is its
 * agenda: a shift adds words, and a reduction looks at the next node. */
#include "parse/context_free/context_free.h"
#include "parse/shift_reduce.h"

struct earley {
    struct shift_reduce automaton;
    const struct context_free *grammar;
    struct lists waiting; /* parts, by their end and the symbol after their dot */
    uint32_t next;
};

static void shift(struct shift_reduce *automaton)
{
    struct parse *parse = automaton->parse;
    struct readings readings = sentence_readings_to(parse->sentence, automaton->position);
    for (const struct reading *word = readings.first; word < readings.end; word++) {
        forest_node(&parse->forest, FOREST_WORD, word->terminal, word->start, word->end);
    }
}

static void predict(struct earley *earley, uint32_t symbol)
{
    struct list_walk walk = lists_walk(&earley->grammar->dots, symbol);
    for (uint32_t dot; walk_next(&walk, &dot);) {
        forest_begin(&earley->automaton.parse->forest, dot, earley->automaton.position);
    }
}

static void expand(struct earley *earley, uint32_t id, struct forest_node part)
{
    struct parse *parse = earley->automaton.parse;
    const struct rules *rules = earley->grammar->rules;
    context_free_show(earley->grammar, parse, part);
    uint32_t symbol = context_free_next(earley->grammar, part.label);
    if (symbol == NONE) {
        context_free_complete(earley->grammar, parse, id);
        return;
    }
    if (lists_add(&earley->waiting, table_pair(part.end, symbol), id)) {
        predict(earley, symbol);
        if (rules_is_terminal(rules, symbol)) {
            parse_expect(parse, part.end, rules->symbols.items[symbol].name);
        }
    }
    /* An empty phrase may have been combined before this part came to wait for it. */
    uint32_t empty = forest_find(&parse->forest, FOREST_PHRASE, symbol, part.end, part.end);
    if (empty != NONE) {
        context_free_advance(parse, id, empty);
    }
}

static bool reduce(struct shift_reduce *automaton)
{
    struct earley *earley = (struct earley *)automaton;
    struct parse *parse = automaton->parse;
    if (earley->next == parse->forest.nodes.count) {
        return false;
    }
    uint32_t id = earley->next++;
    struct forest_node node = parse->forest.nodes.items[id];
    if (node.kind == FOREST_PART) {
        expand(earley, id, node);
        return true;
    }
    if (node.label == earley->grammar->start && node.start == 0) {
        parse_expect_end(parse, node.end);
    }
    struct list_walk walk = lists_walk(&earley->waiting, table_pair(node.start, node.label));
    for (uint32_t part; walk_next(&walk, &part);) {
        context_free_advance(parse, part, id);
    }
    return true;
}

bool earley_parse(const struct context_free *grammar, struct parse *parse, struct error *error)
{
    struct earley earley = {.automaton = {parse, shift, reduce, 0}, .grammar = grammar};
    predict(&earley, grammar->start);
    shift_reduce_run(&earley.automaton);
    lists_free(&earley.waiting);
    return context_free_finish(grammar, parse, error);
}
