#include "match/search_all.h"

#include "base/parallel.h"
#include "match/program/program.h"

/* In tokens, except for the matches of a BATCH. */
enum { STRETCH = 1 << 15, LOOK_AHEAD = 1024, BATCH = 512, QUOTED_TOKENS = 12 };

struct worker {
    struct glossary glossary;
    struct cursor *cursor;
    uint32_t next, to; /* in the whole text */
    id_vector window;
    struct search search;
    struct match_list found;
    enum search_status status;
    struct error error;
};

struct team {
    const struct whole_search *whole;
    struct worker *workers;
    struct selector selector;
    uint32_t next;
    /* It grows with what a search reads beyond its own tokens, so that a gap stays linear. */
    _Atomic uint32_t stretch;
    uint64_t covered; /* as of the last stretch delivered */
    struct error *error;
    bool failed;
};

static bool take(void *context, size_t number)
{
    struct team *team = context;
    struct worker *worker = &team->workers[number];
    worker->next = team->next;
    uint32_t stretch = team->stretch;
    worker->to = team->next += MIN(team->whole->tokens.count - team->next, stretch);
    return worker->next < worker->to;
}

/* The window starts a token early, for {^} to see a first space. */
static bool open_window(const struct whole_search *whole, struct worker *worker, uint64_t beyond)
{
    struct search *search = &worker->search;
    uint32_t first = worker->next - (worker->next > 0);
    uint32_t end = (uint32_t)MIN(whole->tokens.count, worker->to + beyond);
    search->tokens = (struct tokens){NULL, end - first, first == 0 && whole->tokens.starts_text,
                                     end == whole->tokens.count};
    search->base = first;
    search->next = worker->next - first;
    search->to = worker->to - first;
    if (whole->tokens.types != NULL) {
        search->tokens.types = whole->tokens.types + first;
        return true;
    }
    search->tokens.types = vector_reserve(&worker->window, end - first);
    return whole->fetch(whole->source, first, end - first, worker->window.items, &worker->error);
}

/* With others at work, a stretch is searched to its end before its turn comes, unless it has so
 * many matches that it had better wait. */
static void work(void *context, size_t number)
{
    const struct whole_search *whole = ((const struct team *)context)->whole;
    struct worker *worker = &((const struct team *)context)->workers[number];
    if (worker->cursor == NULL) {
        worker->glossary = glossary_start(whole->program->lexicon, whole->vocabulary);
        worker->cursor = cursor_new(whole->program, &worker->glossary);
    }
    worker->search.enough = whole->threads > 1 ? (size_t)4 * STRETCH : BATCH;
    bool open = worker->status == SEARCH_PAUSED;
    uint64_t beyond = LOOK_AHEAD;
    do {
        if (!open && !open_window(whole, worker, beyond)) {
            worker->search.tokens.count = 0;
            worker->status = SEARCH_FAILED;
            return;
        }
        worker->status =
            cursor_search(worker->cursor, &worker->search, &worker->found, &worker->error);
        worker->next = (uint32_t)worker->search.base + worker->search.next;
        beyond = 4 * (worker->search.tokens.count - worker->search.to + (uint64_t)LOOK_AHEAD);
        open = false;
    } while (worker->status == SEARCH_NEEDS_TEXT);
}

static void report_failure(struct team *team, const struct worker *worker)
{
    const struct tokens *tokens = &worker->search.tokens;
    struct buffer words = {0};
    uint32_t at = worker->search.next;
    for (uint32_t i = at; i < tokens->count && i - at < QUOTED_TOKENS; i++) {
        buffer_add(&words, vocabulary_text(team->whole->vocabulary, tokens->types[i]));
    }
    *team->error = worker->error;
    if (words.size > 0) {
        error_describe(team->error, worker->error.kind, "%s, at token %u (\"%s\")",
                       worker->error.message, worker->next, buffer_string(&words));
    }
    buffer_free(&words);
    team->failed = true;
}

static bool deliver(void *context, size_t number)
{
    struct team *team = context;
    struct worker *worker = &team->workers[number];
    for (;;) {
        if (worker->status == SEARCH_FAILED) {
            report_failure(team, worker);
            return false;
        }
        uint32_t beyond = worker->search.tokens.count - worker->search.to;
        if (beyond > team->stretch) {
            team->stretch = beyond;
        }
        bool goes_on = selector_add(&team->selector, &worker->found);
        match_list_clear(&worker->found);
        team->covered = worker->search.covered = MAX(team->covered, worker->search.covered);
        if (!goes_on || worker->status == SEARCH_DONE) {
            return goes_on;
        }
        work(team, number);
    }
}

bool search_all(const struct whole_search *search, struct error *error)
{
    struct team team = {.whole = search,
                        .stretch = STRETCH,
                        .workers = memory_zeroed(search->threads, sizeof *team.workers),
                        .selector = {.options = &search->program->options, .sink = search->sink},
                        .error = error};
    parallel_run(&(struct parallel_jobs){&team, take, work, deliver}, search->threads);
    if (!team.failed) {
        selector_finish(&team.selector);
    }
    if (team.selector.thinned) {
        warnings_add(
            &search->program->options.warnings,
            "%s: as in Unitex, all matches with weights keeps only the first and the last of the "
            "equally heavy paths from a token; 'lacis find --match all' lists every one",
            search->program->grammar->name);
    }
    for (size_t i = 0; i < search->threads; i++) {
        cursor_free(team.workers[i].cursor);
        glossary_free(&team.workers[i].glossary);
        match_list_free(&team.workers[i].found);
        vector_free(&team.workers[i].window);
    }
    free(team.workers);
    selector_free(&team.selector);
    return !team.failed;
}
