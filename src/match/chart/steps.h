/* The transitions of a state, as steps in the order that Unitex tries them.
 *
 * That order decides which of two ambiguous outputs comes first, and so which one a merge keeps.
 * It is worked out for a state when the chart first reaches it. */
#ifndef LACIS_MATCH_CHART_STEPS_H
#define LACIS_MATCH_CHART_STEPS_H

#include "match/recognise/recogniser.h"

enum step_kind {
    STEP_ACCEPT, /* the state is final */
    STEP_CALL,
    STEP_TOKEN,
    STEP_RUN,
    STEP_MARK, /* a label that reads no token; its kind says what it does */
};

struct step {
    uint32_t label;        /* for a call, the graph */
    uint32_t symbol;       /* the test, the variable or the block */
    uint32_t target;       /* for a context, one of its exits */
    uint8_t kind;          /* enum step_kind */
    uint8_t mark;          /* enum label_kind */
    bool last;             /* a call after which the graph reads no token */
    bool ending;           /* a call after which it can only write text, and end */
    uint32_t first_letter; /* folded, of a word in morphological mode */
};

struct step_range {
    uint32_t first, count;
};

struct ranked_step {
    uint64_t rank;
    struct step step;
};

struct step_link {
    uint32_t step, next;
};

struct steps {
    struct recogniser *recogniser;
    VECTOR(struct step) all;
    VECTOR(struct step_range) ranges;
    struct step_range *of_state[2]; /* by tokens, by letters; zero until built */
    struct table filtered;          /* (state, class) -> ranges */
    struct table calls;    /* (wide state, graph or NONE for the steps always tried) -> links */
    struct table tests;    /* (long state, test or NONE for the steps that have none) -> links */
    struct table starts;   /* (some graphs, class) -> whether each may start so */
    struct table calls_to; /* (wide state, list of graphs) -> call_lists */
    struct interner call_lists;
    id_vector chosen;
    VECTOR(struct step_link) links;
    struct table wide; /* state -> its WIDE flags */
    VECTOR(struct ranked_step) ranking;
    struct table groups;
    struct interner inputs; /* of the labels that are grouped */
};

void steps_start(struct steps *steps, struct recogniser *recogniser);
void steps_free(struct steps *steps);
size_t steps_bytes(const struct steps *steps);
struct step_range steps_build(struct steps *steps, uint32_t state, bool by_letters);

/* Asking for a range may move `all`. */
static inline struct step_range steps_of(struct steps *steps, uint32_t state, bool by_letters)
{
    struct step_range known = steps->of_state[by_letters][state];
    return known.first != 0 ? known : steps_build(steps, state, by_letters);
}

/* Those of a state's steps that a token of this class leaves possible. */
struct step_range steps_for_class(struct steps *steps, uint32_t state, uint32_t class);

enum {
    WIDE_LAST = 1,   /* its calls are all `last` */
    WIDE_ENDING = 2, /* they are all `ending`, and to graphs that are not `peculiar` */
};

/* The WIDE flags of a wide state. It also files the calls, for the next two functions. */
unsigned steps_width(struct steps *steps, uint32_t state);
/* For a wide state, appends the index of each step that is not a call, or calls a nullable graph.
 */
void steps_add_certain(const struct steps *steps, uint32_t state, id_vector *chosen);
/* The indexes, in order, of a wide state's other calls to the graphs in a list of symbols. */
struct id_list steps_calls_to(struct steps *steps, uint32_t state, uint32_t graphs);
/* False only if the graph can neither start with a token of this class nor read nothing. */
bool steps_may_call(struct steps *steps, uint32_t graph, uint32_t class);

#endif
