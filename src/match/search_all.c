#include "match/search_all.h"

#include "base/parallel.h"
#include "match/program.h"

/* A text of one stretch pays for no second thread, nor for the tables that it would fill. */
enum { STRETCH = 1 << 15, BATCH = 512, QUOTED_TOKENS = 12 };

struct worker {
    struct glossary glossary;
    struct cursor *cursor;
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
    uint64_t covered; /* as of the last stretch delivered */
    struct error *error;
    bool failed;
};

static bool take(void *context, size_t number)
{
    struct team *team = context;
    struct search *search = &team->workers[number].search;
    search->tokens = team->whole->tokens;
    search->next = team->next;
    search->to = team->next += MIN(search->tokens.count - team->next, STRETCH);
    return search->next < search->to;
}

/* With others at work, a stretch is searched to its end before its turn comes, unless it has so
 * many matches that it had better wait. */
static void work(void *context, size_t number)
{
    const struct team *team = context;
    struct worker *worker = &team->workers[number];
    if (worker->cursor == NULL) {
        worker->glossary = glossary_start(team->whole->program->lexicon, team->whole->vocabulary);
        worker->cursor = cursor_new(team->whole->program, &worker->glossary);
    }
    worker->search.enough = team->whole->threads > 1 ? (size_t)4 * STRETCH : BATCH;
    worker->status = cursor_search(worker->cursor, &worker->search, &worker->found, &worker->error);
}

static void report_failure(struct team *team, const struct worker *worker)
{
    const struct tokens *tokens = &team->whole->tokens;
    struct buffer words = {0};
    uint32_t at = worker->search.next;
    for (uint32_t i = at; i < tokens->count && i - at < QUOTED_TOKENS; i++) {
        buffer_add(&words, vocabulary_text(team->whole->vocabulary, tokens->types[i]));
    }
    error_describe(team->error, worker->error.kind, "%s, at token %u (\"%s\")",
                   worker->error.message, at, buffer_string(&words));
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
    }
    free(team.workers);
    selector_free(&team.selector);
    return !team.failed;
}
