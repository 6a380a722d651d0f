/* lacis compile: graphs to .fst2 files. */
#include "cli/source.h"
#include "io/file.h"
#include "io/path.h"

#include <fts.h>

static const struct flag flags[] = {
    {'e', "expression", "EXPRESSION", "compile this regular expression", NULL},
    {'o', "output", "FILE", "the .fst2 to write, for one grammar", NULL},
    {0, "debug", NULL, "record the box that each label came from, for Unitex's debugger", NULL},
    {0},
};

/* Reports a failure, so that the other graphs are still compiled. */
static bool compile_beside(const struct source *source, const char *path)
{
    struct error error = {0};
    char *output = path_with_extension(path, ".fst2");
    bool saved = strcmp(output, path) != 0
                     ? source_save(grammar_load(path, &source->options, &error), output, &error)
                     : error_input(&error, "%s: this is already compiled", path);
    if (!saved) {
        command_print_error(&error);
    }
    free(output);
    return saved;
}

static int compare_names(const FTSENT **a, const FTSENT **b)
{
    return strcmp((*a)->fts_name, (*b)->fts_name);
}

static bool compile_folder(const struct source *source, const char *folder)
{
    struct error error = {0};
    char *roots[] = {memory_format("%s", folder), NULL};
    FTS *walk = fts_open(roots, FTS_LOGICAL | FTS_NOCHDIR, compare_names);
    bool compiled = walk != NULL;
    size_t count = 0;
    for (FTSENT *entry; walk != NULL && (entry = fts_read(walk)) != NULL;) {
        if (entry->fts_info == FTS_DNR || entry->fts_info == FTS_ERR) {
            compiled = error_set(&error, ERROR_SYSTEM, "%s: %s", entry->fts_path,
                                 strerror(entry->fts_errno));
            command_print_error(&error);
        } else if (entry->fts_info != FTS_D && entry->fts_info != FTS_DP &&
                   path_has_extension(entry->fts_path, ".grf")) {
            compiled &= compile_beside(source, entry->fts_path);
            count++;
        }
    }
    if (count == 0) {
        compiled = error_input(&error, "%s: found no .grf in this folder", folder);
        command_print_error(&error);
    }
    if (walk != NULL) {
        fts_close(walk);
    }
    free(roots[0]);
    return compiled;
}

static bool compile_all(const struct source *source, const struct arguments *arguments,
                        struct error *error)
{
    const char *output = arguments_value(arguments, "output");
    const char *const *paths = arguments->operands.items;
    size_t count = arguments->operands.count;
    if (output != NULL && (count > 1 || (count == 1 && file_is_folder(paths[0])))) {
        return error_input(error, "-o is for one grammar; without it, each .fst2 is written "
                                  "beside its graph");
    }
    if (output != NULL || count == 0 || arguments_has(arguments, "expression")) {
        return source_save(source_load(source, arguments, error), output, error);
    }
    bool compiled = true;
    for (size_t i = 0; i < count; i++) {
        compiled &= file_is_folder(paths[i]) ? compile_folder(source, paths[i])
                                             : compile_beside(source, paths[i]);
    }
    return compiled;
}

static enum status run(const struct arguments *arguments, struct error *error)
{
    struct source source;
    bool done = source_open(&source, arguments, error);
    source.options.debug = arguments_has(arguments, "debug");
    done = done && compile_all(&source, arguments, error);
    source_close(&source);
    return done ? STATUS_FOUND : STATUS_ERROR;
}

const struct command compile_command = {
    {.name = "compile",
     .operands = "{GRAPH | FOLDER}... | -e EXPRESSION",
     .summary = "Compile graphs into .fst2 files",
     .details = "Writes each .fst2 beside its graph, or where -o says. A folder stands for every "
                ".grf under it. An expression goes to standard output unless -o is given.",
     .tables = {flags, source_alphabet_flags, source_flags, command_flags}},
    run,
};
