/* The shared packed forest: all the analyses of a sentence, each piece stored once.
 *
 * A node is known by its kind, its label and its span. Each of its *packs* is one way to make it,
 * from at most two nodes side by side; longer rules are chains of parts. So a forest is at most
 * cubic for a context-free grammar, however many trees it holds. A zeroed forest is empty. */
#ifndef LACIS_PARSE_FOREST_H
#define LACIS_PARSE_FOREST_H

#include "base/buffer.h"
#include "base/error.h"
#include "base/table.h"

enum forest_kind {
    FOREST_WORD,   /* a leaf that reads; its label is a terminal */
    FOREST_OUTPUT, /* a leaf that only writes */
    FOREST_PHRASE,
    FOREST_PART, /* a tree shows its children in its place; only its parser knows the label */
    FOREST_SITE, /* a part that a tree shows at the next foot */
    FOREST_FOOT,
};

struct forest_node {
    enum forest_kind kind;
    uint32_t label, start, end;
    uint32_t first_pack, last_pack; /* NONE for a leaf */
    uint32_t neighbour;             /* see `endings` */
};

struct pack {
    uint32_t node;
    uint32_t children[2]; /* either may be NONE */
    uint32_t next;
};

struct forest {
    VECTOR(struct forest_node) nodes; /* in the order of their making */
    VECTOR(struct pack) packs;
    /* The first few nodes that end at a position are in a chain from here, and only the others in
     * the index: a long sentence then stays in the processor's cache. */
    id_vector endings;
    struct table node_index, pack_index;
    uint64_t work; /* the calls to forest_pack */
};

/* What the labels of a forest stand for. */
struct legend {
    VECTOR(struct span) names;   /* of phrases */
    VECTOR(struct span) outputs; /* of leaves; empty for a grammar that writes nothing */
    bool discontinuous;          /* the children of a phrase come in no order, and may interleave */
};

static inline struct span legend_output(const struct legend *legend, const struct forest_node *leaf)
{
    return leaf->label < legend->outputs.count ? legend->outputs.items[leaf->label] : SPAN("");
}

/* NONE if there is no such node. */
uint32_t forest_find(const struct forest *forest, enum forest_kind kind, uint32_t label,
                     uint32_t start, uint32_t end);
/* Finds the node, or adds it. */
uint32_t forest_node(struct forest *forest, enum forest_kind kind, uint32_t label, uint32_t start,
                     uint32_t end);
/* Adds a node that no search finds, for a parser that tells nodes apart by more than their span. */
uint32_t forest_new_node(struct forest *forest, enum forest_kind kind, uint32_t label,
                         uint32_t start, uint32_t end);
/* Adds a pack unless the node has it, and returns the node. */
uint32_t forest_pack(struct forest *forest, uint32_t node, uint32_t left, uint32_t right);
/* A part that holds nothing yet. */
uint32_t forest_begin(struct forest *forest, uint32_t label, uint32_t position);
/* The part that is `part` and then `child`, which may be NONE. */
uint32_t forest_extend(struct forest *forest, uint32_t part, uint32_t child, uint32_t label);
/* The phrase that a part makes up. */
uint32_t forest_close(struct forest *forest, uint32_t part, uint32_t label);
void forest_free(struct forest *forest);

/* Lists the nodes under `root`, children first. Fails if one lies under itself, since there are
 * then infinitely many trees. */
bool forest_order(const struct forest *forest, const struct legend *legend, uint32_t root,
                  id_vector *order, struct error *error);
/* The nodes of the largest tree, up to UINT32_MAX. Phrases that read nothing can make it
 * exponentially larger than the forest. */
uint32_t forest_largest_tree(const struct forest *forest, const id_vector *order);
/* Adds the number of trees, in decimal. `order` is from forest_order. */
void forest_add_count(struct buffer *out, const struct forest *forest, const id_vector *order);

#endif
