/* A search goes on after each match, so where it enters a share depends on all the text before.
 * But two searches soon fall into step. A worker therefore guesses the entry by starting a little
 * early; the guess is checked when its turn comes, and the share is done again if it was wrong. */
#include "language/rewrite_text.h"

#include "base/parallel.h"
#include "match/program/program.h"

enum { SHARE = 1 << 18, RUN_UP = 1 << 10, MARGIN = 1 << 12 };
/* How far before a share the search can see the brace that opened a tag. */
enum { LOOK_BACK = 1 << 16 };

#define LARGEST_WINDOW ((size_t)1 << 31)

struct worker {
    struct vocabulary vocabulary;
    struct glossary glossary;
    struct tokeniser tokeniser;
    struct token_list tokens;
    struct rewriter *rewriter;
    struct edit_list edits;
    size_t entry, next, to;
    bool guessing, failed;
    struct error error;
};

struct rewrite_job {
    const struct text_rewriting *rewriting;
    struct worker *workers;
    size_t taken;   /* where the next share starts */
    size_t reached; /* where the delivered search stands */
    bool started, failed;
    struct error *error;
};

static size_t character_start(struct span text, size_t at)
{
    while (at < text.size && utf8_continues(text.data[at])) {
        at++;
    }
    return MIN(at, text.size);
}

/* A tag never spans lines, so the search stops at a line's start. */
static bool is_in_braces(struct span text, size_t at)
{
    while (at-- > 0 && text.data[at] != '\n') {
        if (text.data[at] == '{' || text.data[at] == '}') {
            return text.data[at] == '{';
        }
    }
    return false;
}

/* Tokenises from the start of the word that `next` is in. */
static void cut_tokens(struct worker *worker, struct rewrite *rewrite)
{
    const struct tokeniser *tokeniser = &worker->tokeniser;
    struct token_list *tokens = &worker->tokens;
    size_t at = rewrite->next;
    while (tokeniser_joins(tokeniser, rewrite->text, at)) {
        at = utf8_back(rewrite->text, at);
    }
    at -= at == 1 && rewrite->text.data[0] == ' '; /* {^} holds after a first space too */
    tokens->types.count = tokens->starts.count = 0;
    tokenise_from(tokeniser, rewrite->text, at, tokens);
    if (rewrite->ends_text || tokens->types.count == 0) {
        vector_push(&tokens->starts, (uint32_t)rewrite->text.size);
    } else {
        tokens->types.count--; /* it may go on */
    }
    rewrite->tokens = tokens;
    rewrite->starts_text &= at == 0;
    rewrite->in_braces = is_in_braces(rewrite->text, rewrite->next);
}

/* Searches from the worker's `next` to `to`, through a window that widens as matches need it. */
static bool search_to(struct worker *worker, struct span text, size_t to)
{
    enum search_status status = SEARCH_NEEDS_TEXT;
    for (size_t margin = MARGIN; status == SEARCH_NEEDS_TEXT; margin *= 2) {
        if (margin > LARGEST_WINDOW) {
            return error_set(&worker->error, ERROR_LIMIT, "a match runs on for more than 2 GiB");
        }
        size_t base = character_start(text, worker->next - MIN(worker->next, LOOK_BACK));
        size_t end = character_start(text, to + margin);
        struct rewrite rewrite = {.text = span_slice(text, base, end),
                                  .starts_text = base == 0,
                                  .ends_text = end == text.size,
                                  .next = worker->next - base,
                                  .to = to - base};
        cut_tokens(worker, &rewrite);
        size_t first = worker->edits.edits.count;
        status = rewriter_run(worker->rewriter, &rewrite, &worker->edits, &worker->error);
        for (size_t i = first; i < worker->edits.edits.count; i++) {
            worker->edits.edits.items[i].from += base;
            worker->edits.edits.items[i].to += base;
        }
        worker->next = rewrite.next + base;
    }
    return status != SEARCH_FAILED;
}

static void search_share(struct worker *worker, struct span text, size_t entry)
{
    edit_list_clear(&worker->edits);
    worker->entry = worker->next = entry;
    worker->failed = (entry < worker->to || text.size == 0) && !search_to(worker, text, worker->to);
}

static bool take(void *context, size_t rank)
{
    struct rewrite_job *job = context;
    const struct text_rewriting *rewriting = job->rewriting;
    if (job->started && job->taken == rewriting->text.size) {
        return false;
    }
    struct worker *worker = &job->workers[rank];
    worker->guessing = job->started && rewriting->threads > 1;
    worker->entry = rewriting->threads > 1 ? job->taken : job->reached;
    worker->to = job->taken = character_start(
        rewriting->text, job->taken + (rewriting->share > 0 ? rewriting->share : SHARE));
    job->started = true;
    return true;
}

static void work(void *context, size_t rank)
{
    struct rewrite_job *job = context;
    struct worker *worker = &job->workers[rank];
    struct span text = job->rewriting->text;
    if (worker->rewriter == NULL) {
        const struct program *program = job->rewriting->program;
        worker->glossary = glossary_start(program->lexicon, &worker->vocabulary);
        worker->tokeniser = rewriter_tokeniser(program, &worker->vocabulary);
        worker->rewriter = rewriter_new(program, &worker->glossary);
    }
    size_t entry = worker->entry;
    if (worker->guessing) {
        worker->next = character_start(text, entry - MIN(entry, RUN_UP));
        entry = search_to(worker, text, entry) ? worker->next : entry;
    }
    search_share(worker, text, entry);
}

static bool deliver(void *context, size_t rank)
{
    struct rewrite_job *job = context;
    struct worker *worker = &job->workers[rank];
    if (worker->entry != job->reached) {
        search_share(worker, job->rewriting->text, job->reached);
    }
    if (worker->failed) {
        *job->error = worker->error;
        job->failed = true;
        return false;
    }
    for (size_t i = 0; i < worker->edits.edits.count; i++) {
        job->rewriting->accept(job->rewriting->context, &worker->edits.edits.items[i]);
    }
    job->reached = worker->next;
    return true;
}

bool rewrite_text(const struct text_rewriting *rewriting, struct error *error)
{
    struct rewrite_job job = {.rewriting = rewriting, .error = error};
    job.workers = memory_zeroed(rewriting->threads, sizeof *job.workers);
    parallel_run(&(struct parallel_jobs){&job, take, work, deliver}, rewriting->threads);
    for (size_t rank = 0; rank < rewriting->threads; rank++) {
        struct worker *worker = &job.workers[rank];
        rewriter_free(worker->rewriter);
        glossary_free(&worker->glossary);
        vocabulary_free(&worker->vocabulary);
        token_list_free(&worker->tokens);
        edit_list_free(&worker->edits);
    }
    free(job.workers);
    return !job.failed;
}
