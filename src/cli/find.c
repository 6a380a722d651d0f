/* lacis find: a concordance. */
#include "cli/job/findings.h"
#include "cli/job/reporting.h"

enum { USUAL_CONTEXT = 40 };

static const struct flag find_flags[] = {
    {'C', "context", "N", "up to N characters on each side (default 40), or 'sentence'", NULL},
    {0, "fields", "KEYS", "add a column for each key, such as author,date,lemma", NULL},
    {'n', "limit", "N", "stop after N matches", NULL},
    {'s', "sort", "place|left|match|right|output",
     "by default place, the order of the text; left starts from the nearest word", NULL},
    {0},
};

static enum status run_find(const struct arguments *arguments, struct error *error)
{
    struct report_options options = {
        .kind = REPORT_CONCORDANCE,
        .order = (enum report_order)arguments_choice(arguments, "sort", ORDER_PLACE),
        .context = USUAL_CONTEXT};
    const char *context = arguments_value(arguments, "context");
    options.sentence_context = context != NULL && strcmp(context, "sentence") == 0;
    if ((!options.sentence_context &&
         !arguments_number(arguments, "context", 0, REPORT_MOST_CONTEXT, &options.context,
                           error)) ||
        !findings_read_keys(&options, arguments, "fields", error)) {
        return STATUS_ERROR;
    }
    return reporting_search(arguments, &options, WANT_TEXT | WANT_VARIABLES, error);
}

const struct command find_command = {
    .syntax = {.name = "find",
               .operands = JOB_OPERANDS,
               .summary = "List the matches of a grammar in their context",
               .details =
                   "Each match has its file, its line, its offsets in characters, and every "
                   "output with its variables. " REPORTING_KEYS_HELP "\n\n" REPORTING_SEARCH_HELP,
               .tables = {find_flags, concordance_flags, search_flags, destination_flags,
                          grammar_flags, language_flags, corpus_flags, command_flags}},
    .run = run_find,
};
