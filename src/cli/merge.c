/* lacis merge: one report from the shards of a run. */
#include "cli/job/reporting.h"
#include "emit/shard/shard.h"

static enum status run_merge(const struct arguments *arguments, struct error *error)
{
    struct reporting reporting = {0};
    struct shard_set *set = shard_set_open(arguments->operands.items, arguments->operands.count,
                                           &reporting.options, error);
    bool found = false;
    bool done = set != NULL && reporting_prepare(&reporting, arguments, error) &&
                reporting_open(&reporting, error) &&
                shard_set_replay(set, &reporting.report, &found, error) &&
                reporting_commit(&reporting, error);
    if (done && reporting.options.format == FORMAT_HTML && !reporting.options.page_data) {
        warnings_add(&command_warnings, "the page has no sentences, metadata or rates, since the "
                                        "shards were written for another --format");
    }
    /* As in one run, an input that could not be read is reported, and the result is kept. */
    struct error unread;
    if (done && !shard_set_check_inputs(set, &unread)) {
        command_print_error(&unread);
        done = false;
    }
    reporting_close(&reporting);
    shard_set_free(set);
    if (!done) {
        return STATUS_ERROR;
    }
    return found ? STATUS_FOUND : STATUS_NOT_FOUND;
}

const struct command merge_command = {
    .syntax = {.name = "merge",
               .operands = "SHARD...",
               .summary = "Join the shards of a find or a count",
               .details = "Takes the files written with --shard I/N, in any order, and gives the "
                          "result and the exit status that one run would have given. A missing, "
                          "repeated or incomplete shard is refused, and so is one of another run. "
                          "A --format given here overrides the shards' own.",
               .tables = {concordance_flags, destination_flags, command_flags}},
    .run = run_merge,
};
