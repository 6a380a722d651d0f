/* From rules to transition graphs, and from those and the first sets to parse tables. */
#include "parse/dependency/dependency.h"

/* The paper's star(): a repeated category may also be passed over. */
static void add_dot(const struct rules *rules, id_vector *dots, uint32_t dot)
{
    do {
        vector_push(dots, dot);
    } while (rules->elements.items[dot++].kind == ELEMENT_REPEATED);
}

static uint32_t add_state(struct dependency_table *table, id_vector *dots)
{
    id_vector_make_set(dots);
    uint32_t state = interner_add_ids(&table->states, dots);
    dots->count = 0;
    return state;
}

static uint32_t label_of(const struct rules *rules, uint32_t dot)
{
    const struct element *element = &rules->elements.items[dot];
    if (element->kind == ELEMENT_END) {
        return NONE;
    }
    return element->kind == ELEMENT_HEAD ? DEPENDENCY_HEAD : element->symbol;
}

static void add_initial_states(struct dependency_table *table, id_vector *dots)
{
    const struct rules *rules = table->rules;
    for (uint32_t symbol = 0; symbol < rules->symbols.count; symbol++) {
        uint32_t rule = rules->symbols.items[symbol].first_rule;
        for (; rule != NONE; rule = rules->rules.items[rule].next) {
            uint32_t dot = rules->rules.items[rule].first_dot;
            if (rules_is_terminal(rules, rules->elements.items[dot].symbol)) {
                lists_add(&table->categories, rules->elements.items[dot].symbol, symbol);
            } else {
                add_dot(rules, dots, dot);
            }
        }
        uint32_t initial = dots->count > 0 ? add_state(table, dots) : NONE;
        vector_push(&table->initials, initial);
    }
}

static void add_edges(struct dependency_table *table, uint32_t state, id_vector *dots,
                      struct parse *budget)
{
    const struct rules *rules = table->rules;
    struct id_list from = interner_ids(&table->states, state);
    for (size_t i = 0; i < from.count; i++) {
        uint32_t label = label_of(rules, from.items[i]);
        if (label == NONE || table_get(&table->targets, table_pair(state, label)) != NONE) {
            continue;
        }
        for (size_t j = i; j < from.count; j++) {
            uint32_t dot = from.items[j];
            if (label_of(rules, dot) == label) {
                add_dot(rules, dots, dot + (rules->elements.items[dot].kind != ELEMENT_REPEATED));
            }
        }
        budget->steps += dots->count;
        table_put(&table->targets, table_pair(state, label), add_state(table, dots));
        lists_add(&table->edges, state, label);
    }
}

/* Lists under `category` those that the leftmost word of its subtrees can have. */
static void add_first_set(const struct dependency_table *table, uint32_t category,
                          struct lists *firsts, struct parse *budget)
{
    struct lists reached = {0};
    lists_add(&reached, category, 0);
    id_vector pending = {0};
    for (vector_push(&pending, category); pending.count > 0; budget->steps++) {
        uint32_t leftmost = vector_pop(&pending);
        struct list_walk walk = lists_walk(&table->edges, table->initials.items[leftmost]);
        for (uint32_t label; walk_next(&walk, &label);) {
            if (label == DEPENDENCY_HEAD) {
                lists_add(firsts, category, leftmost);
            } else if (lists_add(&reached, label, 0)) {
                vector_push(&pending, label);
            }
        }
    }
    vector_free(&pending);
    lists_free(&reached);
}

static void add_action(struct dependency_table *table, uint32_t state, uint32_t input,
                       uint32_t action)
{
    if (lists_add(&table->actions, table_pair(state, input), action)) {
        lists_add(&table->columns, state, input);
    }
}

bool dependency_table_build(struct dependency_table *table, const struct rules *rules,
                            const struct parse_options *options, struct error *error)
{
    *table = (struct dependency_table){.rules = rules};
    struct parse budget = {.options = *options};
    id_vector dots = {0};
    add_initial_states(table, &dots);
    for (uint32_t state = 0; state < interner_count(&table->states) && parse_has_room(&budget);
         state++) {
        add_edges(table, state, &dots, &budget);
    }
    vector_free(&dots);
    struct lists firsts = {0};
    for (uint32_t symbol = 0; symbol < rules->symbols.count && parse_has_room(&budget); symbol++) {
        add_first_set(table, symbol, &firsts, &budget);
    }
    for (uint32_t state = 0; state < interner_count(&table->states) && parse_has_room(&budget);
         state++) {
        struct list_walk edges = lists_walk(&table->edges, state);
        for (uint32_t label; walk_next(&edges, &label);) {
            if (label == DEPENDENCY_HEAD) {
                add_action(table, state, dependency_table_category(table, state), label);
            }
            struct list_walk first = lists_walk(&firsts, label);
            for (uint32_t input; walk_next(&first, &input); budget.steps++) {
                add_action(table, state, input, label);
            }
        }
    }
    lists_free(&firsts);
    return parse_finish(&budget, error) || error_within(error, "the parse tables");
}

uint32_t dependency_table_category(const struct dependency_table *table, uint32_t state)
{
    return rules_rule_of(table->rules, interner_ids(&table->states, state).items[0])->symbol;
}

bool dependency_table_is_final(const struct dependency_table *table, uint32_t state)
{
    struct id_list dots = interner_ids(&table->states, state);
    for (size_t i = 0; i < dots.count; i++) {
        if (label_of(table->rules, dots.items[i]) == NONE) {
            return true;
        }
    }
    return false;
}

void dependency_table_free(struct dependency_table *table)
{
    interner_free(&table->states);
    vector_free(&table->initials);
    table_free(&table->targets);
    lists_free(&table->edges);
    lists_free(&table->actions);
    lists_free(&table->columns);
    lists_free(&table->categories);
}
