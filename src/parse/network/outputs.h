/* The four ways to keep partial outputs, behind one handle.
 *
 * With strings or a trie, equal outputs have equal handles, so a parser keeps an item for each
 * output. In the forest a handle stands for every output that reaches a state over a span, so it
 * keeps as few items as a recogniser. Start from `{.network = …, .store = …, .parse = …}`. */
#ifndef LACIS_PARSE_NETWORK_OUTPUTS_H
#define LACIS_PARSE_NETWORK_OUTPUTS_H

#include "parse/network/network.h"

struct trie_node {
    uint32_t parent;
    char byte;
};

struct outputs {
    const struct network *network;
    enum output_store store;
    struct parse *parse;
    struct interner strings;
    VECTOR(struct trie_node) trie; /* handle 0 is the empty string, and handle n is node n - 1 */
    struct table children;
    struct buffer text;
};

/* The empty output, at the initial state of a graph. */
uint32_t outputs_start(struct outputs *outputs, uint32_t graph, uint32_t position);
/* After following a transition that is no call from `start` to `end`. */
uint32_t outputs_append(struct outputs *outputs, uint32_t before,
                        const struct transition *transition, uint32_t start, uint32_t end);
/* After returning to `target` from a graph that wrote `inner`. */
uint32_t outputs_concatenate(struct outputs *outputs, uint32_t before, uint32_t inner,
                             uint32_t target);
/* Gives the parse an output of the whole sentence. */
void outputs_accept(struct outputs *outputs, uint32_t output);
/* Adds to the line of the trace. */
void outputs_show(struct outputs *outputs, uint32_t output);
void outputs_free(struct outputs *outputs);

#endif
