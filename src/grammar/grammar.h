/* A recursive transition network with string output (RTNSO): what a .fst2 holds.
 *
 * Graph 0 is the main one. States are numbered across the whole grammar, a graph's states follow
 * one another, and its first is its initial state. Transitions keep the order of the file, which
 * decides the order of ambiguous outputs. */
#ifndef LACIS_GRAMMAR_GRAMMAR_H
#define LACIS_GRAMMAR_GRAMMAR_H

#include "base/arena.h"
#include "grammar/label.h"
#include "io/file.h"
#include "io/writer.h"

/* In a transition's `label`: the other bits are the number of a graph to call. */
#define TRANSITION_CALL 0x80000000U

struct transition {
    uint32_t label, target;
};

struct state {
    uint32_t first_transition; /* they end where the next state's start */
    uint32_t graph : 31;
    uint32_t final : 1;
};

struct graph {
    struct span name; /* in a debug build, followed by byte 1 and the path of the source */
    uint32_t initial;
};

struct grammar {
    char *name; /* for messages: usually the path */
    bool debug; /* outputs carry the box that each label came from */
    VECTOR(struct graph) graphs;
    VECTOR(struct state) states;
    VECTOR(struct transition) transitions;
    VECTOR(struct label) labels;
    struct arena strings;
};

struct transition_range {
    const struct transition *first, *end;
};

/* Building goes in the order of a .fst2: a state joins the last graph added, and a transition
 * leaves the last state added. Names and lines are copied. */
struct grammar *grammar_new(const char *name);
uint32_t grammar_add_graph(struct grammar *grammar, struct span name);
uint32_t grammar_add_label(struct grammar *grammar, struct span line);
void grammar_free(struct grammar *grammar);

static inline uint32_t grammar_add_state(struct grammar *grammar, bool final)
{
    uint32_t graph = (uint32_t)(grammar->graphs.count - 1);
    vector_push(&grammar->states,
                (struct state){(uint32_t)grammar->transitions.count, graph & INT32_MAX, final});
    return (uint32_t)(grammar->states.count - 1);
}

static inline void grammar_add_transition(struct grammar *grammar, uint32_t label, uint32_t target)
{
    vector_push(&grammar->transitions, (struct transition){label, target});
}

static inline struct transition_range grammar_transitions(const struct grammar *grammar,
                                                          uint32_t state)
{
    size_t end = state + 1 < grammar->states.count
                     ? grammar->states.items[state + 1].first_transition
                     : grammar->transitions.count;
    const struct transition *all = grammar->transitions.items;
    return (struct transition_range){all + grammar->states.items[state].first_transition,
                                     all + end};
}

static inline bool transition_calls(const struct transition *transition)
{
    return (transition->label & TRANSITION_CALL) != 0;
}

static inline uint32_t transition_callee(const struct transition *transition)
{
    return transition->label & ~TRANSITION_CALL;
}

/* One past the last state of a graph. */
static inline uint32_t grammar_graph_end(const struct grammar *grammar, uint32_t graph)
{
    return graph + 1 < grammar->graphs.count ? grammar->graphs.items[graph + 1].initial
                                             : (uint32_t)grammar->states.count;
}

/* The transitions of all the states of a graph. */
static inline struct transition_range grammar_graph_transitions(const struct grammar *grammar,
                                                                uint32_t graph)
{
    return (struct transition_range){
        grammar_transitions(grammar, grammar->graphs.items[graph].initial).first,
        grammar_transitions(grammar, grammar_graph_end(grammar, graph) - 1).end};
}

/* Without a debug build's path. */
struct span grammar_graph_name(const struct grammar *grammar, uint32_t graph);
/* NONE if no graph has that name. */
uint32_t grammar_find_graph(const struct grammar *grammar, struct span name);
/* Whether some label asks about dictionary entries. */
bool grammar_uses_dictionaries(const struct grammar *grammar);

/* What these return has every label, graph and state number in range, and a state in each graph. */
struct grammar *grammar_read_fst2(const char *path, const struct decoding *decoding,
                                  struct error *error);
/* From the bytes of a file, packed or in any encoding. */
struct grammar *grammar_decode_fst2(struct span bytes, const char *name,
                                    const struct decoding *decoding, struct error *error);

/* A NULL path is standard output. */
bool grammar_write_fst2(const struct grammar *grammar, const char *path, struct text_format format,
                        struct error *error);

#endif
