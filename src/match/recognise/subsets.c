#include "match/recognise/subsets.h"

static void reach(struct subsets *subsets, uint32_t state)
{
    uint64_t bit = (uint64_t)1 << state % 64;
    if ((subsets->seen[state / 64] & bit) == 0) {
        subsets->seen[state / 64] |= bit;
        vector_push(&subsets->reached, state);
    }
}

static void reach_exits(struct subsets *subsets, uint32_t block)
{
    struct id_list exits = program_exits(subsets->program, block);
    for (size_t i = 0; i < exits.count; i++) {
        reach(subsets, exits.items[i]);
    }
}

static void skip_from(struct subsets *subsets, uint32_t state, bool predicting)
{
    const struct program *program = subsets->program;
    struct transition_range range = grammar_transitions(program->grammar, state);
    for (const struct transition *move = range.first; move < range.end; move++) {
        if (transition_calls(move)) {
            if (program->nullable[transition_callee(move)]) {
                reach(subsets, move->target);
            }
            if (predicting) {
                reach(subsets, program->grammar->graphs.items[transition_callee(move)].initial);
            }
            continue;
        }
        enum label_kind kind = program->actions[move->label].kind;
        if (kind == LABEL_MORPHOLOGY || label_opens_context(kind)) {
            uint32_t block = program_block(program, kind, move->target);
            if (kind != LABEL_MORPHOLOGY || program->blocks.items[block].nullable) {
                reach_exits(subsets, block);
            }
        } else if (kind >= LABEL_EPSILON && kind != LABEL_CONTEXT_END &&
                   kind != LABEL_MORPHOLOGY_END) {
            reach(subsets, move->target);
        }
    }
}

/* NONE for a transition that reads nothing. */
static uint32_t symbol_of(const struct program *program, const struct transition *move)
{
    if (transition_calls(move)) {
        return program_graph_symbol(program, transition_callee(move));
    }
    enum label_kind kind = program->actions[move->label].kind;
    if (kind == LABEL_MORPHOLOGY) {
        return program_block_symbol(program, program_block(program, kind, move->target));
    }
    return kind < LABEL_EPSILON ? program->actions[move->label].symbol : NONE;
}

uint32_t subsets_list(struct subsets *subsets, id_vector *symbols)
{
    if (symbols->count == 0) {
        return SYMBOLS_EMPTY;
    }
    id_vector_make_set(symbols);
    uint32_t list = interner_add_ids(&subsets->lists, symbols);
    symbols->count = 0;
    return list | SYMBOLS_LISTED;
}

static struct subset describe(struct subsets *subsets)
{
    const struct program *program = subsets->program;
    struct subset subset = {.predicted = NONE, .buckets = NONE};
    for (size_t i = 0; i < subsets->kept.count; i++) {
        uint32_t state = subsets->kept.items[i];
        subset.flags |= program->states[state];
        if ((program->states[state] & STATE_FINAL) != 0) {
            vector_push(&subsets->symbols,
                        program_graph_symbol(program, program->grammar->states.items[state].graph));
        }
    }
    subset.finished = subsets_list(subsets, &subsets->symbols);
    for (size_t i = 0; program->blocks.count > 0 && i < subsets->kept.count; i++) {
        struct transition_range range =
            grammar_transitions(program->grammar, subsets->kept.items[i]);
        for (const struct transition *move = range.first; move < range.end; move++) {
            uint32_t symbol = symbol_of(program, move);
            if (symbol != NONE && symbol >= program_block_symbol(program, 0)) {
                vector_push(&subsets->symbols, symbol);
            }
        }
    }
    subset.blocks = subsets_list(subsets, &subsets->symbols);
    return subset;
}

/* Makes a set of the states reached, and of those that they skip to. */
static uint32_t close_set(struct subsets *subsets, bool predicting)
{
    const uint8_t *flags = subsets->program->states;
    uint8_t moving = STATE_SKIPS | (predicting ? STATE_CALLS : 0);
    subsets->kept.count = 0;
    for (size_t i = 0; i < subsets->reached.count; i++) {
        uint32_t state = subsets->reached.items[i];
        if ((flags[state] & moving) != 0) {
            skip_from(subsets, state, predicting);
        }
        if ((flags[state] & (STATE_READS | STATE_CALLS | STATE_FINAL | STATE_CLOSES)) != 0) {
            vector_push(&subsets->kept, state);
        }
    }
    while (subsets->reached.count > 0) {
        subsets->seen[vector_pop(&subsets->reached) / 64] = 0;
    }
    if (subsets->kept.count == 0 && subsets->sets.count > 0) {
        return SET_EMPTY;
    }
    id_vector_make_set(&subsets->kept);
    uint32_t set = interner_add_ids(&subsets->members, &subsets->kept);
    if (set == subsets->sets.count) {
        struct subset subset = describe(subsets);
        vector_push(&subsets->sets, subset);
    }
    return set;
}

uint32_t subsets_of_state(struct subsets *subsets, uint32_t state)
{
    uint32_t set = table_get(&subsets->of_state, state);
    if (set == NONE) {
        reach(subsets, state);
        set = close_set(subsets, false);
        table_put(&subsets->of_state, state, set);
    }
    return set;
}

uint32_t subsets_of_callers(struct subsets *subsets)
{
    const struct program *program = subsets->program;
    for (uint32_t state = 0; state < program->grammar->states.count; state++) {
        if ((program->states[state] & STATE_CALLS) != 0) {
            reach(subsets, state);
        }
    }
    return close_set(subsets, false);
}

static void reach_members(struct subsets *subsets, uint32_t set)
{
    struct id_list states = interner_ids(&subsets->members, set);
    for (size_t i = 0; i < states.count; i++) {
        reach(subsets, states.items[i]);
    }
}

uint32_t subsets_union(struct subsets *subsets, uint32_t a, uint32_t b)
{
    if (a == b || a == SET_EMPTY || b == SET_EMPTY) {
        return MAX(a, b);
    }
    uint64_t key = table_pair(MIN(a, b), MAX(a, b));
    uint32_t set = table_get(&subsets->unions, key);
    if (set == NONE) {
        reach_members(subsets, a);
        reach_members(subsets, b);
        set = close_set(subsets, false);
        table_put(&subsets->unions, key, set);
    }
    return set;
}

uint32_t subsets_predicted(struct subsets *subsets, uint32_t set)
{
    if (subsets->sets.items[set].predicted == NONE) {
        const struct grammar *grammar = subsets->program->grammar;
        struct id_list states = interner_ids(&subsets->members, set);
        for (size_t i = 0; i < states.count; i++) {
            struct transition_range range = grammar_transitions(grammar, states.items[i]);
            for (const struct transition *move = range.first; move < range.end; move++) {
                if (transition_calls(move)) {
                    reach(subsets, grammar->graphs.items[transition_callee(move)].initial);
                }
            }
        }
        uint32_t predicted = close_set(subsets, true);
        subsets->sets.items[set].predicted = predicted;
    }
    return subsets->sets.items[set].predicted;
}

static void take(struct subsets *subsets, uint32_t symbol, uint32_t target)
{
    uint32_t first_block = program_block_symbol(subsets->program, 0);
    if (symbol >= first_block) {
        reach_exits(subsets, symbol - first_block);
    } else {
        reach(subsets, target);
    }
}

static bool is_barred(const struct program *program, uint32_t state, struct id_list symbols)
{
    if (program->guard_of.count == 0 || (program->states[state] & STATE_GUARDED) == 0) {
        return false;
    }
    struct id_list guard = interner_ids(&program->guards, table_get(&program->guard_of, state));
    for (size_t i = 0; i < guard.count; i++) {
        if (id_list_has(symbols, guard.items[i])) {
            return true;
        }
    }
    return false;
}

static size_t count_transitions(const struct grammar *grammar, struct id_list states)
{
    size_t count = 0;
    for (size_t i = 0; i < states.count; i++) {
        struct transition_range range = grammar_transitions(grammar, states.items[i]);
        count += (size_t)(range.end - range.first);
    }
    return count;
}

/* Files the moves of a set by the low bits of their symbol, with a counting sort: one pass sizes
 * the buckets, and the other fills each from its end. */
static void build_index(struct subsets *subsets, uint32_t set)
{
    const struct program *program = subsets->program;
    struct id_list states = interner_ids(&subsets->members, set);
    size_t most = MIN(count_transitions(program->grammar, states),
                      program->tests.count + program->grammar->graphs.count);
    uint32_t mask = 0;
    while (mask + 1 < most) {
        mask = mask * 2 + 1;
    }
    size_t first = subsets->buckets.count;
    vector_lengthen(&subsets->buckets, first + mask + 2, 0);
    uint32_t *buckets = subsets->buckets.items + first;
    for (int filling = 0; filling < 2; filling++) {
        for (size_t i = 0; i < states.count; i++) {
            struct transition_range range = grammar_transitions(program->grammar, states.items[i]);
            for (const struct transition *move = range.first; move < range.end; move++) {
                uint32_t symbol = symbol_of(program, move);
                if (symbol != NONE && filling) {
                    subsets->moves.items[--buckets[symbol & mask]] =
                        (struct indexed_move){symbol, states.items[i], move->target};
                } else if (symbol != NONE) {
                    buckets[symbol & mask]++;
                }
            }
        }
        for (uint32_t i = 0; !filling && i <= mask + 1; i++) {
            subsets->moves.count += buckets[i];
            buckets[i] = (uint32_t)subsets->moves.count;
        }
        vector_reserve(&subsets->moves, subsets->moves.count);
    }
    subsets->sets.items[set].buckets = (uint32_t)first;
    subsets->sets.items[set].mask = mask;
}

struct bucket {
    const struct indexed_move *first, *end;
};

/* Holds every move of the set on this symbol, and maybe others. */
static inline struct bucket bucket_of(struct subsets *subsets, uint32_t set, uint32_t symbol)
{
    const struct subset *subset = &subsets->sets.items[set];
    if (subset->buckets == NONE) {
        build_index(subsets, set);
    }
    const uint32_t *bounds = subsets->buckets.items + subset->buckets + (symbol & subset->mask);
    return (struct bucket){subsets->moves.items + bounds[0], subsets->moves.items + bounds[1]};
}

void subsets_add_read(struct subsets *subsets, uint32_t set, uint32_t symbols, id_vector *read)
{
    struct id_list list = subsets_symbols(subsets, symbols);
    for (size_t i = 0; set != SET_EMPTY && i < list.count; i++) {
        struct bucket bucket = bucket_of(subsets, set, list.items[i]);
        while (bucket.first < bucket.end && bucket.first->symbol != list.items[i]) {
            bucket.first++;
        }
        if (bucket.first < bucket.end) {
            vector_push(read, list.items[i]);
        }
    }
}

static void take_moves(struct subsets *subsets, uint32_t set, struct id_list symbols)
{
    for (size_t i = 0; i < symbols.count; i++) {
        struct bucket bucket = bucket_of(subsets, set, symbols.items[i]);
        for (const struct indexed_move *move = bucket.first; move < bucket.end; move++) {
            if (move->symbol == symbols.items[i] &&
                !is_barred(subsets->program, move->source, symbols)) {
                take(subsets, move->symbol, move->target);
            }
        }
    }
}

uint32_t subsets_step(struct subsets *subsets, uint32_t set, uint32_t symbols)
{
    if (set == SET_EMPTY || symbols == SYMBOLS_EMPTY) {
        return SET_EMPTY;
    }
    uint32_t next = table_get(&subsets->steps, table_pair(set, symbols));
    if (next != NONE) {
        return next;
    }
    take_moves(subsets, set, subsets_symbols(subsets, symbols));
    next = close_set(subsets, false);
    table_put(&subsets->steps, table_pair(set, symbols), next);
    return next;
}

void subsets_start(struct subsets *subsets, const struct classifier *classifier)
{
    *subsets = (struct subsets){.program = classifier->program, .classifier = classifier};
    subsets->seen =
        memory_zeroed(subsets->program->grammar->states.count / 64 + 1, sizeof(uint64_t));
    close_set(subsets, false);
}

size_t subsets_bytes(const struct subsets *subsets)
{
    return interner_bytes(&subsets->members) + vector_bytes(&subsets->sets) +
           interner_bytes(&subsets->lists) + table_bytes(&subsets->steps) +
           table_bytes(&subsets->unions) + table_bytes(&subsets->of_state) +
           vector_bytes(&subsets->buckets) + vector_bytes(&subsets->moves);
}

void subsets_free(struct subsets *subsets)
{
    interner_free(&subsets->members);
    vector_free(&subsets->sets);
    interner_free(&subsets->lists);
    table_free(&subsets->steps);
    table_free(&subsets->unions);
    table_free(&subsets->of_state);
    vector_free(&subsets->buckets);
    vector_free(&subsets->moves);
    free(subsets->seen);
    vector_free(&subsets->reached);
    vector_free(&subsets->kept);
    vector_free(&subsets->symbols);
}
