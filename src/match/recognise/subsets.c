#include "match/recognise/subsets.h"

enum { SMALLEST_BUNDLE = 128 };

static inline void reach(struct subsets *subsets, uint32_t state)
{
    uint64_t bit = (uint64_t)1 << state % 64;
    if ((subsets->seen[state / 64] & bit) == 0) {
        subsets->seen[state / 64] |= bit;
        vector_push(&subsets->reached, state);
    }
}

void subsets_reach(struct subsets *subsets, uint32_t state)
{
    reach(subsets, state);
}

void subsets_reach_exits(struct subsets *subsets, uint32_t block)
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
                subsets_reach_exits(subsets, block);
            }
        } else if (kind >= LABEL_EPSILON && kind != LABEL_CONTEXT_END &&
                   kind != LABEL_MORPHOLOGY_END &&
                   !(kind == LABEL_TEXT_START && subsets->inside_text)) {
            reach(subsets, move->target);
        }
    }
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

static void add_symbols(struct subsets *subsets, uint32_t symbols)
{
    struct id_list list = subsets_symbols(subsets, symbols);
    for (size_t i = 0; i < list.count; i++) {
        vector_push(&subsets->symbols, list.items[i]);
    }
}

static void add_blocks(struct subsets *subsets, uint32_t state)
{
    const struct program *program = subsets->program;
    struct transition_range range = grammar_transitions(program->grammar, state);
    for (const struct transition *move = range.first; move < range.end; move++) {
        if (!transition_calls(move) && program->actions[move->label].kind == LABEL_MORPHOLOGY) {
            vector_push(&subsets->symbols, transition_symbol(program, move));
        }
    }
}

static struct subset describe(struct subsets *subsets, struct id_list members)
{
    const struct program *program = subsets->program;
    struct subset subset = {.predicted = NONE, .first_slot = NONE};
    for (size_t i = 0; i < members.count; i++) {
        uint32_t member = members.items[i];
        if (member >= MEMBER_BUNDLE) {
            subset.has_bundles = true;
            subset.flags |= subsets_get(subsets, member - MEMBER_BUNDLE)->flags;
            add_symbols(subsets, subsets_get(subsets, member - MEMBER_BUNDLE)->finished);
            continue;
        }
        subset.flags |= program->states[member];
        if ((program->states[member] & STATE_FINAL) != 0) {
            vector_push(
                &subsets->symbols,
                program_graph_symbol(program, program->grammar->states.items[member].graph));
        }
    }
    subset.finished = subsets_list(subsets, &subsets->symbols);
    for (size_t i = 0; program->has_morphology && i < members.count; i++) {
        if (members.items[i] >= MEMBER_BUNDLE) {
            add_symbols(subsets, subsets_get(subsets, members.items[i] - MEMBER_BUNDLE)->blocks);
        } else {
            add_blocks(subsets, members.items[i]);
        }
    }
    subset.blocks = subsets_list(subsets, &subsets->symbols);
    return subset;
}

static uint32_t intern_set(struct subsets *subsets, const uint32_t *members, size_t count)
{
    uint32_t set = interner_add(&subsets->members,
                                (struct span){(const char *)members, count * sizeof *members});
    if (set == subsets->sets.count) {
        struct subset subset = describe(subsets, (struct id_list){members, count});
        vector_push(&subsets->sets, subset);
    }
    return set;
}

static void reach_bundle(struct subsets *subsets, uint32_t bundle)
{
    if (!subsets->sets.items[bundle].reached) {
        subsets->sets.items[bundle].reached = true;
        vector_push(&subsets->bundles, bundle);
    }
}

static void reach_set(struct subsets *subsets, uint32_t set)
{
    struct id_list members = interner_ids(&subsets->members, set);
    for (size_t i = 0; i < members.count; i++) {
        if (members.items[i] >= MEMBER_BUNDLE) {
            reach_bundle(subsets, members.items[i] - MEMBER_BUNDLE);
        } else {
            reach(subsets, members.items[i]);
        }
    }
}

/* Adds the states that those reached from `first` on skip to, and the starts of their callees if
 * `predicting`. Those that matter are kept. A long state is a bundle by itself. */
static void follow_skips(struct subsets *subsets, size_t first, bool predicting)
{
    const uint16_t *flags = subsets->program->states;
    for (size_t i = first; i < subsets->reached.count; i++) {
        uint32_t state = subsets->reached.items[i];
        bool alone = (flags[state] & STATE_LONG) != 0;
        bool calls = predicting && !alone && (flags[state] & STATE_CALLS) != 0;
        if (calls || (flags[state] & STATE_SKIPS) != 0) {
            skip_from(subsets, state, calls);
        }
        if (alone) {
            reach_bundle(subsets, intern_set(subsets, &state, 1));
        } else if ((flags[state] & (STATE_READS | STATE_CALLS | STATE_FINAL | STATE_CLOSES)) != 0) {
            vector_push(&subsets->kept, state);
        }
    }
}

static void abandon_set(struct subsets *subsets)
{
    while (subsets->reached.count > 0) {
        subsets->seen[vector_pop(&subsets->reached) / 64] = 0;
    }
    while (subsets->bundles.count > 0) {
        subsets->sets.items[vector_pop(&subsets->bundles)].reached = false;
    }
    subsets->kept.count = 0;
}

/* Makes a set of the states kept and the bundles reached, and starts afresh. */
static uint32_t finish_set(struct subsets *subsets)
{
    id_vector *kept = &subsets->kept;
    if (kept->count >= SMALLEST_BUNDLE) {
        id_vector_make_set(kept);
        reach_bundle(subsets, intern_set(subsets, kept->items, kept->count));
        kept->count = 0;
    }
    for (size_t i = 0; i < subsets->bundles.count; i++) {
        vector_push(kept, subsets->bundles.items[i] + MEMBER_BUNDLE);
    }
    id_vector_make_set(kept);
    uint32_t set = kept->count > 0 ? intern_set(subsets, kept->items, kept->count) : SET_EMPTY;
    abandon_set(subsets);
    return set;
}

uint32_t subsets_close(struct subsets *subsets)
{
    follow_skips(subsets, 0, false);
    return finish_set(subsets);
}

uint32_t subsets_of_state(struct subsets *subsets, uint32_t state)
{
    uint32_t set = table_get(&subsets->of_state, state);
    if (set == NONE) {
        reach(subsets, state);
        set = subsets_close(subsets);
        table_put(&subsets->of_state, state, set);
    }
    return set;
}

uint32_t subsets_inside_text(struct subsets *subsets, uint32_t state)
{
    subsets->inside_text = true;
    reach(subsets, state);
    uint32_t set = subsets_close(subsets);
    subsets->inside_text = false;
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
    return subsets_close(subsets);
}

uint32_t subsets_union(struct subsets *subsets, uint32_t a, uint32_t b)
{
    if (a == b || a == SET_EMPTY || b == SET_EMPTY) {
        return MAX(a, b);
    }
    uint64_t key = table_pair(MIN(a, b), MAX(a, b));
    uint32_t set = table_get(&subsets->unions, key);
    if (set == NONE) {
        reach_set(subsets, a);
        reach_set(subsets, b);
        set = subsets_close(subsets);
        table_put(&subsets->unions, key, set);
    }
    return set;
}

static void reach_callees(struct subsets *subsets, uint32_t set)
{
    const struct program *program = subsets->program;
    struct id_list members = interner_ids(&subsets->members, set);
    for (size_t i = 0; i < members.count && members.items[i] < MEMBER_BUNDLE; i++) {
        if ((program->states[members.items[i]] & STATE_CALLS) == 0) {
            continue;
        }
        struct transition_range range = grammar_transitions(program->grammar, members.items[i]);
        for (const struct transition *move = range.first; move < range.end; move++) {
            if (transition_calls(move)) {
                reach(subsets, program->grammar->graphs.items[transition_callee(move)].initial);
            }
        }
    }
}

/* Returns NONE once all that is reached is closed, or else a bundle whose callees are not known. */
static uint32_t follow_calls(struct subsets *subsets, uint32_t set)
{
    struct id_list members = interner_ids(&subsets->members, set);
    for (size_t i = members.count; i-- > 0 && members.items[i] >= MEMBER_BUNDLE;) {
        uint32_t callees = subsets_get(subsets, members.items[i] - MEMBER_BUNDLE)->predicted;
        if (callees == NONE) {
            return members.items[i] - MEMBER_BUNDLE;
        }
        reach_set(subsets, callees);
    }
    reach_callees(subsets, set);
    for (size_t states = 0, bundles = 0;; bundles++) {
        follow_skips(subsets, states, true);
        states = subsets->reached.count;
        if (bundles == subsets->bundles.count) {
            return NONE;
        }
        uint32_t callees = subsets_get(subsets, subsets->bundles.items[bundles])->predicted;
        if (callees == NONE) {
            return subsets->bundles.items[bundles];
        }
        reach_set(subsets, callees);
    }
}

/* One set is made at a time, so the search starts again after each bundle that is new to it. */
uint32_t subsets_predicted(struct subsets *subsets, uint32_t set)
{
    while (subsets_get(subsets, set)->predicted == NONE) {
        uint32_t unknown = follow_calls(subsets, set);
        if (unknown != NONE) {
            abandon_set(subsets);
            reach_callees(subsets, unknown);
            follow_skips(subsets, 0, false);
        }
        uint32_t made = finish_set(subsets);
        subsets->sets.items[unknown != NONE ? unknown : set].predicted = made;
    }
    return subsets_get(subsets, set)->predicted;
}

void subsets_start(struct subsets *subsets, const struct classifier *classifier)
{
    *subsets = (struct subsets){.program = classifier->program, .classifier = classifier};
    subsets->seen =
        memory_zeroed(subsets->program->grammar->states.count / 64 + 1, sizeof(uint64_t));
    intern_set(subsets, NULL, 0);
}

size_t subsets_bytes(const struct subsets *subsets)
{
    return interner_bytes(&subsets->members) + vector_bytes(&subsets->sets) +
           interner_bytes(&subsets->lists) + table_bytes(&subsets->unions) +
           table_bytes(&subsets->of_state) + vector_bytes(&subsets->slots) +
           table_bytes(&subsets->reading) + table_bytes(&subsets->barred) +
           vector_bytes(&subsets->moves);
}

void subsets_free(struct subsets *subsets)
{
    interner_free(&subsets->members);
    vector_free(&subsets->sets);
    interner_free(&subsets->lists);
    table_free(&subsets->unions);
    table_free(&subsets->of_state);
    table_free(&subsets->reading);
    table_free(&subsets->barred);
    vector_free(&subsets->slots);
    free(subsets->tallies);
    free(subsets->recent);
    vector_free(&subsets->tallied);
    vector_free(&subsets->moves);
    free(subsets->seen);
    vector_free(&subsets->bundles);
    vector_free(&subsets->reached);
    vector_free(&subsets->kept);
    vector_free(&subsets->symbols);
}
