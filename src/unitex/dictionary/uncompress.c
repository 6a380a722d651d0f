#include "lexicon/uncompress.h"
#include "io/path.h"
#include "unitex/tool.h"

#include <stdio.h>

static const struct flag flags[] = {
    {'o', "output", "FILE", "where to write, rather than a .dic beside the dictionary", NULL},
    {0},
};

static bool run(const struct tool_call *call, struct error *error)
{
    const char *path = call->arguments.operands.items[0];
    const char *output = arguments_value(&call->arguments, "output");
    char *beside = path_with_extension(path, ".dic");
    struct dictionary *dictionary = dictionary_open(path, &call->decoding, error);
    struct writer out = {0};
    bool done = dictionary != NULL &&
                writer_open(&out, output != NULL ? output : beside, call->format, error);
    if (done) {
        printf("Uncompressing %s...\n", path);
        done = dictionary_uncompress(dictionary, &out, error) && writer_commit(&out, error);
    }
    if (done) {
        printf("Done.\n");
    }
    writer_abandon(&out);
    dictionary_free(dictionary);
    free(beside);
    return done;
}

const struct tool uncompress_tool = {
    .syntax = {.name = "Uncompress",
               .operands = "DICTIONARY",
               .summary = "List the entries of a compressed dictionary",
               .tables = {flags, tool_flags},
               .abbreviations = true},
    .fewest_operands = 1,
    .most_operands = 1,
    .run = run,
};
