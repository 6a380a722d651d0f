#include "parse/forest.h"

#include <gmp.h>

enum { LONGEST_CHAIN = 10 };

static bool is_same(const struct forest_node *a, const struct forest_node *b)
{
    return a->label == b->label && a->start == b->start && a->kind == b->kind && a->end == b->end;
}

static uint64_t hash_of(const struct forest_node *node)
{
    return hash_combine(hash_combine(0, table_pair(node->kind, node->label)),
                        table_pair(node->start, node->end));
}

static uint32_t search(const struct forest *forest, const struct forest_node *wanted,
                       bool *chain_is_full)
{
    const struct forest_node *nodes = forest->nodes.items;
    size_t length = 0;
    uint32_t id = wanted->end < forest->endings.count ? forest->endings.items[wanted->end] : NONE;
    for (; id != NONE && !is_same(&nodes[id], wanted); id = nodes[id].neighbour) {
        length++;
    }
    *chain_is_full = length == LONGEST_CHAIN;
    if (*chain_is_full) {
        struct table_probe probe = table_probe(&forest->node_index, hash_of(wanted));
        do {
            id = table_next(&forest->node_index, &probe);
        } while (id != NONE && !is_same(&nodes[id], wanted));
    }
    return id;
}

uint32_t forest_find(const struct forest *forest, enum forest_kind kind, uint32_t label,
                     uint32_t start, uint32_t end)
{
    bool chain_is_full = false;
    return search(forest, &(struct forest_node){kind, label, start, end, NONE, NONE, NONE},
                  &chain_is_full);
}

uint32_t forest_new_node(struct forest *forest, enum forest_kind kind, uint32_t label,
                         uint32_t start, uint32_t end)
{
    vector_push(&forest->nodes, (struct forest_node){kind, label, start, end, NONE, NONE, NONE});
    return (uint32_t)forest->nodes.count - 1;
}

uint32_t forest_node(struct forest *forest, enum forest_kind kind, uint32_t label, uint32_t start,
                     uint32_t end)
{
    struct forest_node node = {kind, label, start, end, NONE, NONE, NONE};
    bool chain_is_full = false;
    uint32_t id = search(forest, &node, &chain_is_full);
    if (id != NONE) {
        return id;
    }
    id = forest_new_node(forest, kind, label, start, end);
    if (chain_is_full) {
        table_put(&forest->node_index, hash_of(&node), id);
    } else {
        vector_lengthen(&forest->endings, (size_t)end + 1, 0xFF);
        forest->nodes.items[id].neighbour = forest->endings.items[end];
        forest->endings.items[end] = id;
    }
    return id;
}

/* A node's first pack is not in the index: most nodes have no other. */
static bool index_pack(struct forest *forest, const struct pack *first, struct pack pack)
{
    size_t size = offsetof(struct pack, next);
    if (memcmp(first, &pack, size) == 0) {
        return false;
    }
    uint64_t hash =
        hash_combine(hash_combine(0, pack.node), table_pair(pack.children[0], pack.children[1]));
    struct table_probe probe = table_probe(&forest->pack_index, hash);
    for (uint32_t id; (id = table_next(&forest->pack_index, &probe)) != NONE;) {
        if (memcmp(&forest->packs.items[id], &pack, size) == 0) {
            return false;
        }
    }
    table_insert(&forest->pack_index, &probe, (uint32_t)forest->packs.count);
    return true;
}

uint32_t forest_pack(struct forest *forest, uint32_t node, uint32_t left, uint32_t right)
{
    forest->work++;
    struct pack pack = {node, {left, right}, NONE};
    struct forest_node *owner = &forest->nodes.items[node];
    uint32_t id = (uint32_t)forest->packs.count;
    if (owner->first_pack == NONE) {
        owner->first_pack = id;
    } else if (index_pack(forest, &forest->packs.items[owner->first_pack], pack)) {
        forest->packs.items[owner->last_pack].next = id;
    } else {
        return node;
    }
    owner->last_pack = id;
    vector_push(&forest->packs, pack);
    return node;
}

uint32_t forest_begin(struct forest *forest, uint32_t label, uint32_t position)
{
    return forest_pack(forest, forest_node(forest, FOREST_PART, label, position, position), NONE,
                       NONE);
}

uint32_t forest_extend(struct forest *forest, uint32_t part, uint32_t child, uint32_t label)
{
    uint32_t start = forest->nodes.items[part].start;
    uint32_t end = forest->nodes.items[child != NONE ? child : part].end;
    return forest_pack(forest, forest_node(forest, FOREST_PART, label, start, end), part, child);
}

uint32_t forest_close(struct forest *forest, uint32_t part, uint32_t label)
{
    struct forest_node whole = forest->nodes.items[part];
    return forest_pack(forest, forest_node(forest, FOREST_PHRASE, label, whole.start, whole.end),
                       part, NONE);
}

void forest_free(struct forest *forest)
{
    vector_free(&forest->nodes);
    vector_free(&forest->packs);
    vector_free(&forest->endings);
    table_free(&forest->node_index);
    table_free(&forest->pack_index);
    forest->work = 0;
}

struct visit {
    uint32_t node, pack, side;
};

/* `path` ends with a cycle through `repeated`. The phrase to name is in it, or else above it. */
static bool refuse_cycle(const struct forest *forest, const struct legend *legend,
                         const struct visit *path, size_t count, uint32_t repeated,
                         struct error *error)
{
    const char *fault = "derives itself";
    while (count > 1 && forest->nodes.items[path[count - 1].node].kind != FOREST_PHRASE) {
        fault = path[--count].node == repeated ? "has a loop that reads nothing" : fault;
    }
    const struct forest_node *node = &forest->nodes.items[path[count - 1].node];
    struct span name =
        node->kind == FOREST_PHRASE ? legend->names.items[node->label] : SPAN("a tree");
    return error_input(error, "a cycle gives infinitely many analyses: %.*s %s",
                       SPAN_ARGUMENTS(name), fault);
}

bool forest_order(const struct forest *forest, const struct legend *legend, uint32_t root,
                  id_vector *order, struct error *error)
{
    enum { UNSEEN, OPEN, LISTED };
    uint8_t *marks = memory_zeroed(forest->nodes.count, 1);
    VECTOR(struct visit) path = {0};
    vector_push(&path, (struct visit){root, forest->nodes.items[root].first_pack, 0});
    marks[root] = OPEN;
    order->count = 0;
    bool good = true;
    while (good && path.count > 0) {
        struct visit *visit = &vector_last(&path);
        if (visit->pack == NONE) {
            marks[visit->node] = LISTED;
            vector_push(order, vector_pop(&path).node);
            continue;
        }
        const struct pack *pack = &forest->packs.items[visit->pack];
        uint32_t child = pack->children[visit->side];
        visit->pack = visit->side == 1 ? pack->next : visit->pack;
        visit->side ^= 1;
        if (child != NONE && marks[child] == UNSEEN) {
            marks[child] = OPEN;
            vector_push(&path, (struct visit){child, forest->nodes.items[child].first_pack, 0});
        } else if (child != NONE && marks[child] == OPEN) {
            good = refuse_cycle(forest, legend, path.items, path.count, child, error);
        }
    }
    vector_free(&path);
    free(marks);
    return good;
}

uint32_t forest_largest_tree(const struct forest *forest, const id_vector *order)
{
    uint32_t *sizes = memory_zeroed(forest->nodes.count, sizeof *sizes);
    uint64_t size = 0;
    for (size_t i = 0; i < order->count; i++) {
        size = 0;
        uint32_t pack = forest->nodes.items[order->items[i]].first_pack;
        for (; pack != NONE; pack = forest->packs.items[pack].next) {
            const uint32_t *children = forest->packs.items[pack].children;
            uint64_t left = children[0] != NONE ? sizes[children[0]] : 0;
            size = MAX(size, left + (children[1] != NONE ? sizes[children[1]] : 0));
        }
        size = sizes[order->items[i]] = (uint32_t)MIN(size + 1, UINT32_MAX);
    }
    free(sizes);
    return (uint32_t)size;
}

/* A count is freed after its last use: those of aⁿbⁿ would together take n² bits. */
struct tree_count {
    mpz_t trees;
    uint32_t uses;
};

static void count_node(const struct forest *forest, uint32_t node, struct tree_count *tallies,
                       mpz_srcptr one)
{
    uint32_t first = forest->nodes.items[node].first_pack;
    mpz_init_set_ui(tallies[node].trees, first == NONE);
    for (uint32_t pack = first; pack != NONE; pack = forest->packs.items[pack].next) {
        const uint32_t *children = forest->packs.items[pack].children;
        mpz_addmul(tallies[node].trees, children[0] == NONE ? one : tallies[children[0]].trees,
                   children[1] == NONE ? one : tallies[children[1]].trees);
        for (size_t side = 0; side < 2; side++) {
            if (children[side] != NONE && --tallies[children[side]].uses == 0) {
                mpz_clear(tallies[children[side]].trees);
            }
        }
    }
}

void forest_add_count(struct buffer *out, const struct forest *forest, const id_vector *order)
{
    struct tree_count *tallies = memory_zeroed(forest->nodes.count, sizeof *tallies);
    for (size_t i = 0; i < order->count; i++) {
        uint32_t pack = forest->nodes.items[order->items[i]].first_pack;
        for (; pack != NONE; pack = forest->packs.items[pack].next) {
            for (size_t side = 0; side < 2; side++) {
                uint32_t child = forest->packs.items[pack].children[side];
                if (child != NONE) {
                    tallies[child].uses++;
                }
            }
        }
    }
    mpz_t one;
    mpz_init_set_ui(one, 1);
    for (size_t i = 0; i < order->count; i++) {
        count_node(forest, order->items[i], tallies, one);
    }
    mpz_ptr total = tallies[vector_last(order)].trees;
    out->size += strlen(mpz_get_str(buffer_reserve(out, mpz_sizeinbase(total, 10) + 1), 10, total));
    mpz_clear(total);
    mpz_clear(one);
    free(tallies);
}
