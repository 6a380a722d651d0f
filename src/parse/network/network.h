/* Translating a sentence with an RTNSO, by the two algorithms of Sastre and Forcada (2009).
 *
 * They are written to be plainly right: the tests hold the corpus matcher to their answers. The
 * sentence's terminals are the grammar's labels. */
#ifndef LACIS_PARSE_NETWORK_NETWORK_H
#define LACIS_PARSE_NETWORK_NETWORK_H

#include "grammar/grammar.h"
#include "parse/parse.h"

/* How partial outputs are kept. The first two leave `translations`, and the last a forest. */
enum output_store { STORE_STRINGS, STORE_TRIE, STORE_NONE, STORE_FOREST };

struct network {
    const struct grammar *grammar;
    struct legend legend;
    VECTOR(struct span) inputs; /* each label as a message shows it */
    bool writes;
    struct arena arena;
};

/* Refuses contexts, variables, weights and morphological mode. The grammar must outlive the
 * network, which must be freed even after a failure. */
bool network_open(struct network *network, const struct grammar *grammar, struct error *error);
void network_free(struct network *network);

/* Each of these returns a graph that has the fault, or NONE. */
uint32_t network_find_left_recursion(const struct network *network);
/* A way to come back to the same point, reading nothing; if `writing`, one that writes. */
uint32_t network_find_loop(const struct network *network, bool writing);

/* Neither takes a network with a loop that writes, nor the first one with left recursion. */
bool breadth_first_translate(const struct network *network, enum output_store store,
                             struct parse *parse, struct error *error);
bool earley_like_translate(const struct network *network, enum output_store store,
                           struct parse *parse, struct error *error);

#endif
