/* One graph on its way to a grammar: a finite automaton over labels and calls.
 * State 0 is the initial one. A zeroed acceptor has no state. */
#ifndef LACIS_COMPILE_ACCEPTOR_H
#define LACIS_COMPILE_ACCEPTOR_H

#include "grammar/grammar.h"

/* The label that reads and writes nothing. It is the first of every grammar that we compile. */
enum { ACCEPTOR_EPSILON };

/* What one graph may take: arcs before it is minimised, then states and steps to minimise it. */
enum {
    ACCEPTOR_MOST_ARCS = 20000000,
    ACCEPTOR_MOST_STATES = 2000000,
    ACCEPTOR_MOST_STEPS = 200000000,
};

struct arc {
    uint32_t from, label, to; /* `label` is as in a transition */
};

struct acceptor {
    uint32_t state_count;
    VECTOR(struct arc) arcs;
    id_vector finals;
};

/* The arcs of state s are `arcs[starts[s]]` to `arcs[starts[s + 1] - 1]`, last added first. */
struct arc_index {
    id_vector starts;
    VECTOR(struct arc) arcs;
};

static inline uint32_t acceptor_add_state(struct acceptor *acceptor)
{
    return acceptor->state_count++;
}

static inline void acceptor_add_arc(struct acceptor *acceptor, uint32_t from, uint32_t label,
                                    uint32_t to)
{
    vector_push(&acceptor->arcs, (struct arc){from, label, to});
}

void acceptor_clear(struct acceptor *acceptor);
void acceptor_free(struct acceptor *acceptor);
/* Fails once the acceptor has more than ACCEPTOR_MOST_ARCS. */
bool acceptor_check_size(const struct acceptor *acceptor, struct error *error);
/* Adds the states of the grammar's last graph. Arcs and finals must be in the order of states. */
void acceptor_store(const struct acceptor *acceptor, struct grammar *grammar);

/* With `backward`, the index is of the reversed arcs. */
void arc_index_build(struct arc_index *index, const struct acceptor *acceptor, bool backward);
/* `states` holds states to start from, and gets the others that they lead to. `marks` gets 1 for
 * each of these, and 0 for the rest. */
void arc_index_reach(const struct arc_index *index, id_vector *states, id_vector *marks);
void arc_index_free(struct arc_index *index);

#endif
