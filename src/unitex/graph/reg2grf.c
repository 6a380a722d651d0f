/* Reg2Grf: the regular expression on a file's first line, as a graph. */
#include "compile/expression.h"
#include "io/file.h"
#include "io/path.h"
#include "unitex/graph/grf_header.h"
#include "unitex/tool.h"

#include <stdio.h>

static const struct flag flags[] = {
    {'o', "output", "GRF", "the graph to write (default: regexp.grf, beside the file)", NULL},
    {0},
};

static bool convert(const struct tool_call *call, struct span text, struct error *error)
{
    const char *path = call->arguments.operands.items[0];
    struct lines lines = {.rest = text};
    struct span expression = SPAN("");
    lines_next(&lines, &expression);
    if (span_trim(lines.rest).size > 0) {
        warnings_add(&call->decoding.warnings, "%s: only the first line is read", path);
    }
    struct grf grf;
    if (!expression_parse(&grf, expression, error)) {
        return error_within(error, "%s", path);
    }
    grf.header = GRF_HEADER("1313 950", "y", "L");
    const char *output = arguments_value(&call->arguments, "output");
    char *beside = path_join(path_folder(path), "regexp.grf");
    bool saved = grf_save(&grf, output != NULL ? output : beside, call->format, error);
    free(beside);
    grf_free(&grf);
    return saved;
}

static bool run(const struct tool_call *call, struct error *error)
{
    struct file file;
    bool done = file_read_text(&file, call->arguments.operands.items[0], &call->decoding, error) &&
                convert(call, file.content, error);
    file_close(&file);
    if (done) {
        puts("Expression converted.");
    }
    return done;
}

const struct tool reg2grf_tool = {
    .syntax = {.name = "Reg2Grf",
               .operands = "FILE",
               .summary = "Turn a regular expression into a graph",
               .tables = {flags, tool_flags},
               .abbreviations = true},
    .fewest_operands = 1,
    .most_operands = 1,
    .run = run,
};
