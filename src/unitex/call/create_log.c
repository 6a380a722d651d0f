/* CreateLog: the IDEs put it before every call once logging is on. Unitex then packs the call's
 * files for its own RunLog, which lacis does not have. */
#include "unitex/tool.h"

#include <unistd.h>

#define NO_LOG "accepted; lacis writes no log"

static const struct flag flags[] = {
    {'d', "directory", "FOLDER", NO_LOG, NULL},
    {'l', "log_file", "FILE", NO_LOG, NULL},
    {'p', "param_file", "FILE", NO_LOG, NULL},
    {'g', "no_create_log", NULL, "always in force", NULL},
    {'i', "store_input_file", NULL, NO_LOG, NULL},
    {'n', "no_store_input_file", NULL, NO_LOG, NULL},
    {'o', "store_output_file", NULL, NO_LOG, NULL},
    {'u', "no_store_output_file", NULL, NO_LOG, NULL},
    {'s', "store_list_input_file", NULL, NO_LOG, NULL},
    {'t', "no_store_list_input_file", NULL, NO_LOG, NULL},
    {'r', "store_list_output_file", NULL, NO_LOG, NULL},
    {'f', "no_store_list_output_file", NULL, NO_LOG, NULL},
    {0},
};

/* The IDEs stop at standard error, and take standard output for the next tool's data: only a
 * terminal can be told. */
static bool run(const struct tool_call *call, struct error *error)
{
    (void)error;
    if (!arguments_has(&call->arguments, "no_create_log") && isatty(STDERR_FILENO)) {
        warnings_add(&call->decoding.warnings, "CreateLog: lacis writes no log");
    }
    return true;
}

const struct tool create_log_tool = {
    .syntax = {.name = "CreateLog",
               .operands = "",
               .summary = "Do nothing: the calls that follow run, and no log is written",
               .tables = {flags, tool_flags}},
    .run = run,
};
