/* lacis list: what a grammar accepts and writes. */
#include "cli/source.h"
#include "compile/list/sequences.h"

#include <inttypes.h>

enum { USUAL_LIMIT = 100 };

static const struct flag flags[] = {
    {'e', "expression", "EXPRESSION", "list this regular expression", NULL},
    {'n', "limit", "N", "stop after N lines (default 100)", NULL},
    {0, "graph", "NAME", "list this subgraph instead of the main graph", NULL},
    {0, "keep", "NAME", "show a call to this subgraph as :NAME; may be repeated", NULL},
    {0, "keep-all", NULL, "do so for every call", NULL},
    {0, "outputs", "merge|replace|ignore",
     "show the outputs in the text (the default), alone, or not at all", NULL},
    {'o', "output", "FILE", "write there instead of on standard output", NULL},
    {0},
};

static bool choose_graphs(const struct arguments *arguments, struct path_options *options,
                          uint8_t *treatments, struct error *error)
{
    const struct grammar *grammar = options->grammar;
    memset(treatments, arguments_has(arguments, "keep-all") ? CALL_IS_NAMED : CALL_IS_ENTERED,
           grammar->graphs.count);
    options->treatments = treatments;
    size_t index = 0;
    for (const char *name; (name = arguments_next(arguments, "keep", &index)) != NULL;) {
        uint32_t graph = 0;
        if (!source_find_graph(grammar, name, &graph, error)) {
            return false;
        }
        treatments[graph] = CALL_IS_NAMED;
    }
    const char *name = arguments_value(arguments, "graph");
    return name == NULL || source_find_graph(grammar, name, &options->graph, error);
}

static enum status write_lines(struct sequences *sequences, const struct arguments *arguments,
                               struct error *error)
{
    uint64_t limit = USUAL_LIMIT;
    struct writer out;
    if (!arguments_number(arguments, "limit", 1, INT64_MAX, &limit, error) ||
        !writer_open(&out, arguments_value(arguments, "output"), (struct text_format){0}, error)) {
        return STATUS_ERROR;
    }
    uint64_t count = 0;
    enum sequence_status status = SEQUENCE_GIVEN;
    for (; count < limit && out.failure == 0 &&
           (status = sequences_next(sequences, error)) == SEQUENCE_GIVEN;
         count++) {
        writer_add_line(&out, buffer_span(&sequences->line));
    }
    if (status == SEQUENCES_FAILED) {
        writer_flush(&out); /* on standard output, the lines so far are worth seeing */
        writer_abandon(&out);
        return STATUS_ERROR;
    }
    if (!writer_commit(&out, error)) {
        return STATUS_ERROR;
    }
    if (count == limit && !arguments_has(arguments, "limit") &&
        sequences_next(sequences, error) != SEQUENCES_ENDED) {
        warnings_add(&command_warnings, "these are the %" PRIu64 " shortest; --limit gives more",
                     limit);
    }
    return count > 0 ? STATUS_FOUND : STATUS_NOT_FOUND;
}

static enum status list(const struct grammar *grammar, const struct arguments *arguments,
                        struct error *error)
{
    struct path_options options = {.grammar = grammar};
    uint8_t *treatments = memory_zeroed(grammar->graphs.count, 1);
    enum status status = STATUS_ERROR;
    if (choose_graphs(arguments, &options, treatments, error)) {
        struct sequences sequences;
        sequences_start(&sequences, &options,
                        (enum sequence_outputs)arguments_choice(arguments, "outputs", 0));
        status = write_lines(&sequences, arguments, error);
        sequences_free(&sequences);
    }
    free(treatments);
    return status;
}

static enum status run(const struct arguments *arguments, struct error *error)
{
    struct source source;
    struct grammar *grammar =
        source_open(&source, arguments, error) ? source_load(&source, arguments, error) : NULL;
    enum status status = grammar != NULL ? list(grammar, arguments, error) : STATUS_ERROR;
    grammar_free(grammar);
    source_close(&source);
    return status;
}

const struct command list_command = {
    .syntax = {.name = "list",
               .operands = "{GRAMMAR | -e EXPRESSION}",
               .summary = "List what a grammar accepts and writes, shortest first",
               .details = "Each line has a sequence that the grammar accepts and, after a tab, "
                          "what the grammar makes of it. Subgraphs and loops are followed. A mask "
                          "such as <N> stands for itself, and contexts keep their marks. Tests and "
                          "weights are not applied, since they need a text.",
               .tables = {flags, source_alphabet_flags, source_flags, command_flags}},
    .run = run,
};
