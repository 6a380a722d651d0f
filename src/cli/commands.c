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
