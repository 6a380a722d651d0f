#include "corpus/indexing/indexer.h"

#include "base/parallel.h"
#include "corpus/indexing/indexed.h"
#include "corpus/window.h"
#include "index/write/builder.h"
#include "io/path.h"
#include "language/describe.h"

struct index_worker {
    struct window window;
    struct chunk chunk;
    struct shape_batch batch;
    uint64_t digest; /* of the file, with its first chunk */
    bool failed;
    struct error error;
};

struct indexer {
    const struct indexing *indexing;
    struct index *old;           /* NULL unless its documents were read as these will be */
    VECTOR(struct input) inputs; /* `stored` is set for those to copy */
    struct chunker **chunkers;   /* by input, while it is open */
    size_t cutting;
    struct index_worker *workers;
    struct index_builder builder;
    struct indexing_totals totals;
    uint64_t done;
    struct error *error;
    bool failed;
};

static struct span keep_text(struct index_contents *contents, struct buffer *text)
{
    struct span kept = arena_copy(&contents->strings, buffer_span(text));
    buffer_free(text);
    return kept;
}

static const char *keep_path(struct index_contents *contents, char *path)
{
    const char *kept = arena_copy(&contents->strings, span_of(path)).data;
    free(path);
    return kept;
}

static void describe_sources(const struct indexing *indexing, struct index_contents *contents)
{
    const struct language *language = indexing->language;
    struct index_settings settings = {language->options, indexing->options.source};
    settings.language.folder = language->folder;
    struct buffer text = {0};
    settings_pack(&settings, &text);
    contents->settings = keep_text(contents, &text);
    language_describe(language, &text);
    contents->language = keep_text(contents, &text);
    for (size_t i = 0; i < indexing->read->files.count; i++) {
        struct dependency file = indexing->read->files.items[i];
        file.path = keep_path(contents, path_absolute(file.path));
        if (file_is_regular(file.path)) {
            vector_push(&contents->dependencies.files, file);
        }
    }
    char *real = realpath(indexing->path, NULL);
    char *folder = path_join(path_folder(real != NULL ? real : indexing->path), ".");
    contents->base = keep_path(contents, path_between(keep_path(contents, path_absolute(folder)),
                                                      keep_path(contents, path_absolute("."))));
    free(folder);
    free(real);
    for (size_t i = 0; i < indexing->operands.count; i++) {
        const char *operand = indexing->operands.items[i];
        if (strcmp(operand, "-") != 0 && (file_is_regular(operand) || file_is_folder(operand))) {
            vector_push(&contents->operands, operand);
        }
    }
    contents->has_graphs = language_has_graphs(language);
    contents->has_folder = indexing->inputs->has_folder;
}

static uint64_t digest_of_reading(const struct index_contents *contents)
{
    uint64_t digest = 0;
    digest_add(&digest, contents->settings);
    digest_add(&digest, contents->language);
    digest_add_dependencies(&digest, &contents->dependencies);
    return digest;
}

/* Whatever is wrong with it, it is only made again. */
static struct index *open_old(const char *path, const struct index_contents *contents)
{
    struct error ignored;
    struct index *old = pages_recognise(path) ? index_open(path, &ignored) : NULL;
    if (old != NULL && (digest_of_reading(&old->contents) != digest_of_reading(contents) ||
                        pages_read(&old->pages, (struct extent){0, old->pages.content.size}, 0,
                                   old->pages.content.size) == NULL)) {
        index_close(old);
        return NULL;
    }
    return old;
}

static void find_unchanged(struct indexer *indexer)
{
    const struct inputs *inputs = indexer->indexing->inputs;
    const struct index_contents *old =
        indexer->old != NULL ? &indexer->old->contents : &(struct index_contents){0};
    struct table by_name = {0};
    for (size_t i = 0; i < old->documents.count; i++) {
        table_replace(&by_name, span_hash(span_of(old->documents.items[i].name)), (uint32_t)i);
    }
    bool same_base = old->base != NULL && strcmp(old->base, indexer->builder.contents.base) == 0;
    for (size_t i = 0; i < inputs->list.count; i++) {
        struct input input = inputs->list.items[i];
        uint32_t rank = table_get(&by_name, span_hash(span_of(input.name)));
        const struct stored_document *stored = rank != NONE ? &old->documents.items[rank] : NULL;
        /* From another folder, the same name and date may be those of another file. */
        if (stored != NULL && strcmp(stored->name, input.name) == 0 && stored->failure[0] == '\0' &&
            input.stamp.modified != 0 &&
            indexed_is_unchanged(
                input.name, input.stamp,
                (struct stamp){stored->stamp.size, same_base ? stored->stamp.modified : 0},
                stored->digest)) {
            input.stored = stored;
        }
        vector_push(&indexer->inputs, input);
    }
    table_free(&by_name);
}

static bool take(void *context, size_t rank)
{
    struct indexer *indexer = context;
    if (indexer->cutting == indexer->inputs.count) {
        return false;
    }
    const struct pipeline_options *options = &indexer->indexing->options;
    struct chunker **chunker = &indexer->chunkers[indexer->cutting];
    if (*chunker == NULL) {
        const struct input *input = &indexer->inputs.items[indexer->cutting];
        *chunker = chunker_open(
            input, &options->source,
            window_chunk_size(indexer->indexing->language, input, options->chunk_size));
    }
    indexer->workers[rank].chunk = chunker_cut(*chunker, NULL);
    indexer->cutting += indexer->workers[rank].chunk.last;
    return true;
}

static void prepare(struct index_worker *worker)
{
    struct window *window = &worker->window;
    worker->failed = !window_read(window, &worker->error);
    if (!worker->failed) {
        batch_from_tokens(
            &worker->batch,
            &(struct batch_source){&window->passage, view_vocabulary(window->view),
                                   vocabulary_add(view_vocabulary(window->view), SPAN(" ")),
                                   window->tokens.types, window->way, window->first, window->end,
                                   worker->chunk.first, worker->chunk.last});
    }
}

static void work(void *context, size_t rank)
{
    struct index_worker *worker = &((struct indexer *)context)->workers[rank];
    const struct chunk *chunk = &worker->chunk;
    const struct input *input = chunk->chunker->input;
    struct window *window = &worker->window;
    if (input->stored != NULL) {
        chunker_start(chunk->chunker, &window->passage, chunk->from);
        chunker_copy(chunk->chunker, &window->passage, chunk->to);
        batch_from_index(&worker->batch, input->stored->index, chunk->first_block, chunk->end_block,
                         &window->passage);
        worker->digest = input->stored->digest;
        worker->failed = !index_check(input->stored->index, &worker->error);
        return;
    }
    worker->digest = 0;
    if (chunk->first && input->stamp.modified != 0) {
        (void)digest_add_file(&worker->digest, input->name); /* its reader reports a failure */
    }
    if (window_is_crowded(window)) {
        window_forget_words(window);
    }
    window_open(window, *chunk);
    prepare(worker);
}

static bool add_chunk(struct indexer *indexer, struct index_worker *worker)
{
    const struct chunk *chunk = &worker->chunk;
    bool fresh = chunk->chunker->input->stored == NULL;
    if (fresh && !window_confirm(&worker->window, !worker->failed, (struct later_steps){0})) {
        prepare(worker);
    }
    if (worker->failed) {
        *indexer->error = worker->error;
        return error_within(indexer->error, "%s", chunk->chunker->document.name);
    }
    if (fresh && !chunk->last) {
        window_hand_on(&worker->window, (struct later_steps){0});
        chunker_release(chunk->chunker, chunk->to);
    }
    if (chunk->first) {
        builder_add_found(&indexer->builder,
                          fresh ? view_found_by_graphs(worker->window.view)
                                : index_found_by_graphs(chunk->chunker->input->stored));
    }
    return builder_add(&indexer->builder, &worker->batch, indexer->error);
}

/* What could be read of a document is kept with its error, for each search to report. */
static bool end_document(struct indexer *indexer, struct chunker *chunker)
{
    const struct warnings *unreadable = &indexer->indexing->options.unreadable;
    bool failed = chunker->error.kind != ERROR_NONE;
    builder_end(&indexer->builder, failed ? chunker->error.message : "");
    if (failed && unreadable->report == NULL) {
        *indexer->error = chunker->error;
        return false;
    }
    if (failed) {
        unreadable->report(unreadable->context, chunker->error.message);
    }
    indexer->totals.unreadable += failed;
    *(chunker->input->stored != NULL ? &indexer->totals.kept : &indexer->totals.prepared) +=
        !failed;
    indexer->done += chunker->input->size;
    indexer->chunkers[chunker->input - indexer->inputs.items] = NULL;
    chunker_close(chunker);
    return true;
}

static bool deliver(void *context, size_t rank)
{
    struct indexer *indexer = context;
    struct index_worker *worker = &indexer->workers[rank];
    const struct chunk *chunk = &worker->chunk;
    struct chunker *chunker = chunk->chunker;
    if (chunk->first) {
        builder_begin(&indexer->builder,
                      &(struct stored_document){.name = chunker->document.name,
                                                .relative = chunker->document.relative,
                                                .stamp = chunker->input->stamp,
                                                .digest = worker->digest,
                                                .format = chunker->document.format});
    }
    uint64_t done = indexer->done + chunk->consumed;
    indexer->failed = (!chunk_is_left_out(chunk) && !add_chunk(indexer, worker)) ||
                      (chunk->last && !end_document(indexer, chunker));
    const struct progress *progress = &indexer->indexing->options.progress;
    if (progress->report != NULL) {
        progress->report(progress->context, done);
    }
    return !indexer->failed;
}

static bool build(struct indexer *indexer)
{
    size_t threads = indexer->builder.threads;
    indexer->chunkers = memory_zeroed(indexer->inputs.count + 1, sizeof(struct chunker *));
    indexer->workers = memory_zeroed(threads, sizeof *indexer->workers);
    for (size_t i = 0; i < threads; i++) {
        indexer->workers[i].window = (struct window){.language = indexer->indexing->language};
    }
    parallel_run(&(struct parallel_jobs){indexer, take, work, deliver}, threads);
    for (size_t i = 0; i < threads; i++) {
        window_free(&indexer->workers[i].window);
        batch_free(&indexer->workers[i].batch);
    }
    for (size_t i = 0; i < indexer->inputs.count; i++) {
        if (indexer->chunkers[i] != NULL) {
            chunker_close(indexer->chunkers[i]);
        }
    }
    free(indexer->workers);
    free((void *)indexer->chunkers);
    return !indexer->failed && builder_commit(&indexer->builder, indexer->error);
}

/* Whether the old index is just what would be written. */
static bool is_up_to_date(const struct indexer *indexer)
{
    if (indexer->old == NULL || indexer->old->contents.documents.count != indexer->inputs.count) {
        return false;
    }
    struct index_contents same = indexer->builder.contents;
    same.documents = indexer->old->contents.documents;
    same.segments = indexer->old->contents.segments;
    struct buffer packed = {0};
    contents_pack(&same, &packed);
    const struct pages *pages = &indexer->old->pages;
    bool current =
        span_equals(buffer_span(&packed), (struct span){pages->content.data + pages->root.offset,
                                                        (size_t)pages->root.size});
    buffer_free(&packed);
    for (size_t i = 0; i < indexer->inputs.count; i++) {
        const struct input *input = &indexer->inputs.items[i];
        current = current && input->stored == &same.documents.items[i] &&
                  stamp_equals(input->stamp, input->stored->stamp);
    }
    return current;
}

bool indexer_run(const struct indexing *indexing, struct indexing_totals *totals,
                 struct error *error)
{
    struct indexer indexer = {.indexing = indexing,
                              .builder = {.lexicon = &indexing->language->lexicon,
                                          .threads = MAX(indexing->options.threads, 1),
                                          .segment_size = indexing->segment_size},
                              .error = error};
    describe_sources(indexing, &indexer.builder.contents);
    indexer.old = open_old(indexing->path, &indexer.builder.contents);
    find_unchanged(&indexer);
    bool current = is_up_to_date(&indexer);
    bool done =
        current || (builder_open(&indexer.builder, indexing->path, error) && build(&indexer));
    *totals = current ? (struct indexing_totals){.kept = indexer.inputs.count} : indexer.totals;
    builder_free(&indexer.builder);
    vector_free(&indexer.inputs);
    index_close(indexer.old);
    return done;
}
