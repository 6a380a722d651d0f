/* The prefilter runs the recogniser from a whole batch of origins in step, one token a round, and
 * keeps those that reach an end.
 *
 * A scan from one token is a chain of look-ups that ends on a branch which no processor can
 * predict. Side by side, the look-ups overlap, and a run that dies is only not copied to the next
 * round. Invariant: no match from an origin ends after its `end`, give or take a space. */
#ifndef LACIS_MATCH_SCAN_PREFILTER_H
#define LACIS_MATCH_SCAN_PREFILTER_H

#include "match/scan/scanner.h"

enum { PREFILTER_BATCH = 1024 }; /* tokens */

struct likely_start {
    uint32_t origin;
    uint32_t end; /* NONE if it takes a scan to tell */
};

struct prefilter_run {
    uint32_t start; /* in `starts` */
    uint32_t token, configuration;
};

/* A zeroed prefilter is ready. */
struct prefilter {
    VECTOR(struct likely_start) starts;
    uint64_t jumped[PREFILTER_BATCH / 64]; /* a bit for each origin whose runs took a jump */
    size_t openings;                       /* in the last batch */
    size_t next;                           /* the first that the caller has not dealt with */
    uint32_t to;                           /* where the batch ends */
    VECTOR(struct prefilter_run) runs, jumping;
};

/* Lists in `starts` the origins from `from` to `to`, at most a batch, that may have a match. */
void prefilter_sift(struct prefilter *prefilter, struct scanner *scanner,
                    const struct tokens *tokens, uint32_t from, uint32_t to);
void prefilter_free(struct prefilter *prefilter);

static inline bool prefilter_jumped(const struct prefilter *prefilter, uint32_t origin)
{
    return (prefilter->jumped[origin % PREFILTER_BATCH / 64] >> origin % 64 & 1) != 0;
}

#endif
