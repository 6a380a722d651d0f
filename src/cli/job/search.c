/* Runs a job into a report, or into a shard file that `lacis merge` makes a report of. */
#include "cli/job/reporting.h"

#include "cli/job/findings.h"
#include "cli/job/resume.h"
#include "emit/report/collation.h"
#include "emit/shard/shard.h"
#include "io/path.h"

const struct flag search_flags[] = {
    {0, "merge", NULL, "show each output merged with the matched text, rather than alone", NULL},
    {0, "metadata", "FILE", "a CSV table with a row for each input and a column for each field",
     NULL},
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

static bool open_report(struct reporting *reporting, const struct findings *findings,
                        const struct arguments *arguments, const struct shard *shard,
                        struct error *error)
{
    struct report_options *options = &reporting->options;
    bool sharded = arguments_has(arguments, "shard");
    if (!(sharded ? reporting_open_writer : reporting_prepare)(reporting, arguments, error)) {
        return false;
    }
    /* A shard whose format is still unchosen may be merged into a page. */
    if (options->kind == REPORT_CONCORDANCE && options->format >= FORMAT_HTML) {
        findings_add_page_data(findings, options);
    }
    if (sharded) {
        shard_open(&reporting->report, options, shard, &reporting->writer);
    }
    return sharded || reporting_open(reporting, error);
}

static enum status run_job(struct job *job, const struct arguments *arguments,
                           struct reporting *reporting, struct findings *findings,
                           struct error *error)
{
    const char *expression = arguments_value(arguments, "expression");
    const char *grammar = expression == NULL ? arguments->operands.items[0] : NULL;
    reporting->options.title = expression != NULL ? expression : path_name(grammar).data;
    reporting->options.several = job->several;
    struct shard shard = {.index = job->shard, .count = job->shard_count, .run = job->shards};
    bool sharded = arguments_has(arguments, "shard");
    if (!open_report(reporting, findings, arguments, &shard, error)) {
        return STATUS_ERROR;
    }
    struct sink sink = findings_lead_to(findings, &reporting->options, reporting->report.sink);
    enum status status = job_run(job, &sink, error);
    shard.unreadable = job->totals.unreadable;
    if ((status == STATUS_ERROR && error->kind != ERROR_NONE) ||
        !findings_check(findings, &reporting->options, !sharded, error) ||
        !reporting_commit(reporting, error)) {
        return STATUS_ERROR;
    }
    /* A scheduler would take "no match" for a failure. The merge tells it. */
    return sharded && status == STATUS_NOT_FOUND ? STATUS_FOUND : status;
}

static enum status run_unless_done(struct job *job, const struct arguments *arguments,
                                   struct reporting *reporting, struct findings *findings,
                                   struct error *error)
{
    job->shards = arguments_has(arguments, "shard") ? resume_digest_shards(job) : 0;
    struct provenance provenance = resume_provenance(job, arguments);
    if (resume_finds_done(job, provenance)) {
        return STATUS_FOUND;
    }
    enum status status = run_job(job, arguments, reporting, findings, error);
    if (error->kind == ERROR_NONE) {
        resume_record(job, job->output, provenance, status != STATUS_ERROR);
    }
    return status;
}

enum status reporting_search(const struct arguments *arguments,
                             const struct report_options *options, unsigned wanted,
                             struct error *error)
{
    struct reporting reporting = {.options = *options};
    const char *locale = arguments_value(arguments, "locale");
    reporting.options.locale = locale != NULL ? locale : "";
    reporting.options.format =
        (enum report_format)arguments_choice(arguments, "format", FORMAT_UNCHOSEN);
    reporting.options.limit = REPORT_NO_LIMIT;
    if (!arguments_number(arguments, "limit", 1, REPORT_NO_LIMIT, &reporting.options.limit,
                          error) ||
        !check_locale(arguments, error)) {
        return STATUS_ERROR;
    }
    struct match_options matching = {.outputs = arguments_has(arguments, "merge") ? OUTPUTS_MERGE
                                                                                  : OUTPUTS_REPLACE,
                                     .wanted = wanted};
    findings_ask(options, &matching);
    struct job job;
    struct findings findings = {0};
    enum status status = STATUS_ERROR;
    if (job_open(&job, arguments, matching, error) &&
        findings_open(&findings, &reporting.options, &job, arguments, error)) {
        status = run_unless_done(&job, arguments, &reporting, &findings, error);
    }
    reporting_close(&reporting);
    findings_close(&findings);
    job_close(&job);
    return status;
}
