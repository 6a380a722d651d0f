/* lacis compile: graphs to .fst2 files. */
#include "cli/source.h"
#include "io/file.h"
#include "io/folder.h"
#include "io/path.h"

#include <errno.h>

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

struct folder_compilation {
    const struct source *source;
    size_t graphs;
    bool failed;
};

static bool compile_entry(void *context, const struct folder_entry *entry)
{
    struct folder_compilation *compilation = context;
    if (entry->failure != 0) {
        struct error error;
        errno = entry->failure;
        error_describe_errno(&error, entry->path);
        command_print_error(&error);
        compilation->failed = true;
    } else if (!S_ISDIR(entry->status.st_mode) && path_has_extension(entry->path, ".grf")) {
        compilation->failed |= !compile_beside(compilation->source, entry->path);
        compilation->graphs++;
    }
    return true;
}

static bool compile_folder(const struct source *source, const char *folder)
{
    struct folder_compilation compilation = {.source = source};
    folder_walk(folder, compile_entry, &compilation);
    if (compilation.graphs == 0) {
        struct error error;
        error_describe(&error, ERROR_INPUT, "%s: found no .grf in this folder", folder);
        command_print_error(&error);
    }
    return compilation.graphs > 0 && !compilation.failed;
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
