/* Brzozowski's method: reverse and determinise, twice.
 *
 * The order of a state's arcs decides which of two ambiguous outputs comes first. Unitex leaves
 * them as its hash table held them: by falling label number, modulo the size of that table. */
#include "compile/minimise.h"

#include "base/interner.h"
#include "base/limit.h"

enum { FIRST_BUCKET_COUNT = 1024, SHORT_SORT = 24 };

/* One way out of a subset. Those of one label are chained. */
struct move {
    uint32_t target, next;
};

struct move_group {
    uint32_t label, first_move;
    uint32_t bucket, rank; /* rank: the order in which the labels were met */
};

struct minimal_state {
    uint32_t visit;  /* the last closure that reached this state */
    uint32_t subset; /* that of its own closure, or NONE */
    bool telling;    /* it reads or accepts; the others make no difference to a subset */
};

struct minimiser {
    struct acceptor reversed;
    struct arc_index index;
    VECTOR(struct minimal_state) nodes;
    struct interner subsets;
    struct table group_of_label;
    VECTOR(struct move_group) groups;
    VECTOR(struct move) moves;
    id_vector pending, members;
    uint32_t visit, bucket_count;
    size_t steps;
};

struct minimiser *minimiser_new(void)
{
    return memory_zeroed(1, sizeof(struct minimiser));
}

void minimiser_free(struct minimiser *minimiser)
{
    if (minimiser != NULL) {
        acceptor_free(&minimiser->reversed);
        arc_index_free(&minimiser->index);
        vector_free(&minimiser->nodes);
        interner_free(&minimiser->subsets);
        table_free(&minimiser->group_of_label);
        vector_free(&minimiser->groups);
        vector_free(&minimiser->moves);
        vector_free(&minimiser->pending);
        vector_free(&minimiser->members);
        free(minimiser);
    }
}

static void drop_unreachable(struct minimiser *minimiser, struct acceptor *acceptor)
{
    arc_index_build(&minimiser->index, acceptor, false);
    minimiser->pending.count = 0;
    vector_push(&minimiser->pending, 0);
    arc_index_reach(&minimiser->index, &minimiser->pending, &minimiser->members);
    minimiser->pending.count = 0;
    size_t kept = 0;
    for (size_t i = 0; i < acceptor->arcs.count; i++) {
        if (minimiser->members.items[acceptor->arcs.items[i].from] != 0) {
            acceptor->arcs.items[kept++] = acceptor->arcs.items[i];
        }
    }
    acceptor->arcs.count = kept;
}

/* The subset of the states in `pending`, which this empties, and of those that ε leads to. */
static uint32_t close_pending(struct minimiser *minimiser)
{
    minimiser->visit++;
    minimiser->members.count = 0;
    while (minimiser->pending.count > 0) {
        uint32_t state = vector_pop(&minimiser->pending);
        struct minimal_state *node = &minimiser->nodes.items[state];
        if (node->visit == minimiser->visit) {
            continue;
        }
        node->visit = minimiser->visit;
        if (node->telling) {
            vector_push(&minimiser->members, state);
        }
        const uint32_t *bounds = &minimiser->index.starts.items[state];
        for (uint32_t arc = bounds[0]; arc < bounds[1]; arc++) {
            if (minimiser->index.arcs.items[arc].label == ACCEPTOR_EPSILON) {
                vector_push(&minimiser->pending, minimiser->index.arcs.items[arc].to);
            }
        }
        minimiser->steps += 1 + bounds[1] - bounds[0];
    }
    id_vector_make_set(&minimiser->members);
    return interner_add_ids(&minimiser->subsets, &minimiser->members);
}

static uint32_t follow_group(struct minimiser *minimiser, const struct move_group *group)
{
    const struct move *moves = minimiser->moves.items;
    struct minimal_state *first = &minimiser->nodes.items[moves[group->first_move].target];
    bool alone = moves[group->first_move].next == NONE;
    if (alone && first->subset != NONE) {
        return first->subset;
    }
    for (uint32_t move = group->first_move; move != NONE; move = moves[move].next) {
        vector_push(&minimiser->pending, moves[move].target);
    }
    uint32_t subset = close_pending(minimiser);
    if (alone) {
        first->subset = subset;
    }
    return subset;
}

static void add_move(struct minimiser *minimiser, struct arc arc)
{
    struct table_probe probe = table_probe(&minimiser->group_of_label, arc.label);
    uint32_t rank = table_next(&minimiser->group_of_label, &probe);
    if (rank == NONE) {
        rank = (uint32_t)minimiser->groups.count;
        table_insert(&minimiser->group_of_label, &probe, rank);
        vector_push(&minimiser->groups, (struct move_group){arc.label, NONE, 0, rank});
        if (rank >= minimiser->bucket_count / 4 * 3) {
            minimiser->bucket_count *= 2;
        }
    }
    struct move_group *group = &minimiser->groups.items[rank];
    vector_push(&minimiser->moves, (struct move){arc.to, group->first_move});
    group->first_move = (uint32_t)(minimiser->moves.count - 1);
}

static void gather_moves(struct minimiser *minimiser, struct id_list members)
{
    table_clear(&minimiser->group_of_label);
    minimiser->groups.count = 0;
    minimiser->moves.count = 0;
    for (size_t i = 0; i < members.count; i++) {
        const uint32_t *bounds = &minimiser->index.starts.items[members.items[i]];
        for (uint32_t arc = bounds[0]; arc < bounds[1]; arc++) {
            if (minimiser->index.arcs.items[arc].label != ACCEPTOR_EPSILON) {
                add_move(minimiser, minimiser->index.arcs.items[arc]);
            }
        }
        minimiser->steps += 1 + bounds[1] - bounds[0];
    }
}

static int compare_groups(const void *left, const void *right)
{
    const struct move_group *a = left;
    const struct move_group *b = right;
    uint64_t key_a = table_pair(a->bucket, ~a->rank);
    uint64_t key_b = table_pair(b->bucket, ~b->rank);
    return (key_a > key_b) - (key_a < key_b);
}

static void sort_groups(struct minimiser *minimiser)
{
    struct move_group *groups = minimiser->groups.items;
    size_t count = minimiser->groups.count;
    for (size_t i = 0; i < count; i++) {
        /* A file numbers calls -1, -2 and so on. */
        uint32_t label = groups[i].label;
        groups[i].bucket =
            (label & TRANSITION_CALL ? ~label : label) & (minimiser->bucket_count - 1);
    }
    if (count > SHORT_SORT) {
        qsort(groups, count, sizeof *groups, compare_groups);
        return;
    }
    for (size_t i = 1; i < count; i++) {
        struct move_group group = groups[i];
        size_t at = i;
        for (; at > 0 && compare_groups(&group, &groups[at - 1]) < 0; at--) {
            groups[at] = groups[at - 1];
        }
        groups[at] = group;
    }
}

static void start_pass(struct minimiser *minimiser, const struct acceptor *source)
{
    arc_index_build(&minimiser->index, source, true);
    interner_clear(&minimiser->subsets);
    minimiser->bucket_count = FIRST_BUCKET_COUNT;
    minimiser->visit = 0;
    vector_reserve(&minimiser->nodes, source->state_count);
    for (uint32_t state = 0; state < source->state_count; state++) {
        minimiser->nodes.items[state] = (struct minimal_state){0, NONE, state == 0};
    }
    for (size_t i = 0; i < source->arcs.count; i++) {
        struct arc arc = source->arcs.items[i];
        minimiser->nodes.items[arc.to].telling |= arc.label != ACCEPTOR_EPSILON;
    }
    for (size_t i = 0; i < source->finals.count; i++) {
        vector_push(&minimiser->pending, source->finals.items[i]);
    }
    close_pending(minimiser);
}

static bool check_limits(const struct minimiser *minimiser, const struct acceptor *result,
                         struct error *error)
{
    bool few_states = limit_allows(interner_count(&minimiser->subsets), ACCEPTOR_MOST_STATES);
    if (few_states && limit_allows(minimiser->steps, ACCEPTOR_MOST_STEPS)) {
        return acceptor_check_size(result, error);
    }
    return error_set(error, ERROR_LIMIT,
                     "making the graph deterministic takes more than %" PRIu64
                     " %s, so move a part of it into a subgraph" LIMIT_ADVICE,
                     limit_raised(few_states ? ACCEPTOR_MOST_STEPS : ACCEPTOR_MOST_STATES),
                     few_states ? "steps" : "states");
}

static bool determinise_reversed(struct minimiser *minimiser, const struct acceptor *source,
                                 struct acceptor *result, struct error *error)
{
    start_pass(minimiser, source);
    acceptor_clear(result);
    while (result->state_count < interner_count(&minimiser->subsets)) {
        uint32_t state = acceptor_add_state(result);
        struct id_list members = interner_ids(&minimiser->subsets, state);
        if (members.count > 0 && members.items[0] == 0) {
            vector_push(&result->finals, state);
        }
        gather_moves(minimiser, members);
        sort_groups(minimiser);
        size_t first_arc = result->arcs.count;
        for (size_t i = 0; i < minimiser->groups.count; i++) {
            const struct move_group *group = &minimiser->groups.items[i];
            acceptor_add_arc(result, state, group->label, follow_group(minimiser, group));
            if (!check_limits(minimiser, result, error)) {
                return false;
            }
        }
        vector_reverse(&result->arcs, first_arc);
    }
    return true;
}

bool minimise(struct minimiser *minimiser, struct acceptor *acceptor, struct error *error)
{
    minimiser->steps = 0;
    drop_unreachable(minimiser, acceptor);
    if (!determinise_reversed(minimiser, acceptor, &minimiser->reversed, error)) {
        return false;
    }
    if (minimiser->reversed.finals.count == 0) {
        acceptor_clear(acceptor);
        return true;
    }
    return determinise_reversed(minimiser, &minimiser->reversed, acceptor, error);
}
