/* The list of commands, and the way from a name and its words to a run. */
#include "base/limit.h"
#include "base/suggest.h"
#include "cli/command.h"
#include "cli/output_name.h"
#include "io/file.h"
#include "language/advice/advice.h"

#include <stdio.h>
#include <stdlib.h>

extern const struct command tag_command;
extern const struct command find_command;
extern const struct command count_command;
extern const struct command index_command;
extern const struct command merge_command;
extern const struct command lookup_command;
extern const struct command import_command;
extern const struct command compile_command;
extern const struct command table_command;
extern const struct command check_command;
extern const struct command explain_command;
extern const struct command list_command;
extern const struct command draw_command;
extern const struct command parse_command;

const struct command *const commands[] = {
    &tag_command,     &find_command,   &count_command,   &index_command, &merge_command,
    &lookup_command,  &import_command, &compile_command, &table_command, &check_command,
    &explain_command, &list_command,   &draw_command,    &parse_command,
};

const size_t command_count = COUNT_OF(commands);

const struct flag command_flags[] = {
    {0, "raise-limits", "N", "multiply the limits on graphs, filters, unpacking and memory by N",
     NULL},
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

static bool raise_limits(const struct arguments *arguments, struct error *error)
{
    uint64_t factor = 0;
    if (!arguments_number(arguments, "raise-limits", 1, LIMIT_LARGEST_FACTOR, &factor, error)) {
        return false;
    }
    if (factor > 0) {
        setenv(LIMIT_VARIABLE, arguments_value(arguments, "raise-limits"), 1);
    }
    return limit_check_variable(error);
}

static bool spare(const char *input, const char *output, struct error *error)
{
    return output == NULL || !file_is_same(output, input) ||
           error_input(error, COMMAND_WOULD_REPLACE, input);
}

static bool spare_inputs(const struct arguments *arguments, struct error *error)
{
    const char *output = arguments_value(arguments, "output");
    for (size_t i = 0; i < arguments->settings.count; i++) {
        const struct setting *setting = &arguments->settings.items[i];
        bool names_file = setting->flag->value != NULL && strcmp(setting->flag->value, "FILE") == 0;
        if (names_file && strcmp(setting->flag->name, "output") != 0 &&
            !spare(setting->value, output, error)) {
            return false;
        }
    }
    for (size_t i = 0; i < arguments->operands.count; i++) {
        if (!spare(arguments->operands.items[i], output, error)) {
            return false;
        }
    }
    return true;
}

/* After a search with -e that found nothing, or whose expression was refused. */
static void advise(const struct command *command, const struct arguments *arguments,
                   enum status status, const struct error *error)
{
    const char *expression = arguments_value(arguments, "expression");
    bool refused = status == STATUS_ERROR && error->kind == ERROR_INPUT &&
                   strstr(error->message, "of the expression") != NULL;
    if (expression != NULL &&
        (refused || (status == STATUS_NOT_FOUND && command != &check_command))) {
        advise_on_expression(span_of(expression), &command_warnings);
    }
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
    } else if (raise_limits(&arguments, error) && output_name_check(&arguments, error) &&
               spare_inputs(&arguments, error)) {
        status = command->run(&arguments, error);
        advise(command, &arguments, status, error);
    }
    arguments_free(&arguments);
    return status;
}
