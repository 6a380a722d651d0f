#include "corpus/matcher.h"

#include "cascade/cascade.h"

enum { ENOUGH_CANDIDATES = 1 << 15 };

void matcher_start(struct matcher *matcher, struct view *view, struct tokens tokens, uint32_t first,
                   uint32_t end)
{
    const struct query *query = matcher->query;
    if (matcher->generation != view_generation(view)) {
        matcher_free(matcher);
    }
    matcher->view = view;
    matcher->generation = view_generation(view);
    if (query->cascade != NULL && matcher->runner == NULL) {
        matcher->runner =
            cascade_runner_new(query->cascade, view_vocabulary(view), view_glossary(view));
    } else if (query->cascade == NULL && matcher->cursor == NULL) {
        matcher->cursor = cursor_new(query->program, view_glossary(view));
    }
    matcher->search = (struct search){.tokens = tokens, .next = first, .to = end};
}

/* A cascade is run on all the tokens, and only the matches that start in the search are kept. */
static enum search_status run_cascade(struct matcher *matcher, struct match_list *found,
                                      struct error *error)
{
    struct search *search = &matcher->search;
    size_t kept = found->matches.count;
    if (!cascade_run(matcher->runner, search->tokens, 0, found, error)) {
        return SEARCH_FAILED;
    }
    bool settled = cascade_settled(matcher->runner) >= search->to;
    for (size_t i = kept; settled && i < found->matches.count; i++) {
        struct match match = found->matches.items[i];
        if (match.start >= search->next && match.start < search->to) {
            match.origin = match.start;
            found->matches.items[kept++] = match;
        }
    }
    found->matches.count = kept;
    return settled ? SEARCH_DONE : SEARCH_NEEDS_TEXT;
}

enum search_status matcher_run(struct matcher *matcher, const struct way_back *way, bool all,
                               struct match_list *found, struct error *error)
{
    size_t first = found->matches.count;
    matcher->search.enough = all ? 0 : ENOUGH_CANDIDATES;
    enum search_status status =
        matcher->runner != NULL ? run_cascade(matcher, found, error)
                                : cursor_search(matcher->cursor, &matcher->search, found, error);
    for (size_t i = first; i < found->matches.count; i++) {
        scale_match(way, &found->matches.items[i]);
    }
    return lookup_check(&view_glossary(matcher->view)->lookup, error) ? status : SEARCH_FAILED;
}

static bool touches(const void *runner, uint32_t token)
{
    return cascade_touches(runner, token);
}

struct later_steps matcher_steps(const struct matcher *matcher)
{
    return (struct later_steps){matcher->runner != NULL ? touches : NULL, matcher->runner};
}

void matcher_free(struct matcher *matcher)
{
    cursor_free(matcher->cursor);
    cascade_runner_free(matcher->runner);
    matcher->cursor = NULL;
    matcher->runner = NULL;
}
