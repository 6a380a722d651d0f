#include "cli/job/job.h"

#include "base/limit.h"
#include "base/parallel.h"
#include "cli/job/document_flags.h"
#include "cli/job/language_flags.h"
#include "cli/job/resume.h"
#include "cli/job/steps.h"
#include "corpus/indexing/indexed.h"
#include "io/file.h"

#include <stdio.h>
#include <unistd.h>

static bool read_shard(struct job *job, const struct arguments *arguments, struct error *error)
{
    const char *value = arguments_value(arguments, "shard");
    struct span text = span_of(value != NULL ? value : "1/1");
    size_t slash = span_find_byte(text, '/');
    if (slash == text.size || !span_to_number(span_slice(text, 0, slash), &job->shard) ||
        !span_to_number(span_from(text, slash + 1), &job->shard_count) || job->shard == 0 ||
        job->shard > job->shard_count || job->shard_count > UINT32_MAX) {
        return error_input(error, "--shard takes I/N with I from 1 to N, not '%s'", text.data);
    }
    return true;
}

static bool read_options(struct job *job, const struct arguments *arguments, struct error *error)
{
    if (!document_flags_read(arguments, &job->options.source, &job->all.names, error)) {
        return false;
    }
    job->output = arguments_value(arguments, "output");
    job->resume = arguments_has(arguments, "resume");
    if (job->output != NULL && strcmp(job->output, "-") == 0) {
        job->output = NULL;
    }
    if (job->output != NULL && job->output[0] == '\0') {
        return error_input(error, "-o needs a path");
    }
    if (job->resume && job->output == NULL) {
        return error_input(error, "--resume needs -o, to see what is already done");
    }
    uint64_t threads = 0;
    if (!arguments_number(arguments, "threads", 1, PARALLEL_MOST_THREADS, &threads, error)) {
        return false;
    }
    job->options.threads = limit_threads((size_t)threads);
    return (threads > 0 || parallel_default_threads(&job->options.threads, error)) &&
           read_shard(job, arguments, error);
}

static bool add_operand(struct job *job, const char *path, struct error *failure)
{
    if (strcmp(path, "-") != 0 && pages_recognise(path)) {
        return indexed_add(&job->all, path, &command_warnings, failure);
    }
    if (!inputs_add(&job->all, path, job->output)) {
        struct error error;
        error_describe(&error, ERROR_INPUT, "%s: not searched, since it is also the output",
                       strcmp(path, "-") == 0 ? "standard input" : path);
        command_print_error(&error);
        job->fed_back = true;
    }
    return true;
}

static bool list_inputs(struct job *job, const struct arguments *arguments, size_t first,
                        struct error *error)
{
    struct inputs *all = &job->all;
    for (size_t i = first; i < arguments->operands.count; i++) {
        if (!add_operand(job, arguments->operands.items[i], error)) {
            return false;
        }
    }
    if (arguments->operands.count <= first) {
        add_operand(job, "-", error);
    }
    job->several = all->has_folder || all->list.count > 1;
    for (uint64_t i = job->shard - 1; i < all->list.count; i += job->shard_count) {
        vector_push(&job->inputs, all->list.items[i]);
    }
    if (all->list.count == 0 && !job->fed_back) {
        warnings_add(&command_warnings, "%s: no file in this folder",
                     arguments->operands.items[first]);
    }
    if (all->list.count == 0 && job->fed_back) {
        return false;
    }
    return job->output == NULL || job_check_output(job, job->output, error);
}

bool job_list(struct job *job, const struct arguments *arguments, size_t first, struct error *error)
{
    *job = (struct job){0};
    return read_options(job, arguments, error) && list_inputs(job, arguments, first, error);
}

bool job_check_output(const struct job *job, const char *path, struct error *error)
{
    const struct input *input = inputs_find(&job->all, path);
    return input == NULL || error_input(error, COMMAND_WOULD_REPLACE, input->name);
}

static bool follow_indexes(struct job *job, struct index_settings *settings, struct error *error)
{
    const struct index_settings given = *settings;
    size_t stored = 0;
    for (size_t i = job->all.indexes.count; i-- > 0;) {
        const struct index *index = job->all.indexes.items[i];
        *settings = given;
        const char *flag = settings_inherit(settings, &index->settings);
        if (flag != NULL) {
            return error_input(error,
                               "%s: its documents were not read with this --%s; give that flag to "
                               "'lacis index', or search the documents themselves",
                               index->path, flag);
        }
        stored += index->contents.documents.count;
    }
    if (stored == job->all.list.count) {
        job->options.source = settings->source;
    }
    return true;
}

bool job_load_language(struct job *job, const struct arguments *arguments, struct error *error)
{
    struct index_settings settings = {.source = job->options.source};
    if (!language_flags_read(arguments, &settings.language, &job->all.names, error)) {
        return false;
    }
    if (job->all.indexes.count > 0) {
        settings.language.folder = arguments_value(arguments, "lang");
    }
    job->language =
        follow_indexes(job, &settings, error) ? language_open(&settings.language, error) : NULL;
    if (job->language == NULL) {
        return false;
    }
    language_lend_to_source(job->language, &job->options.source);
    return indexed_adopt(&job->all, job->language, error);
}

static bool load(struct job *job, const struct arguments *arguments, struct match_options options,
                 struct error *error)
{
    if (!job_load_language(job, arguments, error)) {
        return false;
    }
    options.memory = limit_memory_shared(0, job->options.threads);
    size_t used = 0;
    job->query = job_load_query(job->language, arguments, options, &used, error);
    return job->query != NULL;
}

bool job_open(struct job *job, const struct arguments *arguments, struct match_options options,
              struct error *error)
{
    if (!job_list(job, arguments, job_grammar_operands(arguments), error)) {
        return false;
    }
    if (job->output == NULL && !arguments_has(arguments, "shard")) {
        return load(job, arguments, options, error);
    }
    struct dependencies read = {0};
    dependencies_watch(&read);
    bool loaded = load(job, arguments, options, error);
    dependencies_stop(&read);
    job->settings = resume_digest_settings(arguments, &read);
    dependencies_free(&read);
    return loaded;
}

static void print_unreadable(void *context, const char *message)
{
    progress_bar_erase(context);
    fprintf(stderr, "lacis: %s\n", message);
}

struct pipeline_options job_watch(const struct job *job, struct progress_bar *bar, bool wanted)
{
    uint64_t total = 0;
    for (size_t i = 0; i < job->inputs.count; i++) {
        total += job->inputs.items[i].size;
    }
    *bar = progress_bar_start(total);
    struct pipeline_options options = job->options;
    options.unreadable = (struct warnings){print_unreadable, bar};
    if (wanted && isatty(STDERR_FILENO)) {
        options.progress = (struct progress){progress_bar_report, bar};
    }
    return options;
}

enum status job_run(struct job *job, const struct sink *sink, struct error *error)
{
    struct progress_bar bar;
    struct pipeline_options options =
        job_watch(job, &bar, job->output != NULL || sink->writes_at_end || !isatty(STDOUT_FILENO));
    struct pipeline *pipeline = pipeline_new(job->query, &options);
    bool done =
        pipeline_run(pipeline, job->inputs.items, job->inputs.count, sink, &job->totals, error);
    pipeline_free(pipeline);
    progress_bar_erase(&bar);
    job->totals.unreadable += job->fed_back;
    if (done) {
        error->kind = ERROR_NONE;
    }
    if (!done || job->totals.unreadable > 0) {
        return STATUS_ERROR;
    }
    return job->totals.occurrences > 0 ? STATUS_FOUND : STATUS_NOT_FOUND;
}

void job_close(struct job *job)
{
    query_free(job->query);
    language_free(job->language);
    inputs_free(&job->all);
    vector_free(&job->inputs);
}
