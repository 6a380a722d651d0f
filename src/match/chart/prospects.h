/* What long searches have found out about the text ahead, kept for those from later tokens.
 *
 * A *site* is all that decides how a path can go on: its token, its state, its weight, and its
 * *stack*, the states that its callers will return to. Two origins that reach a site share its
 * future. The site's *prospect* is the best that this future holds. */
#ifndef LACIS_MATCH_CHART_PROSPECTS_H
#define LACIS_MATCH_CHART_PROSPECTS_H

#include "base/interner.h"

/* A prospect between these two is that of a result: the heavier, the greater. */
enum { PROSPECT_NOTHING = 0 };
#define PROSPECT_UNKNOWN NONE

/* A match that displaces those that go through certain sites, if they start on the wrong side. */
struct rival {
    uint32_t start, end, prospect;
    bool found;
    struct table sites;
};

struct prospects {
    uint64_t epoch; /* the classifier's */
    struct table of_site;
    struct rival rival;
    /* Stacks, and sites without their token. The first numbers are left to the roots of charts. */
    struct interner names;
    uint32_t root_count;
    uint32_t stack_count;
    /* Only the graphs that have reached a horizon get stacks, since a call with one is shared less.
     */
    struct table far_graphs;
    bool *flat; /* see program_flat_graphs; NULL until needed */
};

/* The stack of a call to `graph` that returns to `state`, or NONE if it is to have none. */
uint32_t prospects_stack(struct prospects *prospects, uint32_t below, uint32_t graph,
                         uint32_t state, int32_t weight);
/* `traits` is whatever else tells two paths apart. */
uint64_t prospects_site(struct prospects *prospects, uint32_t stack, uint32_t state,
                        uint64_t traits, uint32_t token);
/* Forgets what was learnt from other tokens. */
void prospects_update(struct prospects *prospects, uint64_t epoch);
void prospects_free(struct prospects *prospects);

#endif
