/* One command of the lacis program. Each has a file of its own, and a line in commands.c. */
#ifndef LACIS_CLI_COMMAND_H
#define LACIS_CLI_COMMAND_H

#include "base/arguments.h"

/* As in grep. */
enum status { STATUS_FOUND, STATUS_NOT_FOUND, STATUS_ERROR };

struct command {
    struct syntax syntax; /* its last table is `command_flags` */
    /* With STATUS_ERROR, the error is printed unless its kind is still ERROR_NONE. */
    enum status (*run)(const struct arguments *arguments, struct error *error);
};

#define COMMAND_WOULD_REPLACE "%s: the result would replace this input; give -o another place"

/* --raise-limits, --help. */
extern const struct flag command_flags[];
/* Prints "lacis: warning: …" on standard error. */
extern const struct warnings command_warnings;

extern const struct command *const commands[];
extern const size_t command_count;

/* `words` are the arguments after the command's name. */
enum status commands_run(const char *name, char *const *words, size_t count, struct error *error);
void command_print_error(const struct error *error);

#endif
