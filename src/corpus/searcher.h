/* One thread's share of a search: it finds the candidates that start in one chunk at a time, and
 * reads as far beyond the chunk as they need. */
#ifndef LACIS_CORPUS_SEARCHER_H
#define LACIS_CORPUS_SEARCHER_H

#include "corpus/asides.h"
#include "corpus/probe.h"

struct searcher {
    struct chunk chunk;
    struct window window;
    struct matcher matcher;
    struct asides asides;
    struct probe probe;
    bool was_read; /* the matcher is at work on the window as it is */

    struct match_list found; /* on the scale of scale.h */
    enum search_status status;
    struct error error;
};

void searcher_start(struct searcher *searcher, const struct query *query);
/* Fills `found` and `asides.found` for `chunk`, maybe on a guess. */
void searcher_run(struct searcher *searcher);
/* For the chunk whose turn has come: searches it again if the guess was wrong. */
void searcher_confirm(struct searcher *searcher);
/* When `status` is SEARCH_PAUSED, fills `found` with the next candidates. */
void searcher_go_on(struct searcher *searcher);
/* When `status` is SEARCH_FAILED: about where, in the document. */
uint64_t searcher_offset(const struct searcher *searcher);
/* When `status` is SEARCH_DONE, lets the next chunk go on from this one. */
void searcher_hand_on(struct searcher *searcher);
/* Forgets all that points into an index, which may then be closed. */
void searcher_leave_indexes(struct searcher *searcher);
void searcher_free(struct searcher *searcher);

#endif
