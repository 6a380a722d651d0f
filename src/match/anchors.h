/* *Anchors* are tests that every match must pass: a cut between the start of a grammar and its end.
 * Whoever knows where they hold, as an index does, need search only round those places. */
#ifndef LACIS_MATCH_ANCHORS_H
#define LACIS_MATCH_ANCHORS_H

#include "match/program/program.h"

#define ANCHOR_UNKNOWN UINT64_MAX

struct anchor_costs {
    const uint64_t *by_test; /* how often each may hold, or ANCHOR_UNKNOWN */
    uint32_t longest;        /* the most tokens in a compound */
    uint64_t effort;         /* give up after looking at so many transitions */
};

/* A zeroed one is empty. */
struct anchors {
    id_vector tests;
    uint64_t cost;
    /* What a path may read before its first anchor. */
    VECTOR(bool) before; /* by test */
    bool reads_before, reads_anything;
    uint32_t reach;   /* in tokens other than spaces, or NONE for any number */
    uint32_t longest; /* in one step */
};

/* Chooses a cheap cut. False if there is none. */
bool anchors_choose(struct anchors *anchors, const struct program *program,
                    const struct anchor_costs *costs);
/* Reads backwards from an anchor at token `at` for as long as the grammar could have come that way,
 * and sets the first token that a match could start on. False if that may lie before `floor`. */
bool anchors_find_start(const struct anchors *anchors, struct cursor *cursor,
                        const struct tokens *tokens, uint32_t floor, uint32_t at, uint32_t *start);
void anchors_free(struct anchors *anchors);

#endif
