/* Where symbols lead a set. Each set files its moves by symbol on its first step, and keeps
 * where each symbol leads. Only recent steps are kept for a whole class: most words of a large
 * grammar have one of their own, of which a set reads little or nothing. */
#include "match/recognise/subsets.h"

enum { MANY_SYMBOLS = 32, RECENT_BITS = 15 };

static void take(struct subsets *subsets, uint32_t symbol, uint32_t target)
{
    uint32_t first_block = program_block_symbol(subsets->program, 0);
    if (symbol >= first_block) {
        subsets_reach_exits(subsets, symbol - first_block);
    } else {
        subsets_reach(subsets, target);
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

/* The members of a set that are not bundles. */
static struct id_list states_of(const struct subsets *subsets, uint32_t set)
{
    struct id_list members = interner_ids(&subsets->members, set);
    while (members.count > 0 && members.items[members.count - 1] >= MEMBER_BUNDLE) {
        members.count--;
    }
    return members;
}

/* Counts the moves on each symbol, and lists the symbols that have some. */
static void tally_moves(struct subsets *subsets, struct id_list states)
{
    const struct program *program = subsets->program;
    if (subsets->tallies == NULL) {
        subsets->tallies = memory_zeroed(
            program_block_symbol(program, (uint32_t)program->blocks.count), sizeof(uint32_t));
    }
    subsets->tallied.count = 0;
    for (size_t i = 0; i < states.count; i++) {
        struct transition_range range = grammar_transitions(program->grammar, states.items[i]);
        for (const struct transition *move = range.first; move < range.end; move++) {
            uint32_t symbol = transition_symbol(program, move);
            if (symbol != NONE && subsets->tallies[symbol]++ == 0) {
                vector_push(&subsets->tallied, symbol);
            }
        }
    }
}

/* The slot that has a symbol, or else the empty one where it would go. */
static inline struct move_slot *find_slot(const struct subsets *subsets,
                                          const struct subset *subset, uint32_t symbol)
{
    struct move_slot *slots = subsets->slots.items + subset->first_slot;
    uint32_t at = (uint32_t)(symbol * HASH_MULTIPLIER >> 32) & subset->mask;
    while (slots[at].symbol != symbol && slots[at].count != 0) {
        at = (at + 1) & subset->mask;
    }
    return &slots[at];
}

/* A counting sort: each tally becomes the place of the symbol's next move. */
static void build_index(struct subsets *subsets, uint32_t set)
{
    const struct program *program = subsets->program;
    struct id_list states = states_of(subsets, set);
    struct subset *subset = &subsets->sets.items[set];
    tally_moves(subsets, states);
    subset->first_slot = (uint32_t)subsets->slots.count;
    while (subset->mask < subsets->tallied.count * 3 / 2) {
        subset->mask = subset->mask * 2 + 1;
    }
    vector_lengthen(&subsets->slots, subsets->slots.count + subset->mask + 1, 0);
    for (size_t i = 0; i < subsets->tallied.count; i++) {
        uint32_t symbol = subsets->tallied.items[i];
        struct move_slot slot = {symbol, (uint32_t)subsets->moves.count, subsets->tallies[symbol],
                                 NONE, SYMBOLS_EMPTY};
        subset->signature |= (uint64_t)1 << symbol % 64;
        *find_slot(subsets, subset, symbol) = slot;
        subsets->tallies[symbol] = slot.first;
        subsets->moves.count += slot.count;
    }
    struct indexed_move *moves = vector_reserve(&subsets->moves, subsets->moves.count);
    for (size_t i = 0; i < states.count; i++) {
        struct transition_range range = grammar_transitions(program->grammar, states.items[i]);
        for (const struct transition *move = range.first; move < range.end; move++) {
            uint32_t symbol = transition_symbol(program, move);
            if (symbol != NONE) {
                moves[subsets->tallies[symbol]++] =
                    (struct indexed_move){states.items[i], move->target};
            }
        }
    }
    for (size_t i = 0; i < subsets->tallied.count; i++) {
        subsets->tallies[subsets->tallied.items[i]] = 0;
    }
}

static inline const struct subset *with_index(struct subsets *subsets, uint32_t set)
{
    if (subsets->sets.items[set].first_slot == NONE) {
        build_index(subsets, set);
    }
    return &subsets->sets.items[set];
}

/* The moves of a set's own states on a symbol, or NULL. */
static inline struct move_slot *moves_on(const struct subsets *subsets, const struct subset *subset,
                                         uint32_t symbol)
{
    if ((subset->signature >> symbol % 64 & 1) == 0) {
        return NULL;
    }
    struct move_slot *slot = find_slot(subsets, subset, symbol);
    return slot->count > 0 ? slot : NULL;
}

/* The bundles among the members of a set. */
static inline struct id_list bundles_of(const struct subsets *subsets, uint32_t set)
{
    if (!subsets_get(subsets, set)->has_bundles) {
        return (struct id_list){NULL, 0};
    }
    struct id_list members = interner_ids(&subsets->members, set);
    size_t states = states_of(subsets, set).count;
    return (struct id_list){members.items + states, members.count - states};
}

static void add_read_by_states(struct subsets *subsets, uint32_t set, struct id_list symbols,
                               id_vector *read)
{
    const struct subset *subset = with_index(subsets, set);
    for (size_t i = 0; i < symbols.count; i++) {
        if (moves_on(subsets, subset, symbols.items[i]) != NULL) {
            vector_push(read, symbols.items[i]);
        }
    }
}

static bool states_read_any(struct subsets *subsets, uint32_t set, struct id_list symbols)
{
    const struct subset *subset = with_index(subsets, set);
    if (symbols.count > 4 * (size_t)subset->mask) {
        for (uint32_t i = 0; i <= subset->mask; i++) {
            const struct move_slot *slot = &subsets->slots.items[subset->first_slot + i];
            if (slot->count > 0 && id_list_has(symbols, slot->symbol)) {
                return true;
            }
        }
        return false;
    }
    for (size_t i = 0; i < symbols.count; i++) {
        if (moves_on(subsets, subset, symbols.items[i]) != NULL) {
            return true;
        }
    }
    return false;
}

/* The tests that a compound may pass can be thousands. */
static bool recall_reading(struct subsets *subsets, uint32_t set, uint32_t symbols)
{
    struct id_list list = subsets_symbols(subsets, symbols);
    if (list.count < MANY_SYMBOLS) {
        return states_read_any(subsets, set, list);
    }
    uint32_t reads = table_get(&subsets->reading, table_pair(set, symbols));
    if (reads == NONE) {
        reads = states_read_any(subsets, set, list);
        table_put(&subsets->reading, table_pair(set, symbols), reads);
    }
    return reads;
}

bool subsets_reads_any(struct subsets *subsets, uint32_t set, uint32_t symbols)
{
    symbols = subsets_narrow(subsets, subsets_get(subsets, set)->flags, symbols);
    struct id_list bundles = bundles_of(subsets, set);
    bool reads = recall_reading(subsets, set, symbols);
    for (size_t i = 0; !reads && i < bundles.count; i++) {
        reads = recall_reading(subsets, bundles.items[i] - MEMBER_BUNDLE, symbols);
    }
    return reads;
}

void subsets_add_read(struct subsets *subsets, uint32_t set, uint32_t symbols, id_vector *read)
{
    struct id_list list = subsets_symbols(subsets, symbols);
    struct id_list bundles = bundles_of(subsets, set);
    add_read_by_states(subsets, set, list, read);
    for (size_t i = 0; i < bundles.count; i++) {
        add_read_by_states(subsets, bundles.items[i] - MEMBER_BUNDLE, list, read);
    }
}

/* `symbols` are all that come with the slot's. */
static void take_moves(struct subsets *subsets, struct move_slot slot, struct id_list symbols)
{
    for (uint32_t i = 0; i < slot.count; i++) {
        struct indexed_move move = subsets->moves.items[slot.first + i];
        if (!is_barred(subsets->program, move.source, symbols)) {
            take(subsets, slot.symbol, move.target);
        }
    }
}

static uint32_t find_barring(struct subsets *subsets, struct move_slot slot)
{
    const struct program *program = subsets->program;
    uint32_t previous = NONE;
    for (uint32_t at = 0; program->guard_of.count > 0 && at < slot.count; at++) {
        uint32_t source = subsets->moves.items[slot.first + at].source;
        uint32_t guard = (program->states[source] & STATE_GUARDED) != 0
                             ? table_get(&program->guard_of, source)
                             : previous;
        struct id_list tests =
            guard != previous ? interner_ids(&program->guards, guard) : (struct id_list){NULL, 0};
        for (size_t i = 0; i < tests.count; i++) {
            vector_push(&subsets->symbols, tests.items[i]);
        }
        previous = guard;
    }
    return subsets_list(subsets, &subsets->symbols);
}

static uint32_t follow_slot(struct subsets *subsets, struct move_slot *slot, uint32_t symbols)
{
    if (slot->next == NONE) {
        slot->barring = find_barring(subsets, *slot);
        take_moves(subsets, *slot, (struct id_list){NULL, 0});
        slot->next = subsets_close(subsets);
    }
    if (slot->barring == SYMBOLS_EMPTY) {
        return slot->next;
    }
    struct id_list barring = subsets_symbols(subsets, slot->barring);
    struct id_list list = subsets_symbols(subsets, symbols);
    size_t at = 0;
    while (at < list.count && !id_list_has(barring, list.items[at])) {
        at++;
    }
    if (at == list.count) {
        return slot->next;
    }
    uint64_t key = table_pair((uint32_t)(slot - subsets->slots.items), symbols);
    uint32_t next = table_get(&subsets->barred, key);
    if (next == NONE) {
        take_moves(subsets, *slot, list);
        next = subsets_close(subsets);
        table_put(&subsets->barred, key, next);
    }
    return next;
}

/* Adds to `next` where the set's own states lead. */
static inline uint32_t step_states(struct subsets *subsets, uint32_t set, uint32_t symbols,
                                   struct id_list list, uint32_t next)
{
    with_index(subsets, set);
    for (size_t i = 0; i < list.count; i++) {
        struct move_slot *slot = moves_on(subsets, subsets_get(subsets, set), list.items[i]);
        if (slot != NULL) {
            next = subsets_union(subsets, next, follow_slot(subsets, slot, symbols));
        }
    }
    return next;
}

/* Where those that are `taken` lead, when they come with `symbols`. */
static uint32_t find_step(struct subsets *subsets, uint32_t set, uint32_t taken, uint32_t symbols)
{
    struct id_list list = subsets_symbols(subsets, taken);
    struct id_list bundles = bundles_of(subsets, set);
    uint32_t next = step_states(subsets, set, symbols, list, SET_EMPTY);
    for (size_t i = 0; i < bundles.count; i++) {
        next = step_states(subsets, bundles.items[i] - MEMBER_BUNDLE, symbols, list, next);
    }
    return next;
}

static uint32_t recall_step(struct subsets *subsets, uint32_t set, uint32_t symbols)
{
    if (subsets->recent == NULL) {
        subsets->recent = memory_zeroed((size_t)1 << RECENT_BITS, sizeof *subsets->recent);
    }
    struct recent_step *recent =
        &subsets->recent[hash_combine(0, table_pair(set, symbols)) >> (64 - RECENT_BITS)];
    if (recent->set != set || recent->symbols != symbols) {
        *recent = (struct recent_step){set, symbols, find_step(subsets, set, symbols, symbols)};
    }
    return recent->next;
}

uint32_t subsets_step(struct subsets *subsets, uint32_t set, uint32_t symbols)
{
    if (set == SET_EMPTY || symbols == SYMBOLS_EMPTY) {
        return SET_EMPTY;
    }
    if (!subsets->program->has_wide_states) {
        return find_step(subsets, set, symbols, symbols);
    }
    if ((symbols & SYMBOLS_LISTED) != 0) {
        return recall_step(subsets, set, symbols);
    }
    uint16_t flags = subsets_get(subsets, set)->flags;
    struct class_summary class = subsets->classifier->summaries.items[symbols];
    uint32_t next =
        (flags & STATE_READS_COMMON) != 0 ? recall_step(subsets, set, class.common) : SET_EMPTY;
    return (flags & STATE_READS_RARE) != 0 && class.rare != CLASS_EMPTY
               ? subsets_union(subsets, next, find_step(subsets, set, class.rare, class.common))
               : next;
}
