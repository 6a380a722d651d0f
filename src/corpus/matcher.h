/* A query at work on one thread: a cursor for a grammar, or a runner for a cascade. It gives
 * candidates on the scale of scale.h. Start from `{.query = …}`. */
#ifndef LACIS_CORPUS_MATCHER_H
#define LACIS_CORPUS_MATCHER_H

#include "corpus/query.h"
#include "corpus/window.h"

struct matcher {
    const struct query *query;
    struct view *view;
    uint64_t generation; /* of its glossary */
    struct cursor *cursor;
    struct cascade_runner *runner;
    struct search search;
};

/* Call after each reading of the view. The search is from token `first` to before `end`. */
void matcher_start(struct matcher *matcher, struct view *view, struct tokens tokens, uint32_t first,
                   uint32_t end);
/* Appends some candidates, or with `all` all of them. */
enum search_status matcher_run(struct matcher *matcher, const struct way_back *way, bool all,
                               struct match_list *found, struct error *error);
/* What the last run did to the tokens. */
struct later_steps matcher_steps(const struct matcher *matcher);
/* The matcher may start again afterwards. */
void matcher_free(struct matcher *matcher);

#endif
