/* One graph on its way to a grammar: a finite automaton over labels and calls.
 * State 0 is the initial one. A zeroed automaton has no state. */
#ifndef LACIS_COMPILE_AUTOMATON_H
#define LACIS_COMPILE_AUTOMATON_H

#include "grammar/grammar.h"

/* The label that reads and writes nothing. It is the first of every grammar that we compile. */
enum { AUTOMATON_EPSILON };

/* What one graph may take: arcs before it is minimised, then states and steps to minimise it. */
enum {
    AUTOMATON_MOST_ARCS = 20000000,
    AUTOMATON_MOST_STATES = 2000000,
    AUTOMATON_MOST_STEPS = 200000000,
};

struct arc {
    uint32_t from, label, to; /* `label` is as in a transition */
};

struct automaton {
    uint32_t state_count;
    VECTOR(struct arc) arcs;
    id_vector finals;
};

/* The arcs of state s are `arcs[starts[s]]` to `arcs[starts[s + 1] - 1]`, last added first. */
struct arc_index {
    id_vector starts;
    VECTOR(struct arc) arcs;
};

static inline uint32_t automaton_add_state(struct automaton *automaton)
{
    return automaton->state_count++;
}

static inline void automaton_add_arc(struct automaton *automaton, uint32_t from, uint32_t label,
                                     uint32_t to)
{
    vector_push(&automaton->arcs, (struct arc){from, label, to});
}

void automaton_clear(struct automaton *automaton);
void automaton_free(struct automaton *automaton);
/* Fails once the automaton has more than AUTOMATON_MOST_ARCS. */
bool automaton_check_size(const struct automaton *automaton, struct error *error);
/* Adds the states of the grammar's last graph. Arcs and finals must be in the order of states. */
void automaton_store(const struct automaton *automaton, struct grammar *grammar);

/* With `backward`, the index is of the reversed arcs. */
void arc_index_build(struct arc_index *index, const struct automaton *automaton, bool backward);
/* `states` holds states to start from, and gets the others that they lead to. `marks` gets 1 for
 * each of these, and 0 for the rest. */
void arc_index_reach(const struct arc_index *index, id_vector *states, id_vector *marks);
void arc_index_free(struct arc_index *index);

#endif
