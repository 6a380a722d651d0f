/* Lombardo and Lesmo's Earley-type recogniser. Its items <category, state, position> are the
 * forest's parts, so it gives the trees too. No phrase is empty, as each has a head. */
#include "parse/dependency/dependency.h"

#include "parse/shift_reduce.h"

/* The lists hold parts, by their end and the category that they wait for. */
struct dependency_recogniser {
    struct shift_reduce automaton;
    const struct dependency_table *table;
    struct lists for_dependent, for_head;
    id_vector inputs; /* the categories of what starts at this position */
    uint32_t next;
};

static void look_ahead(struct dependency_recogniser *recogniser)
{
    recogniser->inputs.count = 0;
    struct readings readings = sentence_readings_from(recogniser->automaton.parse->sentence,
                                                      recogniser->automaton.position);
    for (; readings.first < readings.end; readings.first++) {
        struct list_walk walk =
            lists_walk(&recogniser->table->categories, readings.first->terminal);
        for (uint32_t category; walk_next(&walk, &category);) {
            vector_push(&recogniser->inputs, category);
        }
    }
    id_vector_make_set(&recogniser->inputs);
}

static void shift(struct shift_reduce *automaton)
{
    struct dependency_recogniser *recogniser = (struct dependency_recogniser *)automaton;
    struct readings readings =
        sentence_readings_to(automaton->parse->sentence, automaton->position);
    for (const struct reading *word = readings.first; word < readings.end; word++) {
        struct list_walk walk = lists_walk(&recogniser->table->categories, word->terminal);
        for (uint32_t category; walk_next(&walk, &category);) {
            forest_node(&automaton->parse->forest, FOREST_WORD, category, word->start, word->end);
        }
    }
    look_ahead(recogniser);
}

/* The scanner for a word, and the completer for a phrase. */
static void attach(struct dependency_recogniser *recogniser, uint32_t id, struct forest_node node)
{
    struct forest *forest = &recogniser->automaton.parse->forest;
    bool is_head = node.kind == FOREST_WORD;
    struct list_walk walk = lists_walk(is_head ? &recogniser->for_head : &recogniser->for_dependent,
                                       table_pair(node.start, node.label));
    for (uint32_t part; walk_next(&walk, &part);) {
        uint64_t edge =
            table_pair(forest->nodes.items[part].label, is_head ? DEPENDENCY_HEAD : node.label);
        forest_extend(forest, part, id, table_get(&recogniser->table->targets, edge));
    }
}

static void expand(struct dependency_recogniser *recogniser, uint32_t id, struct forest_node item)
{
    const struct dependency_table *table = recogniser->table;
    const struct symbol *symbols = table->rules->symbols.items;
    struct parse *parse = recogniser->automaton.parse;
    uint32_t category = dependency_table_category(table, item.label);
    bool final = dependency_table_is_final(table, item.label);
    if (parse_traces(parse)) {
        buffer_format(&parse->line, "S%u  <%s, %s%u, %u>", item.end, symbols[category].name.data,
                      final ? "$" : "", item.label, item.start);
        parse_trace(parse);
    }
    if (final) {
        forest_close(&parse->forest, id, category);
    }
    struct list_walk columns = lists_walk(&table->columns, item.label);
    for (uint32_t input; walk_next(&columns, &input);) {
        parse_expect(parse, item.end, symbols[input].name);
    }
    for (size_t i = 0; i < recogniser->inputs.count; i++) {
        struct list_walk walk =
            lists_walk(&table->actions, table_pair(item.label, recogniser->inputs.items[i]));
        for (uint32_t action; walk_next(&walk, &action); parse->steps++) {
            if (action == DEPENDENCY_HEAD) {
                lists_add(&recogniser->for_head, table_pair(item.end, category), id);
            } else if (lists_add(&recogniser->for_dependent, table_pair(item.end, action), id)) {
                forest_begin(&parse->forest, table->initials.items[action], item.end);
            }
        }
    }
}

static bool reduce(struct shift_reduce *automaton)
{
    struct dependency_recogniser *recogniser = (struct dependency_recogniser *)automaton;
    struct parse *parse = automaton->parse;
    if (recogniser->next == parse->forest.nodes.count) {
        return false;
    }
    uint32_t id = recogniser->next++;
    struct forest_node node = parse->forest.nodes.items[id];
    const id_vector *roots = &recogniser->table->rules->starts;
    if (node.kind == FOREST_PART) {
        expand(recogniser, id, node);
        return true;
    }
    attach(recogniser, id, node);
    if (node.kind == FOREST_PHRASE && node.start == 0 &&
        id_list_has((struct id_list){roots->items, roots->count}, node.label)) {
        parse_expect_end(parse, node.end);
    }
    return true;
}

bool dependency_parse(const struct dependency_table *table, struct parse *parse,
                      struct error *error)
{
    struct dependency_recogniser recogniser = {.automaton = {parse, shift, reduce, 0},
                                               .table = table};
    struct forest *forest = &parse->forest;
    const id_vector *roots = &table->rules->starts;
    for (size_t i = 0; i < roots->count; i++) {
        forest_begin(forest, table->initials.items[roots->items[i]], 0);
    }
    look_ahead(&recogniser);
    shift_reduce_run(&recogniser.automaton);
    uint32_t length = sentence_length(parse->sentence);
    for (size_t i = 0; i < roots->count; i++) {
        uint32_t tree = forest_find(forest, FOREST_PHRASE, roots->items[i], 0, length);
        if (tree != NONE) {
            uint32_t any = forest_node(forest, FOREST_PART, NONE, 0, length);
            parse_set_root(parse, forest_pack(forest, any, tree, NONE));
        }
    }
    lists_free(&recogniser.for_dependent);
    lists_free(&recogniser.for_head);
    vector_free(&recogniser.inputs);
    return parse_finish(parse, error);
}
