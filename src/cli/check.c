/* lacis check: the mistakes in a grammar, each with its graph and box. */
#include "compile/check/check.h"

#include "cli/job/job.h"
#include "cli/source.h"
#include "language/advice/advice.h"

#include <stdio.h>

static const struct flag flags[] = {
    {'e', "expression", "EXPRESSION", "check this regular expression", NULL},
    {0},
};

static void print_finding(void *context, const char *message)
{
    size_t *count = context;
    (*count)++;
    puts(message);
}

static enum status check(struct language *language, const struct arguments *arguments,
                         struct error *error)
{
    size_t count = 0;
    struct warnings findings = {print_finding, &count};
    struct source source;
    source_start(&source, arguments, language);
    source.options.decoding.warnings = findings;
    source.options.debug = source.options.thorough = true;
    struct grammar *grammar = source_load(&source, arguments, error);
    bool ready =
        grammar != NULL && language_adopt(language, grammar, &(struct match_options){0}, error);
    if (ready) {
        check_grammar(grammar, &(struct check_options){.findings = findings,
                                                       .loops = true,
                                                       .pairs = true,
                                                       .lexicon = &language->lexicon});
        advise_on_grammar(language, grammar, ADVICE_THOROUGH, &findings);
    }
    grammar_free(grammar);
    source_close(&source);
    if (!ready) {
        return STATUS_ERROR;
    }
    return count == 0 ? STATUS_FOUND : STATUS_NOT_FOUND;
}

static enum status run(const struct arguments *arguments, struct error *error)
{
    struct language *language = job_open_language(arguments, error);
    if (language == NULL) {
        return STATUS_ERROR;
    }
    enum status status = check(language, arguments, error);
    language_free(language);
    return status;
}

const struct command check_command = {
    {.name = "check",
     .operands = "{GRAMMAR | -e EXPRESSION}",
     .summary = "List the mistakes in a grammar",
     .details = "Prints a line, with the graph and the box, for each missing subgraph, box on no "
                "path, empty loop, unclosed variable or context, malformed mask or output, code "
                "or lemma that no dictionary has, word that the language rewrites, and tag that "
                "does not balance on some path. In a pattern "
                "graph, a column is taken for a word. Exits with 0 "
                "when there is none, 1 when there are some, and 2 when the grammar cannot be read.",
     .tables = {flags, language_flags, source_flags, command_flags}},
    run,
};
