/* Flatten: replaces a .fst2 with one that has its subgraphs in line. */
#include "compile/flatten.h"

#include "grammar/packed.h"
#include "unitex/tool.h"

#include <stdio.h>

enum { DEFAULT_DEPTH = 10 };

static const struct flag flags[] = {
    {'f', "fst", NULL, "drop the calls that are too deep, and so leave one graph", NULL},
    {'r', "rtn", NULL, "keep the calls that are too deep (the default)", NULL},
    {'d', "depth", "N", "replace calls down to this depth (default: 10)", NULL},
    {0},
};

static bool replace(const struct tool_call *call, const struct grammar *grammar, bool packed,
                    struct error *error)
{
    uint64_t depth = DEFAULT_DEPTH;
    if (!arguments_number(&call->arguments, "depth", 1, INT32_MAX, &depth, error)) {
        return false;
    }
    struct flatten_options options = {(uint32_t)depth,
                                      arguments_last_of(&call->arguments, "rtn|fst", 0) == 1};
    bool exact = true;
    struct grammar *flat = grammar_flatten(grammar, &options, &exact, error);
    bool saved =
        flat != NULL && (packed ? grammar_write_packed(flat, grammar->name, error)
                                : grammar_write_fst2(flat, grammar->name, call->format, error));
    if (saved) {
        bool calls = false;
        for (size_t i = 0; i < flat->transitions.count; i++) {
            calls |= transition_calls(&flat->transitions.items[i]);
        }
        const char *kind =
            calls ? "an equivalent FST2 (RTN)" : "an equivalent finite-state transducer";
        printf("The resulting grammar is %s.\n", exact ? kind : "a finite-state approximation");
    }
    grammar_free(flat);
    return saved;
}

static bool run(const struct tool_call *call, struct error *error)
{
    const char *path = call->arguments.operands.items[0];
    struct file file;
    if (!file_read_bytes(&file, path, 0, error)) {
        return false;
    }
    bool packed = packed_is_packed(file.content);
    struct grammar *grammar = grammar_decode_fst2(file.content, path, &call->decoding, error);
    file_close(&file);
    bool done = grammar != NULL && replace(call, grammar, packed, error);
    grammar_free(grammar);
    return done;
}

const struct tool flatten_tool = {
    .syntax = {.name = "Flatten",
               .operands = "FST2",
               .summary = "Replace a grammar's calls with the graphs that they call",
               .tables = {flags, tool_flags},
               .abbreviations = true},
    .fewest_operands = 1,
    .most_operands = 1,
    .run = run,
};
