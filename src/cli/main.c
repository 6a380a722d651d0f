/* lacis: finds the command, and runs it. */
#include "base/process.h"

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
    return commands_run(words[0], words + 1, count - 1, error);
}

int main(int count, char **words)
{
    process_start();
    if (count < 2) {
        print_usage(stderr);
        return STATUS_ERROR;
    }
    struct error error = {0};
    enum status status = run(words + 1, (size_t)count - 1, &error);
    if (status != STATUS_ERROR && !process_flush_output(&error)) {
        status = STATUS_ERROR;
    }
    if (status == STATUS_ERROR && error.kind != ERROR_NONE) {
        fflush(stdout);
        command_print_error(&error);
    }
    return (int)status;
}
