/* Grf2Fst2: compiles a graph and its subgraphs. */
#include "compile/check/check.h"
#include "compile/load.h"
#include "grammar/packed.h"
#include "io/path.h"
#include "unitex/tool.h"

#include <stdio.h>

static const struct flag flags[] = {
    {'o', "output", "FST2", "the file to write (default: beside the graph)", NULL},
    {'a', "alphabet", "FILE", "cut boxes into words with this alphabet", NULL},
    {'c', "char_by_char", NULL, "cut boxes into characters", NULL},
    {'S', "strict_tokenization", NULL, "a box's spaces, and its lack of them, must be in the text",
     NULL},
    {'d', "pkgdir", "FOLDER", "the repository of ::graph", NULL},
    {'r', "named_repositories", "NAME=FOLDER;...", "the repositories of ::$NAME:graph", NULL},
    {'y', "loop_check", NULL, "warn of empty loops, left recursion and empty matches", NULL},
    {'n', "no_loop_check", NULL, "do not look for those (the default)", NULL},
    {'e', "no_empty_graph_warning", NULL, "say nothing of graphs that match nothing, or <E>", NULL},
    {'v', "check_variables", NULL, "fail on a malformed $...$ in an output", NULL},
    {'s', "silent_grf_name", NULL, "do not list the subgraphs", NULL},
    {'C', "clean", NULL, "keep the outputs and the calls, and no input", NULL},
    {'p', "pack-fst2", NULL, "write the packed form", NULL},
    {0, "debug", NULL, "record the box that each label came from", NULL},
    {'t', "tfst_check", NULL, "check that the graph is a sentence automaton", "sentence automata"},
    {0},
};

static void print_graph(void *context, const char *path)
{
    (void)context;
    printf("Compiling graph %s\n", path);
}

static bool list_repositories(const struct arguments *arguments, struct buffer *list,
                              struct error *error)
{
    size_t index = 0;
    for (const char *value; (value = arguments_next(arguments, "named_repositories", &index));) {
        if (value[0] != '\0' && strchr(value, '=') == NULL) {
            return error_input(error, "--named_repositories: expected NAME=FOLDER, not '%s'",
                               value);
        }
        buffer_format(list, "%s;", value);
    }
    return true;
}

static bool compile(const struct tool_call *call, const struct compile_options *options,
                    struct error *error)
{
    const struct arguments *arguments = &call->arguments;
    const char *operand = arguments->operands.items[0];
    const char *named = arguments_value(arguments, "output");
    char *source = path_with_extension(operand, ".grf");
    char *output = path_with_extension(named != NULL ? named : operand, ".fst2");
    if (options->progress.report == NULL) {
        print_graph(NULL, source);
    }
    /* Whatever its extension, the operand stands for the .grf of that name, if there is one. */
    struct grammar *grammar =
        grammar_compile_graph(file_exists(source) ? source : operand, options, error);
    bool saved =
        grammar != NULL && (arguments_has(arguments, "pack-fst2")
                                ? grammar_write_packed(grammar, output, error)
                                : grammar_write_fst2(grammar, output, call->format, error));
    if (saved && arguments_last_of(arguments, "no_loop_check|loop_check", 0) == 1) {
        check_grammar(grammar, &(struct check_options){.findings = call->decoding.warnings,
                                                       .loops = true,
                                                       .left_recursion = true,
                                                       .empty_matches = !options->allow_empty});
    }
    grammar_free(grammar);
    free(output);
    free(source);
    return saved;
}

static bool run(const struct tool_call *call, struct error *error)
{
    const struct arguments *arguments = &call->arguments;
    struct compile_options options = {
        .decoding = call->decoding,
        .repository = arguments_value(arguments, "pkgdir"),
        .char_by_char = arguments_last_of(arguments, "alphabet|char_by_char", 0) == 1,
        .strict = arguments_has(arguments, "strict_tokenization"),
        .debug = arguments_has(arguments, "debug"),
        .check_outputs = arguments_has(arguments, "check_variables"),
        .outputs_only = arguments_has(arguments, "clean"),
        .allow_empty = arguments_has(arguments, "no_empty_graph_warning"),
        .progress = {arguments_has(arguments, "silent_grf_name") ? NULL : print_graph, NULL},
    };
    const char *alphabet_path = arguments_value(arguments, "alphabet");
    struct alphabet *alphabet =
        alphabet_read(alphabet_path != NULL && alphabet_path[0] != '\0' ? alphabet_path : NULL,
                      &call->decoding, error);
    struct buffer repositories = {0};
    bool done = alphabet != NULL && list_repositories(arguments, &repositories, error);
    options.alphabet = alphabet;
    options.named_repositories = buffer_string(&repositories);
    done = done && compile(call, &options, error);
    buffer_free(&repositories);
    alphabet_free(alphabet);
    if (done) {
        puts("Compilation has succeeded");
    }
    return done;
}

const struct tool grf2fst2_tool = {
    .syntax = {.name = "Grf2Fst2",
               .operands = "GRF",
               .summary = "Compile a graph and its subgraphs into a .fst2",
               .tables = {flags, tool_flags},
               .abbreviations = true},
    .fewest_operands = 1,
    .most_operands = 1,
    .run = run,
};
