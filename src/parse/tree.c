#include "parse/tree.h"

static uint64_t count_of(const struct trees *trees, uint32_t node)
{
    return node == NONE ? 1 : trees->counts[node];
}

static uint64_t count_of_pack(const struct trees *trees, const struct pack *pack)
{
    uint64_t count = 0;
    return __builtin_mul_overflow(count_of(trees, pack->children[0]),
                                  count_of(trees, pack->children[1]), &count)
               ? UINT64_MAX
               : count;
}

struct trees trees_start(const struct forest *forest, const struct legend *legend,
                         const id_vector *order)
{
    struct trees trees = {.forest = forest, .legend = legend, .root = vector_last(order)};
    trees.counts = memory_zeroed(forest->nodes.count, sizeof *trees.counts);
    for (size_t i = 0; i < order->count; i++) {
        uint32_t pack = forest->nodes.items[order->items[i]].first_pack;
        uint64_t count = pack == NONE;
        for (; pack != NONE; pack = forest->packs.items[pack].next) {
            count += MIN(count_of_pack(&trees, &forest->packs.items[pack]), UINT64_MAX - count);
        }
        trees.counts[order->items[i]] = count;
    }
    return trees;
}

/* Pushes the two halves of the pack that holds the tree of this rank. */
static void split(struct trees *trees, struct ranked whole)
{
    const struct pack *packs = trees->forest->packs.items;
    const struct pack *pack = &packs[trees->forest->nodes.items[whole.node].first_pack];
    for (; whole.rank >= count_of_pack(trees, pack); pack = &packs[pack->next]) {
        whole.rank -= count_of_pack(trees, pack);
    }
    uint64_t rights = count_of(trees, pack->children[1]);
    vector_push(&trees->parts, (struct ranked){pack->children[0], whole.rank / rights});
    vector_push(&trees->parts, (struct ranked){pack->children[1], whole.rank % rights});
}

/* Pushes the children that a tree shows under a node, the last one first. */
static void push_children(struct trees *trees, struct ranked parent)
{
    const struct forest_node *nodes = trees->forest->nodes.items;
    ranked_vector *pending = &trees->pending;
    size_t first = pending->count;
    for (split(trees, parent); trees->parts.count > 0;) {
        struct ranked child = vector_pop(&trees->parts);
        if (child.node != NONE && nodes[child.node].kind == FOREST_PART) {
            split(trees, child);
        } else if (child.node != NONE) {
            vector_push(pending, child);
            size_t at = pending->count - 1;
            for (; trees->legend->discontinuous && at > first &&
                   nodes[pending->items[at - 1].node].start < nodes[child.node].start;
                 at--) {
                pending->items[at] = pending->items[at - 1];
            }
            pending->items[at] = child;
        }
    }
}

bool trees_take(struct trees *trees, uint64_t rank, id_vector *tree)
{
    if (rank >= trees->counts[trees->root]) {
        return false;
    }
    tree->count = 0;
    vector_push(&trees->pending, (struct ranked){trees->root, rank});
    while (trees->pending.count > 0) {
        struct ranked next = vector_pop(&trees->pending);
        switch (next.node == TREE_CLOSE ? FOREST_WORD
                                        : trees->forest->nodes.items[next.node].kind) {
        case FOREST_WORD:
        case FOREST_OUTPUT:
            vector_push(tree, next.node);
            break;
        case FOREST_PHRASE:
            vector_push(tree, next.node);
            vector_push(&trees->pending, (struct ranked){TREE_CLOSE, 0});
            push_children(trees, next);
            break;
        case FOREST_PART:
            push_children(trees, next);
            break;
        case FOREST_SITE:
            vector_push(&trees->sites, next);
            break;
        case FOREST_FOOT:
            push_children(trees, vector_pop(&trees->sites));
            break;
        }
    }
    return true;
}

void trees_free(struct trees *trees)
{
    free(trees->counts);
    vector_free(&trees->pending);
    vector_free(&trees->parts);
    vector_free(&trees->sites);
}
