#include "parse/context_free/context_free.h"

/* In `shortest`, NONE is for what can never be finished. */
static uint32_t add_lengths(uint32_t a, uint32_t b)
{
    return a == NONE || b == NONE ? NONE : (uint32_t)MIN((uint64_t)a + b, NONE - 1);
}

struct context_free context_free_start(const struct rules *rules)
{
    struct context_free grammar = {.rules = rules, .start = rules->starts.items[0]};
    vector_lengthen(&grammar.shortest, rules->elements.count, 0);
    uint32_t *of_dot = grammar.shortest.items;
    uint32_t *of_symbol = memory_zeroed(rules->symbols.count, sizeof *of_symbol);
    for (uint32_t symbol = 0; symbol < rules->symbols.count; symbol++) {
        of_symbol[symbol] = rules_is_terminal(rules, symbol) ? 1 : NONE;
    }
    for (bool changed = true; changed;) {
        changed = false;
        for (uint32_t dot = (uint32_t)rules->elements.count; dot-- > 0;) {
            uint32_t next = context_free_next(&grammar, dot);
            of_dot[dot] = next == NONE ? 0 : add_lengths(of_symbol[next], of_dot[dot + 1]);
            const struct rule *rule = rules_rule_of(rules, dot);
            if (dot == rule->first_dot && of_dot[dot] < of_symbol[rule->symbol]) {
                of_symbol[rule->symbol] = of_dot[dot];
                changed = true;
            }
        }
    }
    free(of_symbol);
    for (size_t i = 0; i < rules->rules.count; i++) {
        const struct rule *rule = &rules->rules.items[i];
        if (of_dot[rule->first_dot] != NONE) {
            lists_add(&grammar.dots, rule->symbol, rule->first_dot);
        }
    }
    return grammar;
}

void context_free_free(struct context_free *grammar)
{
    vector_free(&grammar->shortest);
    lists_free(&grammar->dots);
}

uint32_t context_free_complete(const struct context_free *grammar, struct parse *parse,
                               uint32_t part)
{
    uint32_t dot = parse->forest.nodes.items[part].label;
    return forest_close(&parse->forest, part, grammar->rules->elements.items[dot].symbol);
}

uint32_t context_free_advance(struct parse *parse, uint32_t part, uint32_t child)
{
    return forest_extend(&parse->forest, part, child, parse->forest.nodes.items[part].label + 1);
}

void context_free_show(const struct context_free *grammar, struct parse *parse,
                       struct forest_node part)
{
    if (parse_traces(parse)) {
        buffer_format(&parse->line, "[%u,%u] ", part.start, part.end);
        rules_add_dotted(&parse->line, grammar->rules, part.label);
        parse_trace(parse);
    }
}

bool context_free_finish(const struct context_free *grammar, struct parse *parse,
                         struct error *error)
{
    parse_set_root(parse, forest_find(&parse->forest, FOREST_PHRASE, grammar->start, 0,
                                      sentence_length(parse->sentence)));
    return parse_finish(parse, error);
}
