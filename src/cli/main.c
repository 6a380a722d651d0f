/* lacis: finds the command, and runs it. */
#include "base/heap.h"
#include "base/suggest.h"
#include "cli/command.h"

#include <stdio.h>

static void print_usage(FILE *out)
{
    fputs("Usage: lacis COMMAND [ARGUMENTS]\n\nApplies Unitex grammars to corpora.\n\n", out);
    for (size_t i = 0; i < command_count; i++) {
        fprintf(out, "  %-8s %s\n", commands[i]->syntax.name, commands[i]->syntax.summary);
    }
    fputs("\n'lacis COMMAND --help' lists a command's flags.\n", out);
}

static const struct command *find_command(const char *name, struct error *error)
{
    struct suggestion suggestion = {.typed = span_of(name)};
    for (size_t i = 0; i < command_count; i++) {
        if (strcmp(commands[i]->syntax.name, name) == 0) {
            return commands[i];
        }
        suggestion_offer(&suggestion, span_of(commands[i]->syntax.name));
    }
    if (suggestion_is_close(&suggestion)) {
        error_describe(error, ERROR_INPUT, "unknown command '%s'; did you mean '%s'?", name,
                       suggestion.best.data);
    } else {
        error_describe(error, ERROR_INPUT, "unknown command '%s'; see lacis --help", name);
    }
    return NULL;
}

static enum status run_command(const struct command *command, char *const *words, size_t count,
                               struct error *error)
{
    struct arguments arguments;
    enum status status = STATUS_ERROR;
    if (!arguments_parse(&arguments, &command->syntax, count, words, error)) {
        error_place(error, "%s", command->syntax.name);
    } else if (arguments_has(&arguments, "help")) {
        struct buffer help = {0};
        syntax_add_help(&help, "lacis", &command->syntax);
        fputs(buffer_string(&help), stdout);
        buffer_free(&help);
        status = STATUS_FOUND;
    } else {
        status = command->run(&arguments, error);
    }
    arguments_free(&arguments);
    return status;
}

static enum status run(char *const *words, size_t count, struct error *error)
{
    if (strcmp(words[0], "--help") == 0 || strcmp(words[0], "-h") == 0) {
        print_usage(stdout);
        return STATUS_FOUND;
    }
    if (strcmp(words[0], "--version") == 0) {
        puts("lacis " PACKAGE_VERSION);
        return STATUS_FOUND;
    }
    const struct command *command = find_command(words[0], error);
    return command != NULL ? run_command(command, words + 1, count - 1, error) : STATUS_ERROR;
}

int main(int count, char **words)
{
    heap_prepare();
    if (count < 2) {
        print_usage(stderr);
        return STATUS_ERROR;
    }
    struct error error = {0};
    enum status status = run(words + 1, (size_t)count - 1, &error);
    if (fflush(stdout) != 0 && status != STATUS_ERROR) {
        error_describe_errno(&error, "standard output");
        status = STATUS_ERROR;
    }
    if (status == STATUS_ERROR && error.kind != ERROR_NONE) {
        command_print_error(&error);
    }
    return (int)status;
}
