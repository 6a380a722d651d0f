/* Table2Grf: a graph for each row of a table, and a main graph that calls them. */
#include "compile/table/pattern.h"
#include "io/file.h"
#include "io/path.h"
#include "unitex/graph/grf_header.h"
#include "unitex/tool.h"

#include <stdio.h>
#include <unistd.h>

static const struct flag flags[] = {
    {'r', "reference_graph", "GRF", "the pattern graph", NULL},
    {'o', "output", "GRF", "the main graph to write", NULL},
    {'s', "subgraph_pattern", "NAME",
     "the rows' graphs, with @% for the row's number (default: the main graph's name and _@%.grf)",
     NULL},
    {0},
};

struct table_job {
    const struct tool_call *call;
    const char *reference, *output;
    struct sheet sheet;
    struct pattern *pattern;
    id_vector rows;        /* those that have a graph, */
    struct interner paths; /* and where each goes */
};

static bool name_graphs(struct table_job *job, const char *template, struct error *error)
{
    struct buffer path = {0};
    bool named = true;
    for (uint32_t row = 0; named && row < job->sheet.rows.count; row++) {
        uint32_t line = job->sheet.rows.items[row].line;
        path.size = 0;
        if (!pattern_fill_text(job->pattern, span_of(template), row, &path, error)) {
            named = error_within(error, "--subgraph_pattern");
        } else if (!pattern_starts(job->pattern, row)) {
            warnings_add(&job->call->decoding.warnings, "%s:%u: this row has no path through %s",
                         job->sheet.name, line, job->reference);
        } else if (interner_add(&job->paths, buffer_span(&path)) < job->rows.count) {
            named = error_input(error, "%s:%u: an earlier row also goes to %s; put @%% in its name",
                                job->sheet.name, line, buffer_string(&path));
        } else {
            vector_push(&job->rows, row);
        }
    }
    buffer_free(&path);
    return named;
}

static void add_call(struct buffer *calls, struct span path, struct span main_folder)
{
    if (span_equals(span_slice(path, 0, MIN(path.size, main_folder.size)), main_folder)) {
        path = span_from(path, main_folder.size);
    }
    path.size -= path_extension(path.data).size;
    buffer_add_string(calls, calls->size > 0 ? "+:" : ":");
    for (size_t at = 0; at < path.size; at++) {
        buffer_add_byte(calls, (char)(path.data[at] == '/' ? ':' : path.data[at]));
    }
}

static bool write_graphs(struct table_job *job, struct error *error)
{
    /* The rows are too many to commit together. With no main graph, a mixed set is never used. */
    if (file_is_regular(job->output) && access(job->output, W_OK) == 0 &&
        !file_is_same(job->output, job->reference) && !file_is_same(job->output, job->sheet.name)) {
        unlink(job->output);
    }
    struct buffer calls = {0};
    bool written = true;
    for (uint32_t i = 0; written && i < job->rows.count; i++) {
        struct span path = interner_text(&job->paths, i);
        add_call(&calls, path, path_folder(job->output));
        written = grf_save(pattern_apply(job->pattern, job->rows.items[i]), path.data,
                           job->call->format, error);
    }
    struct grf main_graph;
    pattern_draw_main(&main_graph, buffer_span(&calls));
    main_graph.header = GRF_HEADER("950 1328", "n", "P");
    written = written && grf_save(&main_graph, job->output, job->call->format, error);
    grf_free(&main_graph);
    buffer_free(&calls);
    return written;
}

static bool apply_reference(struct table_job *job, struct error *error)
{
    struct grf reference;
    if (!grf_read(&reference, job->reference, &job->call->decoding, error)) {
        return false;
    }
    const char *template = arguments_value(&job->call->arguments, "subgraph_pattern");
    char *beside = path_with_extension(job->output, "_@%.grf");
    job->pattern =
        pattern_new(&reference, job->reference, &job->sheet, (struct pattern_options){0}, error);
    bool done = job->pattern != NULL &&
                name_graphs(job, template != NULL ? template : beside, error) &&
                write_graphs(job, error);
    pattern_free(job->pattern);
    free(beside);
    grf_free(&reference);
    return done;
}

static bool run(const struct tool_call *call, struct error *error)
{
    struct table_job job = {.call = call};
    if (!tool_require(call, "reference_graph", &job.reference, error) ||
        !tool_require(call, "output", &job.output, error) ||
        !sheet_read(&job.sheet, call->arguments.operands.items[0],
                    &(struct sheet_options){call->decoding, true}, error)) {
        return false;
    }
    bool done = apply_reference(&job, error);
    sheet_free(&job.sheet);
    vector_free(&job.rows);
    interner_free(&job.paths);
    if (done) {
        puts("Done.");
    }
    return done;
}

const struct tool table2grf_tool = {
    {.name = "Table2Grf",
     .operands = "TABLE",
     .summary = "Apply a pattern graph to each row of a lexicon-grammar table",
     .tables = {flags, tool_flags},
     .abbreviations = true},
    1,
    1,
    run,
};
