/* Step 5: translate. Walks the chart along the edges that lead to the chosen results, in Unitex's
 * order, and builds their outputs.
 *
 * An output is a handle into a trie. Appending segments makes one node, and so does appending a
 * callee's whole output, which is built once and joined by its handle. A handle carries a hash of
 * its segments that does not depend on how they were joined, which finds the paths that come to a
 * node with the same output. So the work follows the number of distinct outputs, not of paths, and
 * with `one_output` it follows the size of the chart. */
#ifndef LACIS_MATCH_TRANSLATE_TRANSLATOR_H
#define LACIS_MATCH_TRANSLATE_TRANSLATOR_H

#include "match/translate/render.h"

enum { OUTPUT_EMPTY = 0 };

struct output {
    uint32_t prefix;
    uint32_t edge;   /* whose segments follow the prefix, or NONE */
    uint32_t inner;  /* or else the output that does */
    bool hidden;     /* the inner output is a context's */
    uint32_t length; /* in segments, up to UINT32_MAX */
    uint64_t hash, scale;
};

/* An output, or the first `count` segments of its own edge. */
struct output_piece {
    uint32_t output, count;
};

/* One output of one result of a call. */
struct translation {
    uint32_t result, output, next;
};

struct call_walk {
    uint32_t first, last; /* translations */
    uint32_t waiting;     /* walks that want its later ones, chained like translations */
    uint32_t count;       /* of its translations */
    bool started;
};

struct walk {
    uint32_t node, output;
    bool resumes; /* the node is a waiter whose callee has been walked */
};

struct translator {
    const struct chart *chart;
    bool last_first; /* walk the main graph backwards, whatever the options */
    VECTOR(struct output) outputs;
    VECTOR(struct translation) translations;
    VECTOR(struct call_walk) calls;
    VECTOR(struct walk) walks;
    struct table seen; /* (node, hash of an output) -> arrivals */
    VECTOR(struct walk) arrivals;
    VECTOR(struct output_piece) unread[2]; /* of the two outputs being compared */
    struct table returns;                  /* edges by waiter and result, once `indexed` */
    bool indexed;
    uint32_t busiest; /* the call that has the most translations */
    id_vector pending;
};

/* Where an output is written matters only if the text is written too. */
static inline bool translator_minds_places(const struct program *program)
{
    return program->options.outputs != OUTPUTS_REPLACE || program->traces;
}

/* Marks `result` of the chart's root as wanted. */
void translator_choose(struct translator *translator, struct chart *chart, uint32_t result);
/* Afterwards the translations of the results chosen are those of the first call. */
bool translator_run(struct translator *translator, struct chart *chart, struct error *error);
/* Appends the segments of an output. False if they outgrow the memory allowed. */
bool translator_list_segments(struct translator *translator, uint32_t output, struct paths *paths);
/* Whether two outputs have the same segments. */
bool translator_same_output(struct translator *translator, struct chart *chart, uint32_t a,
                            uint32_t b);
void translator_free(struct translator *translator);

#endif
