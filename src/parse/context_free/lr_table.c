#include "parse/context_free/lr.h"

/* In a kernel: the start symbol has been read, so the sentence may end. */
#define ACCEPTING NONE

struct builder {
    struct lr_table *table;
    id_vector dots, symbols;
    id_vector *after; /* for each symbol, the dots past it */
};

static void note_move(struct builder *builder, uint32_t state, uint32_t symbol, uint32_t next_dot)
{
    const struct context_free *grammar = builder->table->grammar;
    if (builder->after[symbol].count == 0) {
        vector_push(&builder->symbols, symbol);
        struct list_walk walk = lists_walk(&grammar->dots, symbol);
        for (uint32_t dot; walk_next(&walk, &dot);) {
            vector_push(&builder->dots, dot);
        }
        if (rules_is_terminal(grammar->rules, symbol)) {
            lists_add(&builder->table->shifts, state, next_dot - 1);
        }
    }
    vector_push(&builder->after[symbol], next_dot);
}

static void add_moves(struct builder *builder, uint32_t state)
{
    struct lr_table *table = builder->table;
    builder->dots.count = builder->symbols.count = 0;
    struct id_list kernel = interner_ids(&table->kernels, state);
    for (size_t i = 0; i < kernel.count && kernel.items[i] != ACCEPTING; i++) {
        vector_push(&builder->dots, kernel.items[i]);
    }
    if (state == 0) {
        note_move(builder, state, table->grammar->start, ACCEPTING);
    }
    for (size_t i = 0; i < builder->dots.count; i++) {
        uint32_t dot = builder->dots.items[i];
        uint32_t symbol = context_free_next(table->grammar, dot);
        if (symbol == NONE) {
            lists_add(&table->reductions, state, dot);
        } else {
            note_move(builder, state, symbol, dot + 1);
        }
    }
    for (size_t i = 0; i < builder->symbols.count; i++) {
        uint32_t symbol = builder->symbols.items[i];
        id_vector_make_set(&builder->after[symbol]);
        table_put(&table->targets, table_pair(state, symbol),
                  interner_add_ids(&table->kernels, &builder->after[symbol]));
        builder->after[symbol].count = 0;
    }
}

bool lr_table_build(struct lr_table *table, const struct context_free *grammar,
                    const struct parse_options *options, struct error *error)
{
    *table = (struct lr_table){.grammar = grammar};
    size_t symbols = grammar->rules->symbols.count;
    struct builder builder = {.table = table, .after = memory_zeroed(symbols, sizeof(id_vector))};
    interner_add(&table->kernels, SPAN(""));
    struct parse budget = {.options = *options};
    for (uint32_t state = 0; state < interner_count(&table->kernels) && parse_has_room(&budget);
         state++) {
        add_moves(&builder, state);
        budget.steps += builder.dots.count;
    }
    for (size_t symbol = 0; symbol < symbols; symbol++) {
        vector_free(&builder.after[symbol]);
    }
    free(builder.after);
    vector_free(&builder.dots);
    vector_free(&builder.symbols);
    return parse_finish(&budget, error) || error_within(error, "the LR table");
}

static void add_item(struct buffer *out, const struct lr_table *table, uint32_t dot)
{
    if (dot == ACCEPTING) {
        buffer_add_string(out, "the end of the sentence");
    } else {
        rules_add_dotted(out, table->grammar->rules, dot);
    }
}

/* Sets `rivals` to the dots that a state could act on: its reductions, then one shift. */
static void list_rivals(const struct lr_table *table, uint32_t state, id_vector *rivals)
{
    rivals->count = 0;
    uint32_t dot = 0;
    for (struct list_walk walk = lists_walk(&table->reductions, state); walk_next(&walk, &dot);) {
        vector_push(rivals, dot);
    }
    struct list_walk shifts = lists_walk(&table->shifts, state);
    if (walk_next(&shifts, &dot)) {
        vector_push(rivals, dot);
    } else if (state == lr_table_target(table, 0, table->grammar->start)) {
        vector_push(rivals, ACCEPTING);
    }
}

bool lr_table_check(const struct lr_table *table, const char *name, const struct warnings *warnings,
                    struct error *error)
{
    size_t conflicts = 0;
    id_vector rivals = {0};
    struct buffer text = {0};
    for (uint32_t state = 0; state < interner_count(&table->kernels); state++) {
        list_rivals(table, state, &rivals);
        for (size_t i = 1; i < rivals.count; i++, conflicts++) {
            uint32_t dot = rivals.items[i];
            bool shifts = dot == ACCEPTING || context_free_next(table->grammar, dot) != NONE;
            text.size = 0;
            add_item(&text, table, rivals.items[0]);
            buffer_add_string(&text, "  against  ");
            add_item(&text, table, dot);
            warnings_add(warnings, "%s: %s/reduce conflict in state %u: %s", name,
                         shifts ? "shift" : "reduce", state, buffer_string(&text));
        }
    }
    vector_free(&rivals);
    buffer_free(&text);
    return conflicts == 0 ||
           error_input(error, "the grammar is not LR(0): it has %zu conflict%s; glr takes it",
                       conflicts, conflicts == 1 ? "" : "s");
}

void lr_table_free(struct lr_table *table)
{
    interner_free(&table->kernels);
    table_free(&table->targets);
    lists_free(&table->reductions);
    lists_free(&table->shifts);
}
