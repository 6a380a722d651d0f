/* Fst2Check: the size of a compiled grammar, its loops and its empty matches. */
#include "compile/check/check.h"
#include "io/path.h"
#include "unitex/outputs.h"
#include "unitex/tool.h"

#include <stdio.h>

static const struct flag flags[] = {
    {'y', "loop_check", NULL, "warn of empty loops, left recursion and empty matches", NULL},
    {'n', "no_loop_check", NULL, "do not look for those (the default)", NULL},
    {'e', "no_empty_graph_warning", NULL, "say nothing of graphs that match <E>", NULL},
    {'s', "statistics", NULL, "count the graphs, states and transitions", NULL},
    {'o', "output", "FILE", "also write the counts, and the graphs that match <E>, there", NULL},
    {'a', "append", NULL, "add to that file", NULL},
    {'t', "tfst_check", NULL, "check that the graph is a sentence automaton", "sentence automata"},
    {0},
};

/* Scripts search the report for Unitex's two lines. */
static void check(const struct tool_call *call, const struct grammar *grammar,
                  struct buffer *report)
{
    id_vector empty = {0};
    struct check_options options = {
        .findings = call->decoding.warnings,
        .loops = true,
        .left_recursion = true,
        .empty_matches = !arguments_has(&call->arguments, "no_empty_graph_warning"),
        .empty_graphs = &empty,
    };
    check_grammar(grammar, &options);
    for (size_t i = 0; i < empty.count; i++) {
        bool is_main = empty.items[i] == 0;
        buffer_format(report, "%s graph %.*s recognizes <E>\n",
                      is_main ? "ERROR: the main" : "WARNING: the",
                      SPAN_ARGUMENTS(grammar_graph_name(grammar, empty.items[i])));
        if (is_main) {
            break;
        }
    }
    vector_free(&empty);
    printf("%s fst2 check has succeeded\n", grammar->name);
}

static bool write_report(const struct tool_call *call, const char *path, struct span report,
                         struct error *error)
{
    struct file earlier = {0};
    struct writer out;
    bool done = (!arguments_has(&call->arguments, "append") || !file_exists(path) ||
                 file_read_text(&earlier, path, &call->decoding, error)) &&
                writer_open(&out, path, call->format, error);
    if (done) {
        writer_add(&out, earlier.content);
        outputs_add_lines(&out, report);
        done = writer_commit(&out, error);
    }
    file_close(&earlier);
    return done;
}

static bool run(const struct tool_call *call, struct error *error)
{
    const struct arguments *arguments = &call->arguments;
    const char *path = arguments->operands.items[0];
    struct grammar *grammar = grammar_read_fst2(path, &call->decoding, error);
    if (grammar == NULL) {
        return false;
    }
    struct buffer report = {0};
    if (arguments_has(arguments, "statistics")) {
        buffer_format(&report, "Statistics of graph %s: %zu graphs, %zu states, %zu transitions\n",
                      path_name(path).data, grammar->graphs.count, grammar->states.count,
                      grammar->transitions.count);
        fputs(buffer_string(&report), stdout);
    }
    if (arguments_last_of(arguments, "no_loop_check|loop_check", 0) == 1) {
        check(call, grammar, &report);
    }
    const char *output = arguments_value(arguments, "output");
    bool done = output == NULL || write_report(call, output, buffer_span(&report), error);
    buffer_free(&report);
    grammar_free(grammar);
    return done;
}

const struct tool fst2check_tool = {
    .syntax = {.name = "Fst2Check",
               .operands = "GRAMMAR.fst2",
               .summary = "Measure a compiled grammar, and look for loops in it",
               .details = "As in Unitex, what it finds does not change the exit status.",
               .tables = {flags, tool_flags}},
    .fewest_operands = 1,
    .most_operands = 1,
    .run = run,
};
