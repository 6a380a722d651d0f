/* The list of commands, and the way from a name and its words to a run. */
#include "base/suggest.h"
#include "cli/command.h"

#include <stdio.h>

extern const struct command tag_command;
extern const struct command find_command;
extern const struct command count_command;
extern const struct command merge_command;
extern const struct command lookup_command;
extern const struct command compile_command;
extern const struct command table_command;
extern const struct command check_command;
extern const struct command explain_command;
extern const struct command draw_command;
extern const struct command parse_command;

const struct command *const commands[] = {
    &tag_command,     &find_command,    &count_command, &merge_command,
    &lookup_command,  &compile_command, &table_command, &check_command,
    &explain_command, &draw_command,    &parse_command,
};

const size_t command_count = COUNT_OF(commands);

const struct flag command_flags[] = {
    {'h', "help", NULL, "show this help", NULL},
    {0},
};

static void print_warning(void *context, const char *message)
{
    (void)context;
    fprintf(stderr, "lacis: warning: %s\n", message);
}

const struct warnings command_warnings = {print_warning, NULL};

void command_print_error(const struct error *error)
{
    fprintf(stderr, "lacis: %s\n", error->message);
}

static const struct command *command_named(const char *name, struct error *error)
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

enum status commands_run(const char *name, char *const *words, size_t count, struct error *error)
{
    const struct command *command = command_named(name, error);
    if (command == NULL) {
        return STATUS_ERROR;
    }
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
