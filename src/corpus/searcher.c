#include "corpus/searcher.h"

#include "base/limit.h"
#include "cascade/cascade.h"

enum {
    FIRST_AHEAD = 1 << 13,
    ENOUGH_CANDIDATES = 1 << 15,
    MEMORY_PER_BYTE = 16, /* what holding one byte of text costs, in copies and tokens */
    SMALLEST_LIMIT = 1 << 20,
    CASCADE_CLEARANCE = 256, /* tokens that a cascade must have seen after a match */
};

void searcher_take(struct searcher *searcher, struct chunker *chunker, uint64_t from)
{
    searcher->chunk = chunker_cut(chunker, from, &searcher->window);
    searcher->ahead = FIRST_AHEAD;
    searcher->viewed = false;
    searcher->next = scale_position(from);
}

static void drop_matcher(struct searcher *searcher)
{
    if (searcher->cursor != NULL) {
        cursor_free(searcher->cursor);
    }
    if (searcher->runner != NULL) {
        cascade_runner_free(searcher->runner);
    }
    searcher->cursor = NULL;
    searcher->runner = NULL;
}

static void make_matcher(struct searcher *searcher)
{
    const struct query *query = searcher->query;
    struct glossary *glossary = view_glossary(searcher->view);
    if (query->cascade != NULL && searcher->runner == NULL) {
        searcher->runner =
            cascade_runner_new(query->cascade, view_vocabulary(searcher->view), glossary);
    } else if (query->cascade == NULL && searcher->cursor == NULL) {
        searcher->cursor = cursor_new(query->program, glossary);
    }
}

static struct scale scale_of(const struct searcher *searcher)
{
    return (struct scale){searcher->view, searcher->window.offset};
}

static enum search_status view_window(struct searcher *searcher)
{
    const struct chunk *chunk = &searcher->chunk;
    bool ends = chunker_copy(chunk->chunker, &searcher->window, chunk->to + searcher->ahead);
    if (language_has_graphs(searcher->query->language)) {
        drop_matcher(searcher);
    }
    if (!view_read_passage(searcher->view, &searcher->window, ends, &searcher->error)) {
        return SEARCH_FAILED;
    }
    struct scale scale = scale_of(searcher);
    struct tokens tokens = view_tokens(searcher->view);
    uint64_t end = chunk->last ? UINT64_MAX : scale_position(chunk->to);
    if (!ends && scale_start(scale, tokens.count) < end) {
        return SEARCH_NEEDS_TEXT;
    }
    searcher->search = (struct search){.tokens = tokens,
                                       .next = scale_find(scale, searcher->next),
                                       .to = scale_find(scale, end),
                                       .enough = ENOUGH_CANDIDATES};
    make_matcher(searcher);
    searcher->viewed = true;
    return SEARCH_DONE;
}

/* A cascade is run on the whole window, and only the chunk's own matches are kept. */
static enum search_status run_cascade(struct searcher *searcher)
{
    struct search *search = &searcher->search;
    struct match_list *found = &searcher->found;
    bool done = cascade_run(searcher->runner, search->tokens, 0, found, &searcher->error);
    size_t kept = 0;
    for (size_t i = 0; done && i < found->matches.count; i++) {
        struct match match = found->matches.items[i];
        if (match.start >= search->next && match.start < search->to) {
            match.origin = match.start;
            found->matches.items[kept++] = match;
        }
    }
    found->matches.count = kept;
    if (kept > 0 && !search->tokens.ends_text &&
        vector_last(&found->matches).end + CASCADE_CLEARANCE > search->tokens.count) {
        found->matches.count = 0;
        return SEARCH_NEEDS_TEXT;
    }
    return done ? SEARCH_DONE : SEARCH_FAILED;
}

static enum search_status search_window(struct searcher *searcher)
{
    struct match_list *found = &searcher->found;
    size_t first = found->matches.count;
    enum search_status status =
        searcher->runner != NULL
            ? run_cascade(searcher)
            : cursor_search(searcher->cursor, &searcher->search, found, &searcher->error);
    struct scale scale = scale_of(searcher);
    for (size_t i = first; i < found->matches.count; i++) {
        scale_match(scale, &found->matches.items[i]);
    }
    searcher->next = scale_start(scale, MIN(searcher->search.next, searcher->search.tokens.count));
    return lookup_check(&view_glossary(searcher->view)->lookup, &searcher->error) ? status
                                                                                  : SEARCH_FAILED;
}

/* Later chunks grow too, or each of them might read the same long stretch again. */
static bool look_further(struct searcher *searcher)
{
    size_t limit = limit_memory(searcher->query->options.memory) / MEMORY_PER_BYTE;
    limit = MAX(limit, SMALLEST_LIMIT);
    if (searcher->ahead >= limit) {
        return error_set(&searcher->error, ERROR_LIMIT,
                         "a token or a match from here depends on more than %zu MiB of text; "
                         "--memory raises that limit",
                         limit >> 20);
    }
    searcher->ahead = MIN(searcher->ahead * 4, limit);
    searcher->viewed = false;
    chunker_widen(searcher->chunk.chunker, searcher->ahead);
    return true;
}

void searcher_run(struct searcher *searcher)
{
    if (searcher->view == NULL) {
        searcher->view = view_new(searcher->query->language);
    }
    match_list_clear(&searcher->found);
    do {
        searcher->status = searcher->viewed ? SEARCH_DONE : view_window(searcher);
        if (searcher->status == SEARCH_DONE) {
            searcher->status = search_window(searcher);
        }
        if (searcher->status == SEARCH_NEEDS_TEXT && !look_further(searcher)) {
            searcher->status = SEARCH_FAILED;
        }
    } while (searcher->status == SEARCH_NEEDS_TEXT);
}

void searcher_free(struct searcher *searcher)
{
    drop_matcher(searcher);
    view_free(searcher->view);
    passage_free(&searcher->window);
    match_list_free(&searcher->found);
}
