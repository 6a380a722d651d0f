/* Runs a job into a report, or into a shard file that `lacis merge` makes a report of. */
#include "cli/job/reporting.h"

#include "cli/job/resume.h"
#include "emit/report/collation.h"
#include "emit/shard/shard.h"
#include "io/path.h"

const struct flag search_flags[] = {
    {0, "merge", NULL, "show each output merged with the matched text, rather than alone", NULL},
    {0, "locale", "NAME", "sort as this language does, such as sv or fr_CA", NULL},
    {0},
};

/* Done before the search, so that a slip costs no time. */
static bool check_locale(const struct arguments *arguments, struct error *error)
{
    if (!arguments_has(arguments, "locale")) {
        return true;
    }
    struct collation *collation = collation_new(arguments_value(arguments, "locale"), error);
    bool known = collation != NULL;
    collation_free(collation);
    return known;
}

static enum status run_job(struct job *job, const struct arguments *arguments,
                           struct reporting *reporting, struct error *error)
{
    const char *expression = arguments_value(arguments, "expression");
    const char *grammar = expression == NULL ? arguments->operands.items[0] : NULL;
    reporting->options.title = expression != NULL ? expression : path_name(grammar).data;
    reporting->options.several = job->several;
    struct shard shard = {.index = job->shard, .count = job->shard_count};
    bool sharded = arguments_has(arguments, "shard");
    if (!(sharded ? reporting_open_writer : reporting_open)(reporting, arguments, error)) {
        return STATUS_ERROR;
    }
    if (sharded) {
        shard.run = job->shards;
        shard_open(&reporting->report, &reporting->options, &shard, &reporting->writer);
    }
    enum status status = job_run(job, &reporting->report.sink, error);
    shard.unreadable = job->totals.unreadable;
    if ((status == STATUS_ERROR && error->kind != ERROR_NONE) ||
        !reporting_commit(reporting, error)) {
        return STATUS_ERROR;
    }
    /* A scheduler would take "no match" for a failure. The merge tells it. */
    return sharded && status == STATUS_NOT_FOUND ? STATUS_FOUND : status;
}

static enum status run_unless_done(struct job *job, const struct arguments *arguments,
                                   struct reporting *reporting, struct error *error)
{
    job->shards = arguments_has(arguments, "shard") ? resume_digest_shards(job) : 0;
    struct provenance provenance = resume_provenance(job, arguments);
    if (resume_finds_done(job, provenance)) {
        return STATUS_FOUND;
    }
    enum status status = run_job(job, arguments, reporting, error);
    if (error->kind == ERROR_NONE) {
        resume_record(job, job->output, provenance, status != STATUS_ERROR);
    }
    return status;
}

enum status reporting_search(const struct arguments *arguments, struct report_options options,
                             struct match_options matching, struct error *error)
{
    const char *locale = arguments_value(arguments, "locale");
    options.locale = locale != NULL ? locale : "";
    options.format = (enum report_format)arguments_choice(arguments, "format", FORMAT_UNCHOSEN);
    options.limit = REPORT_NO_LIMIT;
    matching.outputs = arguments_has(arguments, "merge") ? OUTPUTS_MERGE : OUTPUTS_REPLACE;
    if (!arguments_number(arguments, "limit", 1, REPORT_NO_LIMIT, &options.limit, error) ||
        !check_locale(arguments, error)) {
        return STATUS_ERROR;
    }
    struct job job;
    struct reporting reporting = {.options = options};
    enum status status = STATUS_ERROR;
    if (job_open(&job, arguments, matching, error)) {
        status = run_unless_done(&job, arguments, &reporting, error);
    }
    reporting_close(&reporting);
    job_close(&job);
    return status;
}
