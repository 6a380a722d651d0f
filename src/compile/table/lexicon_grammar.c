#include "compile/table/lexicon_grammar.h"

#include "compile/compiler.h"
#include "compile/table/pattern.h"

struct build {
    const struct sheet *sheet;
    const char *pattern_path;
    struct pattern *pattern;
    struct compiler *compiler;
    id_vector rows; /* those that have a subgraph */
};

static bool add_main_graph(struct build *build, struct error *error)
{
    struct buffer calls = {0};
    for (uint32_t row = 0; row < build->sheet->rows.count; row++) {
        if (pattern_starts(build->pattern, row)) {
            buffer_format(&calls, "%s:row_%04u", calls.size > 0 ? "+" : "", row + 1);
            vector_push(&build->rows, row);
        }
    }
    struct grf grf;
    pattern_draw_main(&grf, calls.size > 0 ? buffer_span(&calls) : SPAN("<E>"));
    bool added = compiler_add(build->compiler, &grf, build->pattern_path, error);
    grf_free(&grf);
    buffer_free(&calls);
    return added;
}

static bool add_rows(struct build *build, const struct warnings *warnings, struct error *error)
{
    struct buffer place = {0};
    bool added = true;
    for (size_t i = 0; added && i < build->rows.count; i++) {
        uint32_t row = build->rows.items[i];
        place.size = 0;
        buffer_format(&place, "%s:%u: %s", build->sheet->name, build->sheet->rows.items[row].line,
                      build->pattern_path);
        added = compiler_add(build->compiler, pattern_apply(build->pattern, row),
                             buffer_string(&place), error);
        uint32_t box = pattern_find_lost_lemma(build->pattern, row);
        if (box != NONE) {
            warnings_add(warnings, "%s: box %u: the lemma's cell is blank, so any lemma will match",
                         buffer_string(&place), box);
        }
    }
    buffer_free(&place);
    return added;
}

/* A pattern is often meant for some rows only, so the others get one warning between them. */
static bool report_idle_rows(const struct build *build, const struct grammar *grammar,
                             const struct warnings *warnings, struct error *error)
{
    const struct sheet *sheet = build->sheet;
    size_t count = 0;
    uint32_t first_line = 0;
    for (size_t row = 0, called = 0; row < sheet->rows.count; row++) {
        bool idle = called == build->rows.count || build->rows.items[called] != row;
        if (!idle) {
            uint32_t initial = grammar->graphs.items[++called].initial;
            struct transition_range range = grammar_transitions(grammar, initial);
            idle = range.first == range.end && !grammar->states.items[initial].final;
        }
        if (idle && count++ == 0) {
            first_line = sheet->rows.items[row].line;
        }
    }
    if (count == sheet->rows.count) {
        return error_input(error, "%s: no row has a path through %s", sheet->name,
                           build->pattern_path);
    }
    if (count > 0) {
        warnings_add(warnings, "%s:%u: this row has no path through %s (%zu of %zu have none)",
                     sheet->name, first_line, build->pattern_path, count, sheet->rows.count);
    }
    return true;
}

/* The pattern's subgraphs are looked for beside `pattern_path`. */
static struct grammar *grammar_compile_sheet(const struct sheet *sheet,
                                             const struct grf *pattern_graph,
                                             const char *pattern_path,
                                             const struct compile_options *options,
                                             struct error *error)
{
    struct build build = {.sheet = sheet, .pattern_path = pattern_path};
    build.pattern = pattern_new(pattern_graph, pattern_path, sheet, error);
    if (build.pattern == NULL) {
        return NULL;
    }
    build.compiler = compiler_new(pattern_path, options);
    struct grammar *grammar =
        add_main_graph(&build, error) && add_rows(&build, &options->decoding.warnings, error)
            ? compiler_finish(build.compiler, error)
            : NULL;
    if (grammar != NULL && !report_idle_rows(&build, grammar, &options->decoding.warnings, error)) {
        grammar_free(grammar);
        grammar = NULL;
    }
    compiler_free(build.compiler);
    pattern_free(build.pattern);
    vector_free(&build.rows);
    return grammar;
}

struct grammar *grammar_compile_table(const char *table_path, const char *pattern_path,
                                      const struct compile_options *options, struct error *error)
{
    struct sheet sheet;
    if (!sheet_read(&sheet, table_path, &(struct sheet_options){options->decoding, false}, error)) {
        return NULL;
    }
    struct grammar *grammar = NULL;
    struct grf grf;
    if (grf_read(&grf, pattern_path, &options->decoding, error)) {
        grammar = grammar_compile_sheet(&sheet, &grf, pattern_path, options, error);
        grf_free(&grf);
    }
    sheet_free(&sheet);
    return grammar;
}
