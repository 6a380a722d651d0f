/* Searches a chunk of an index only round its anchors.
 *
 * From each anchor it reads backwards to where a match could start, but never into what it has
 * searched: a path that comes from further back passes the anchor before, so it was found from
 * there. The chunk's end counts as an anchor, for the sake of those in later chunks. */
#ifndef LACIS_CORPUS_PROBE_H
#define LACIS_CORPUS_PROBE_H

#include "corpus/matcher.h"

/* All are positions. Start from `{.done = …}`, the chunk's first. */
struct probe {
    uint64_t done;     /* no match is left that starts before it */
    uint64_t from, to; /* what the matcher is at work on, if `active` */
    bool active;
};

/* Appends some candidates. After SEARCH_PAUSED, another call gives the next. */
enum search_status probe_run(struct probe *probe, struct window *window, struct matcher *matcher,
                             struct match_list *found, struct error *error);

#endif
