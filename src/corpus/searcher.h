/* One thread's share of a search: it finds the candidates that start in one chunk at a time, and
 * reads as far beyond the chunk as they need. */
#ifndef LACIS_CORPUS_SEARCHER_H
#define LACIS_CORPUS_SEARCHER_H

#include "corpus/chunker.h"
#include "corpus/query.h"
#include "corpus/scale.h"

/* Start from `{.query = …}`. */
struct searcher {
    const struct query *query;
    struct view *view;
    struct cursor *cursor;
    struct cascade_runner *runner;

    struct chunk chunk;
    struct passage window; /* the chunk, its margin, and `ahead` bytes more */
    size_t ahead;
    bool viewed; /* the view and the search are of the window as it is */
    struct search search;
    uint64_t next; /* the position to search from */

    struct match_list found; /* on the scale of scale.h */
    enum search_status status;
    struct error error;
};

/* Cuts the chunk that starts at `from`. */
void searcher_take(struct searcher *searcher, struct chunker *chunker, uint64_t from);
/* Fills `found`. When `status` is SEARCH_PAUSED, another call gives the next candidates. */
void searcher_run(struct searcher *searcher);
void searcher_free(struct searcher *searcher);

#endif
