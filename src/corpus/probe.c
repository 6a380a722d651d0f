#include "corpus/probe.h"

enum {
    FIRST_BACK = 16,         /* positions */
    FIRST_AHEAD = 32,        /* bytes */
    NEAR = 8,                /* anchors so close are searched together, */
    LONGEST_GROUP = 1 << 12, /* up to so many positions */
    FAR_AHEAD = 1 << 10,
};

static uint64_t end_of_chunk(const struct window *window)
{
    return window->chunk.end_block * INDEX_BLOCK;
}

/* Goes on from token `next`, if that is in the part. */
static bool read_part(const struct probe *probe, struct window *window, struct matcher *matcher,
                      uint32_t next, struct error *error)
{
    while (!window_read_part(window, probe->from, probe->to)) {
        if (!window_widen(window, error)) {
            return false;
        }
    }
    matcher_start(matcher, window->view, window->tokens, MAX(window->first, next), window->end);
    return true;
}

/* Leaves the probe inactive if there is nothing more to search. */
static bool start_part(struct probe *probe, struct window *window, struct matcher *matcher,
                       struct error *error)
{
    const struct search_plan *plan = window->chunk.plan;
    const struct anchors *anchors = &plan->anchors;
    uint64_t end = end_of_chunk(window);
    uint64_t anchor = plan_next_anchor(plan, probe->done, end);
    if (probe->done == end || (anchor == end && (!anchors->reads_before || window->chunk.last))) {
        return true;
    }
    probe->to = anchor;
    for (uint64_t limit = MIN(anchor + 1, end), next = anchor; next < limit;) {
        probe->to = next + 1;
        limit = MIN(MIN(probe->to + NEAR, anchor + LONGEST_GROUP), end);
        next = plan_next_anchor(plan, probe->to, limit);
    }
    window->ahead = FIRST_AHEAD;
    for (uint64_t back = anchors->reads_before ? FIRST_BACK : 0;; back *= 4) {
        probe->from = anchor - MIN(back, anchor - probe->done);
        if (!read_part(probe, window, matcher, 0, error)) {
            return false;
        }
        if (anchors_find_start(anchors, matcher->cursor, &window->tokens, window->first,
                               token_reader_token_at(&window->reader, anchor),
                               &matcher->search.next) ||
            probe->from == probe->done) {
            probe->active = true;
            return true;
        }
    }
}

/* What is read a long way ahead is searched too, or each anchor in it might read it again. */
static bool look_further(struct probe *probe, struct window *window, struct matcher *matcher,
                         struct error *error)
{
    if (window->ahead >= FAR_AHEAD) {
        probe->to = MIN(probe->to + window->ahead / 2, end_of_chunk(window));
    }
    return window_widen(window, error) &&
           read_part(probe, window, matcher, matcher->search.next, error);
}

enum search_status probe_run(struct probe *probe, struct window *window, struct matcher *matcher,
                             struct match_list *found, struct error *error)
{
    for (;;) {
        if (!probe->active && !start_part(probe, window, matcher, error)) {
            return SEARCH_FAILED;
        }
        if (!probe->active) {
            return SEARCH_DONE;
        }
        enum search_status status = matcher_run(matcher, &window->way, false, found, error);
        if (status == SEARCH_DONE) {
            probe->done = probe->to;
            probe->active = false;
        } else if (status != SEARCH_NEEDS_TEXT) {
            return status;
        } else if (!look_further(probe, window, matcher, error)) {
            return SEARCH_FAILED;
        }
    }
}
