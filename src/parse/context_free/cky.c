/* Cocke, Kasami and Younger's table, filled from the bottom up with no prediction. Dotted rules
 * stand in for Chomsky's normal form, so any grammar will do and the trees keep their shape. */
#include "parse/context_free/context_free.h"

struct cky {
    const struct context_free *grammar;
    struct parse *parse;
    struct lists unfinished; /* the parts of each cell */
    struct lists empty;      /* the parts that span nothing, by position and next symbol */
};

static void try_to_advance(struct cky *cky, uint32_t part, uint32_t end)
{
    const struct forest *forest = &cky->parse->forest;
    struct forest_node node = forest->nodes.items[part];
    uint32_t symbol = context_free_next(cky->grammar, node.label);
    enum forest_kind kind =
        rules_is_terminal(cky->grammar->rules, symbol) ? FOREST_WORD : FOREST_PHRASE;
    uint32_t child = forest_find(forest, kind, symbol, node.end, end);
    cky->parse->steps++;
    if (child != NONE) {
        context_free_advance(cky->parse, part, child);
    }
}

/* Adds what follows from the cell's own nodes, through unit rules and empty phrases. */
static void close_cell(struct cky *cky, uint32_t first)
{
    struct parse *parse = cky->parse;
    for (uint32_t id = first; id < parse->forest.nodes.count; id++) {
        struct forest_node node = parse->forest.nodes.items[id];
        if (node.kind != FOREST_PART) {
            struct list_walk walk = lists_walk(&cky->empty, table_pair(node.start, node.label));
            for (uint32_t part; walk_next(&walk, &part);) {
                context_free_advance(parse, part, id);
            }
            continue;
        }
        if (node.start < node.end || context_free_next(cky->grammar, node.label) == NONE) {
            context_free_show(cky->grammar, parse, node);
        }
        uint32_t symbol = context_free_next(cky->grammar, node.label);
        if (symbol == NONE) {
            context_free_complete(cky->grammar, parse, id);
            continue;
        }
        if (node.start == node.end) {
            lists_add(&cky->empty, table_pair(node.start, symbol), id);
        } else {
            lists_add(&cky->unfinished, table_pair(node.start, node.end), id);
        }
        try_to_advance(cky, id, node.end);
    }
}

static void fill_cell(struct cky *cky, uint32_t start, uint32_t end)
{
    struct parse *parse = cky->parse;
    const struct rules *rules = cky->grammar->rules;
    uint32_t first = (uint32_t)parse->forest.nodes.count;
    for (size_t i = 0; start == end && i < rules->rules.count; i++) {
        forest_begin(&parse->forest, rules->rules.items[i].first_dot, start);
    }
    struct readings readings = sentence_readings_from(parse->sentence, start);
    for (const struct reading *word = readings.first; word < readings.end; word++) {
        if (word->end == end) {
            forest_node(&parse->forest, FOREST_WORD, word->terminal, start, end);
        }
    }
    for (uint32_t middle = start + 1; middle < end; middle++) {
        parse->steps++;
        struct list_walk walk = lists_walk(&cky->unfinished, table_pair(start, middle));
        for (uint32_t part; walk_next(&walk, &part);) {
            try_to_advance(cky, part, end);
        }
    }
    close_cell(cky, first);
}

bool cky_parse(const struct context_free *grammar, struct parse *parse, struct error *error)
{
    struct cky cky = {.grammar = grammar, .parse = parse};
    for (uint32_t end = 0; end <= sentence_length(parse->sentence); end++) {
        for (uint32_t length = 0; length <= end && parse_has_room(parse); length++) {
            fill_cell(&cky, end - length, end);
        }
    }
    lists_free(&cky.unfinished);
    lists_free(&cky.empty);
    return context_free_finish(grammar, parse, error);
}
