/* lacis count: a table of frequencies. */
#include "cli/job/job.h"
#include "cli/job/reporting.h"

static const struct flag count_flags[] = {
    {'b', "by", "match|output|file", "what to count (default match)", NULL},
    {'f', "format", "text|tsv|csv|jsonl|xml", REPORTING_FORMAT_HELP, NULL},
    {'n', "limit", "N", "show only the N most frequent", NULL},
    {0},
};

static enum status run_count(const struct arguments *arguments, struct error *error)
{
    struct report_options options = {
        .kind = REPORT_FREQUENCIES,
        .group = (enum report_group)arguments_choice(arguments, "by", GROUP_MATCH)};
    bool outputs = options.group == GROUP_OUTPUT;
    if (!outputs && arguments_has(arguments, "merge")) {
        error_describe(error, ERROR_INPUT, "--merge needs --by output");
        return STATUS_ERROR;
    }
    struct match_options matching = {.wanted = outputs ? WANT_TEXT : 0, .one_output = !outputs};
    return reporting_search(arguments, options, matching, error);
}

const struct command count_command = {
    .syntax = {.name = "count",
               .operands = JOB_OPERANDS,
               .summary = "Count the matches of a grammar by their text, output or file",
               .details = "The most frequent comes first. " REPORTING_SEARCH_HELP,
               .tables = {count_flags, search_flags, destination_flags, grammar_flags,
                          language_flags, corpus_flags, command_flags}},
    .run = run_count,
};
