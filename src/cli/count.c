/* lacis count: a table of frequencies, or of collocates. */
#include "cli/job/findings.h"
#include "cli/job/reporting.h"

static const struct flag count_flags[] = {
    {'b', "by", "KEYS", "what to count, such as lemma or author,match (default match)", NULL},
    {0, "rate", NULL, "add the words of each file or part, and the count per million words", NULL},
    {0, "collocates", "N", "count the words within N of the matches; L,R for each side", NULL},
    {'i', "ignore-case", NULL, "count in lower case", NULL},
    {'f', "format", "text|tsv|csv|jsonl|xml", REPORTING_FORMAT_HELP, NULL},
    {'n', "limit", "N", "show only the first N rows", NULL},
    {0},
};

static bool read_window(struct report_options *options, const char *value, struct error *error)
{
    struct span right = span_of(value);
    bool both = span_find_byte(right, ',') < right.size;
    struct span left = span_take_field(&right, ',');
    if (!span_to_number(left, &options->window_left) ||
        !span_to_number(both ? right : left, &options->window_right) ||
        !report_has_collocates(options) ||
        MAX(options->window_left, options->window_right) > REPORT_WIDEST_WINDOW) {
        return error_input(error,
                           "--collocates takes a number of words from 1 to %d, or two such as 0,3, "
                           "not '%s'",
                           REPORT_WIDEST_WINDOW, value);
    }
    enum key_kind kind = options->keys.items[0].kind;
    if (options->keys.count > 1 || (kind != KEY_MATCH && kind != KEY_LEMMA)) {
        return error_input(error, "collocates are counted by their form, or with --by lemma");
    }
    return !options->rates || error_input(error, "--rate does not go with --collocates");
}

static bool read_options(struct report_options *options, const struct arguments *arguments,
                         struct error *error)
{
    *options = (struct report_options){.kind = REPORT_FREQUENCIES,
                                       .rates = arguments_has(arguments, "rate"),
                                       .ignore_case = arguments_has(arguments, "ignore-case")};
    if (!findings_read_keys(options, arguments, "by", error)) {
        return false;
    }
    if (options->keys.count == 0) {
        options->keys.items[options->keys.count++] = key_named(SPAN("match"));
    }
    if (arguments_has(arguments, "merge") && !key_list_has(&options->keys, KEY_OUTPUT)) {
        return error_input(error, "--merge needs --by output");
    }
    const char *window = arguments_value(arguments, "collocates");
    return window == NULL || read_window(options, window, error);
}

static enum status run_count(const struct arguments *arguments, struct error *error)
{
    struct report_options options;
    return read_options(&options, arguments, error)
               ? reporting_search(arguments, &options, 0, error)
               : STATUS_ERROR;
}

const struct command count_command = {
    .syntax =
        {.name = "count",
         .operands = JOB_OPERANDS,
         .summary = "Count the matches of a grammar, or the words beside them",
         .details =
             "The most frequent comes first. Several keys make a cross-table. " REPORTING_KEYS_HELP
             "\n\n" REPORTING_SEARCH_HELP,
         .tables = {count_flags, search_flags, destination_flags, grammar_flags, language_flags,
                    corpus_flags, command_flags}},
    .run = run_count,
};
