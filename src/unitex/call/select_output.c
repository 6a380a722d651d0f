/* SelectOutput: silences the calls that follow it in a chain, or lets them speak again. */
#include "unitex/tool.h"

#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

static const struct flag flags[] = {
    {'o', "output", "on|off", "whether to print on standard output", NULL},
    {'e', "error", "on|off", "whether to print on standard error", NULL},
    {0},
};

/* The descriptor itself is redirected, so that LACIS_FALLBACK is silenced too. */
static bool select_stream(const struct arguments *arguments, const char *flag, int stream,
                          struct error *error)
{
    static int originals[STDERR_FILENO + 1];
    int choice = arguments_choice(arguments, flag, -1);
    if (choice < 0) {
        return true;
    }
    if (originals[stream] <= 0) {
        originals[stream] = fcntl(stream, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    }
    int target = choice == 0 ? dup(originals[stream]) : open("/dev/null", O_WRONLY);
    if (target < 0) {
        return error_system(error, flag);
    }
    fflush(stdout);
    bool done = dup2(target, stream) >= 0 || error_system(error, flag);
    close(target);
    return done;
}

static bool run(const struct tool_call *call, struct error *error)
{
    return select_stream(&call->arguments, "output", STDOUT_FILENO, error) &&
           select_stream(&call->arguments, "error", STDERR_FILENO, error);
}

const struct tool select_output_tool = {
    .syntax = {.name = "SelectOutput",
               .operands = "",
               .summary = "Turn the messages of the following calls off or on",
               .tables = {flags, tool_flags}},
    .run = run,
};
