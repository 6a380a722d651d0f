#include "corpus/pipeline.h"

#include "base/parallel.h"
#include "cascade/cascade.h"
#include "corpus/delivery.h"
#include "corpus/searcher.h"
#include "language/coverage.h"

#include <inttypes.h>

struct pipeline {
    const struct query *query;
    struct pipeline_options options;
    struct searcher *searchers; /* one for each thread */
    struct coverage coverage;
};

struct pipeline_pass {
    struct pipeline *pipeline;
    /* Of whoever takes a job. */
    const struct input *inputs;
    size_t input_count, opened;
    struct chunker *cutting;
    VECTOR(struct search_plan *) plans;
    /* Of whoever delivers one. */
    struct delivery delivery;
    uint64_t unreadable, done;
    bool failed;
    /* The open documents, oldest first. */
    pthread_mutex_t lock;
    struct chunker *oldest, *newest;
};

struct pipeline *pipeline_new(const struct query *query, const struct pipeline_options *options)
{
    struct pipeline *pipeline = memory_zeroed(1, sizeof *pipeline);
    pipeline->query = query;
    pipeline->options = *options;
    pipeline->options.threads = MAX(options->threads, 1);
    if (query->cascade != NULL && cascade_needs_whole_text(query->cascade)) {
        pipeline->options.chunk_size = CHUNK_WHOLE;
    }
    pipeline->searchers = memory_zeroed(pipeline->options.threads, sizeof(struct searcher));
    for (size_t i = 0; i < pipeline->options.threads; i++) {
        searcher_start(&pipeline->searchers[i], query);
    }
    pipeline->coverage.judged = !query->uses_dictionaries;
    return pipeline;
}

void pipeline_free(struct pipeline *pipeline)
{
    if (pipeline == NULL) {
        return;
    }
    for (size_t i = 0; i < pipeline->options.threads; i++) {
        searcher_free(&pipeline->searchers[i]);
    }
    coverage_free(&pipeline->coverage);
    free(pipeline->searchers);
    free(pipeline);
}

static void open_next(struct pipeline_pass *run)
{
    const struct pipeline_options *options = &run->pipeline->options;
    const struct input *input = &run->inputs[run->opened++];
    run->cutting =
        chunker_open(input, &options->source,
                     window_chunk_size(run->pipeline->query->language, input, options->chunk_size));
    pthread_mutex_lock(&run->lock);
    *(run->oldest != NULL ? &run->newest->next : &run->oldest) = run->cutting;
    run->newest = run->cutting;
    pthread_mutex_unlock(&run->lock);
}

static void close_oldest(struct pipeline_pass *run)
{
    pthread_mutex_lock(&run->lock);
    struct chunker *chunker = run->oldest;
    run->oldest = chunker->next;
    pthread_mutex_unlock(&run->lock);
    chunker_close(chunker);
}

/* NULL unless the next chunk is of an index, and only a grammar needs its tokens. */
static const struct search_plan *plan_for(struct pipeline_pass *run, const struct chunker *chunker)
{
    const struct query *query = run->pipeline->query;
    const struct stored_document *stored = window_stored_tokens(chunker->input);
    if (stored == NULL || stored->block_count == 0 || query->program == NULL ||
        run->delivery.sink->read != NULL) {
        return NULL;
    }
    const struct index_segment *segment =
        index_segment_of(stored->index, chunker_next_block(chunker));
    if (run->plans.count == 0 || vector_last(&run->plans)->segment != segment) {
        unsigned rarity = run->pipeline->options.rarity;
        struct search_plan *plan = plan_new(stored->index, segment, query->program,
                                            rarity > 0 ? rarity : PLAN_USUAL_RARITY);
        vector_push(&run->plans, plan);
    }
    return vector_last(&run->plans);
}

static bool take(void *context, size_t worker)
{
    struct pipeline_pass *run = context;
    if (run->cutting == NULL && run->opened == run->input_count) {
        return false;
    }
    if (run->cutting == NULL) {
        open_next(run);
    }
    struct searcher *searcher = &run->pipeline->searchers[worker];
    searcher->chunk = chunker_cut(run->cutting, plan_for(run, run->cutting));
    run->cutting = searcher->chunk.last ? NULL : run->cutting;
    return true;
}

static void work(void *context, size_t worker)
{
    const struct pipeline_pass *run = context;
    struct searcher *searcher = &run->pipeline->searchers[worker];
    if (!chunk_is_left_out(&searcher->chunk)) {
        searcher_run(searcher);
    }
}

static bool report_unreadable(struct pipeline_pass *run, const struct chunker *chunker)
{
    const struct warnings *unreadable = &run->pipeline->options.unreadable;
    run->unreadable++;
    if (unreadable->report == NULL) {
        *run->delivery.error = chunker->error;
        run->failed = true;
        return false;
    }
    unreadable->report(unreadable->context, chunker->error.message);
    return true;
}

static void deliver_words(const struct sink *sink, const struct window *window)
{
    if (sink->read != NULL) {
        sink->read(sink->context,
                   &(struct stretch){window->tokens, window->first, window->end, window->chunk.to,
                                     window->chunk.last, view_glossary(window->view), window->way});
    }
}

static bool deliver_candidates(struct pipeline_pass *run, struct searcher *searcher)
{
    struct delivery *delivery = &run->delivery;
    searcher_confirm(searcher);
    if (searcher->status != SEARCH_FAILED) {
        deliver_words(delivery->sink, &searcher->window);
        delivery_add_asides(delivery, &searcher->asides.found);
    }
    for (; searcher->status != SEARCH_FAILED; searcher_go_on(searcher)) {
        if (!delivery_add(delivery, &searcher->found)) {
            return false;
        }
        if (searcher->status == SEARCH_DONE) {
            searcher_hand_on(searcher);
            return true;
        }
    }
    *delivery->error = searcher->error;
    run->failed = true;
    uint64_t line = delivery_line(delivery, searcher_offset(searcher));
    return line > 0 &&
           error_within(delivery->error, "%s:%" PRIu64, delivery->chunker->document.name, line);
}

static bool deliver_chunk(struct pipeline_pass *run, struct searcher *searcher)
{
    struct delivery *delivery = &run->delivery;
    const struct chunk *chunk = &searcher->chunk;
    bool going = (!chunk->first || delivery_begin(delivery, chunk->chunker)) &&
                 deliver_candidates(run, searcher) && delivery_pass(delivery, chunk);
    if (run->failed || delivery->reply == SINK_FAILED) {
        return false;
    }
    if (searcher->window.stored == NULL) {
        coverage_add(&run->pipeline->coverage, searcher->window.view,
                     run->pipeline->query->language);
    }
    if (going && !chunk->last) {
        return true;
    }
    bool failed = going && chunk_has_failed(chunk);
    return (!failed || report_unreadable(run, chunk->chunker)) && delivery_end(delivery, failed);
}

static bool deliver(void *context, size_t worker)
{
    struct pipeline_pass *run = context;
    struct searcher *searcher = &run->pipeline->searchers[worker];
    const struct chunk *chunk = &searcher->chunk;
    if (chunk_is_left_out(chunk) ? !report_unreadable(run, chunk->chunker)
                                 : !deliver_chunk(run, searcher)) {
        return false;
    }
    uint64_t done = run->done + chunk->consumed;
    if (chunk->last) {
        run->done = done;
        close_oldest(run);
    }
    const struct progress *progress = &run->pipeline->options.progress;
    return progress->report == NULL || progress->report(progress->context, done);
}

bool pipeline_run(struct pipeline *pipeline, const struct input *inputs, size_t count,
                  const struct sink *sink, struct pipeline_totals *totals, struct error *error)
{
    struct pipeline_pass run = {
        .pipeline = pipeline,
        .inputs = inputs,
        .input_count = count,
        .delivery = {.sink = sink, .error = error, .selector.options = &pipeline->query->options},
        .lock = PTHREAD_MUTEX_INITIALIZER};
    parallel_run(&(struct parallel_jobs){&run, take, work, deliver}, pipeline->options.threads);
    while (run.oldest != NULL) {
        close_oldest(&run);
    }
    for (size_t i = 0; i < run.plans.count; i++) {
        plan_free(run.plans.items[i]);
    }
    vector_free(&run.plans);
    for (size_t i = 0; i < pipeline->options.threads; i++) {
        searcher_leave_indexes(&pipeline->searchers[i]);
    }
    coverage_judge(&pipeline->coverage, pipeline->query->language);
    *totals = (struct pipeline_totals){run.delivery.occurrences, run.unreadable};
    delivery_free(&run.delivery);
    return !run.failed && run.delivery.reply != SINK_FAILED;
}
