/* lacis index: prepares a corpus once, for any number of searches. */
#include "cli/job/document_flags.h"
#include "cli/job/steps.h"
#include "corpus/indexing/indexer.h"

#include <inttypes.h>
#include <stdio.h>

static const struct flag index_flags[] = {
    {'o', "output", "FILE", "the index to write or to update, such as corpus" INDEX_EXTENSION,
     NULL},
    DOCUMENT_FLAGS,
    {'j', "threads", "N", "how many threads (default: $LACIS_THREADS, or one for each core)", NULL},
    {0},
};

static bool check_job(const struct job *job, struct error *error)
{
    if (job->all.indexes.count > 0) {
        return error_input(error, "%s: already an index; give the documents themselves",
                           job->all.indexes.items[0]->path);
    }
    return (job->output != NULL && writer_replaces(job->output)) ||
           error_input(error,
                       "give -o the file to keep the index in, such as corpus" INDEX_EXTENSION);
}

static enum status make_index(struct job *job, const struct arguments *arguments,
                              const struct dependencies *read, struct error *error)
{
    struct progress_bar bar;
    struct indexing indexing = {.path = job->output,
                                .language = job->language,
                                .read = read,
                                .inputs = &job->all,
                                .operands = {arguments->operands.items, arguments->operands.count},
                                .options = job_watch(job, &bar, true)};
    struct indexing_totals totals;
    bool done = indexer_run(&indexing, &totals, error);
    progress_bar_erase(&bar);
    if (!done) {
        return STATUS_ERROR;
    }
    printf("%s: %" PRIu64 " document%s prepared, %" PRIu64 " unchanged\n", job->output,
           totals.prepared, totals.prepared == 1 ? "" : "s", totals.kept);
    error->kind = ERROR_NONE;
    return totals.unreadable > 0 || job->fed_back ? STATUS_ERROR : STATUS_FOUND;
}

static enum status run_index(const struct arguments *arguments, struct error *error)
{
    struct job job;
    struct dependencies read = {0};
    bool ready = job_list(&job, arguments, 0, error) && check_job(&job, error);
    if (ready) {
        dependencies_watch(&read);
        ready = job_load_language(&job, arguments, error) &&
                language_load_dictionaries(job.language, error);
        dependencies_stop(&read);
    }
    enum status status = ready ? make_index(&job, arguments, &read, error) : STATUS_ERROR;
    dependencies_free(&read);
    job_close(&job);
    return status;
}

const struct command index_command = {
    .syntax = {.name = "index",
               .operands = "[FILE | FOLDER]... -o INDEX",
               .summary = "Prepare a corpus once, for quick searches",
               .details =
                   "find, count and tag take the index in the place of its documents, and give "
                   "the same results much sooner. It remembers its language and the flags "
                   "that it was made with.\n\n"
                   "A search refuses an index that is older than its documents or its "
                   "dictionaries. Run the same command again: it prepares only the documents "
                   "that have changed.",
               .tables = {index_flags, language_flags, command_flags}},
    .run = run_index,
};
