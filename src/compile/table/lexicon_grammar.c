/* The compiler asks for graphs in the order of their first calls. A pattern's name is answered with
 * the union of its rows, a row's name with the pattern filled in, and any other with a file. */
#include "compile/table/lexicon_grammar.h"

#include "compile/compiler.h"
#include "compile/table/splice.h"
#include "compile/table/table_set.h"
#include "io/path.h"

#define MAIN_GRAPH "Main.grf"

struct row_graph {
    const struct pattern_use *use;
    uint32_t row; /* in its table */
};

struct table_build {
    const struct table_request *request;
    struct table_set set;
    struct row_findings *findings;
    struct compiler *compiler;
    struct interner row_names;
    VECTOR(struct row_graph) row_graphs; /* for each name */
    id_vector ordered;                   /* a recipe's main graph, and its unions of rows */
    struct grf spliced;
    struct buffer place;
};

static bool read_row(struct row_graph graph, struct error *error)
{
    const struct sheet *sheet = &graph.use->table->sheet;
    return pattern_read_row(graph.use->pattern, graph.row, error) ||
           error_within(error, "%s:%u", sheet->name, sheet->rows.items[graph.row].line);
}

static void call_row(struct table_build *build, struct row_graph graph, struct buffer *calls)
{
    buffer_add_string(calls, calls->size > 0 ? "+:" : ":");
    size_t start = calls->size;
    const struct set_table *table = graph.use->table;
    if (build->request->recipe == NULL) {
        buffer_format(calls, "row_%04u", table->first_row + graph.row + 1);
    } else {
        buffer_format(calls, "%s_", graph.use->source->name.data);
        struct span title = sheet_title(table->sheet.name);
        for (size_t at = 0; at < title.size; at++) {
            buffer_add_byte(calls,
                            (char)(strchr("+:/\\\"", title.data[at]) ? '_' : title.data[at]));
        }
        buffer_format(calls, "_%u", graph.row + 1);
    }
    if (interner_add(&build->row_names, span_from(buffer_span(calls), start)) ==
        build->row_graphs.count) {
        vector_push(&build->row_graphs, graph);
    }
}

static bool add_calls(struct table_build *build, struct buffer *calls, const char *place,
                      struct error *error)
{
    struct grf grf;
    bool is_main = compiler_graph_count(build->compiler) == 0;
    pattern_draw_main(&grf, calls->size > 0 || !is_main ? buffer_span(calls) : SPAN("<E>"));
    bool added = compiler_add(build->compiler, &grf, place, error);
    grf_free(&grf);
    return added;
}

static bool add_union(struct table_build *build, const struct set_pattern *source,
                      struct error *error)
{
    struct buffer calls = {0};
    bool read = true;
    for (size_t i = 0; i < build->set.uses.count; i++) {
        struct row_graph graph = {&build->set.uses.items[i], 0};
        size_t count = graph.use->source == source ? graph.use->table->sheet.rows.count : 0;
        for (; read && graph.row < count; graph.row++) {
            if (build->findings->rows.items[graph.use->table->first_row + graph.row].skipped) {
                continue;
            }
            read = read_row(graph, error);
            if (read && columns_refused(graph.use->table->columns, graph.row).size == 0 &&
                pattern_has_path(graph.use->pattern, graph.row)) {
                call_row(build, graph, &calls);
            }
        }
    }
    read = read && add_calls(build, &calls, source->path, error);
    buffer_free(&calls);
    return read;
}

/* In a recipe, a cell that cannot be read costs its row and no more. */
static bool add_recipe_row(struct table_build *build, struct row_graph graph, const struct grf *grf,
                           struct error *error)
{
    const struct pattern *pattern = graph.use->pattern;
    const char *path = graph.use->source->path;
    uint32_t box = pattern_find_lost_lemma(pattern, graph.row);
    if (box != NONE) {
        error_describe(error, ERROR_INPUT, "%s: box %u: the lemma's cell is blank", path, box);
    } else if (!splice_expressions(&build->spliced, grf, pattern_boxes_with_cells(pattern),
                                   error)) {
        error_place(error, "%s", path);
    } else if (compiler_add(build->compiler, &build->spliced, path, error)) {
        return true;
    }
    if (error->kind != ERROR_INPUT) {
        return false;
    }
    findings_add(build->findings, graph.use->table->first_row + graph.row, ROW_NOTATION,
                 span_of(error->message));
    *error = (struct error){0};
    return add_calls(build, &(struct buffer){0}, path, error);
}

static bool add_plain_row(struct table_build *build, struct row_graph graph, const struct grf *grf,
                          struct error *error)
{
    const struct set_table *table = graph.use->table;
    uint32_t row = table->first_row + graph.row;
    struct buffer *place = &build->place;
    uint32_t box = pattern_find_lost_lemma(graph.use->pattern, graph.row);
    if (box != NONE) {
        place->size = 0;
        buffer_format(place, "box %u", box);
        findings_add(build->findings, row, ROW_BLANK_LEMMA, buffer_span(place));
    }
    struct span heading = pattern_find_uncoded(graph.use->pattern, graph.row);
    if (heading.data != NULL) {
        findings_add(build->findings, row, ROW_UNCODED, heading);
    }
    place->size = 0;
    buffer_format(place, "%s:%u: %s", table->sheet.name, table->sheet.rows.items[graph.row].line,
                  graph.use->source->path);
    return compiler_add(build->compiler, grf, buffer_string(place), error);
}

static bool add_row(struct table_build *build, struct row_graph graph, struct error *error)
{
    id_vector *graph_rows = &build->findings->graph_rows;
    vector_lengthen(graph_rows, compiler_graph_count(build->compiler), UINT8_MAX);
    vector_push(graph_rows, graph.use->table->first_row + graph.row);
    if (!read_row(graph, error)) {
        return false;
    }
    const struct grf *grf = pattern_apply(graph.use->pattern, graph.row);
    return (build->request->recipe != NULL ? add_recipe_row : add_plain_row)(build, graph, grf,
                                                                             error);
}

static bool add_graph(struct table_build *build, struct span name, struct error *error)
{
    uint32_t id = interner_find(&build->row_names, name);
    if (id != NONE) {
        return add_row(build, build->row_graphs.items[id], error);
    }
    for (size_t i = 0; i < build->set.patterns.count; i++) {
        if (span_equals(build->set.patterns.items[i]->name, name)) {
            vector_push(&build->ordered, compiler_graph_count(build->compiler));
            return add_union(build, build->set.patterns.items[i], error);
        }
    }
    return compiler_read_next(build->compiler, error);
}

static bool add_main_graph(struct table_build *build, const char *path, struct error *error)
{
    if (build->request->recipe == NULL) {
        return add_union(build, build->set.patterns.items[0], error);
    }
    vector_push(&build->ordered, 0);
    if (file_exists(path)) {
        struct grf grf;
        if (!grf_read(&grf, path, &build->request->options.decoding, error)) {
            return false;
        }
        bool added = compiler_add(build->compiler, &grf, path, error);
        grf_free(&grf);
        return added;
    }
    struct buffer calls = {0};
    for (size_t i = 0; i < build->set.patterns.count; i++) {
        buffer_format(&calls, "%s:%s", i > 0 ? "+" : "", build->set.patterns.items[i]->name.data);
    }
    bool added = add_calls(build, &calls, path, error);
    buffer_free(&calls);
    return added;
}

/* A row that no graph came of is counted once, under its first cause. */
static void find_idle_rows(struct table_build *build, const struct set_table *table)
{
    for (uint32_t row = 0; row < table->sheet.rows.count; row++) {
        struct span refused = columns_refused(table->columns, row);
        if (refused.size > 0) {
            findings_add(build->findings, table->first_row + row, ROW_NOTATION, refused);
        }
        const struct row_record *record = &build->findings->rows.items[table->first_row + row];
        if (!record->has_path && !record->skipped && (record->problems & 1U << ROW_NOTATION) == 0) {
            findings_add(build->findings, table->first_row + row, ROW_NO_PATH, SPAN(""));
        }
    }
}

static bool check_rows(struct table_build *build, const struct grammar *grammar,
                       struct error *error)
{
    struct row_findings *findings = build->findings;
    bool any = false;
    for (uint32_t graph = 0; graph < findings->graph_rows.count; graph++) {
        uint32_t initial = grammar->graphs.items[graph].initial;
        struct transition_range range = grammar_transitions(grammar, initial);
        if (findings->graph_rows.items[graph] != NONE &&
            (range.first < range.end || grammar->states.items[initial].final)) {
            any = findings->rows.items[findings->graph_rows.items[graph]].has_path = true;
        }
    }
    for (size_t i = 0; i < build->set.tables.count; i++) {
        find_idle_rows(build, build->set.tables.items[i]);
    }
    const struct table_request *request = build->request;
    return any || error_input(error, "%s: no row has a path through %s",
                              build->set.tables.items[0]->sheet.name,
                              request->recipe != NULL ? request->recipe : request->pattern);
}

static int compare_calls(const void *first, const void *second)
{
    const struct transition *a = first;
    const struct transition *b = second;
    return a->label != b->label ? (a->label < b->label) - (a->label > b->label)
                                : (a->target < b->target) - (a->target > b->target);
}

/* Of two outputs for the same words, the one whose transition comes last is written. Unitex leaves
 * that order to a hash table. A recipe needs to choose, so here the graph called first wins. */
static void order_calls(struct grammar *grammar, uint32_t graph)
{
    uint32_t end = grammar_graph_end(grammar, graph);
    for (uint32_t state = grammar->graphs.items[graph].initial; state < end; state++) {
        struct transition_range range = grammar_transitions(grammar, state);
        if (range.first < range.end) {
            qsort(grammar->transitions.items + grammar->states.items[state].first_transition,
                  (size_t)(range.end - range.first), sizeof *range.first, compare_calls);
        }
    }
}

static struct grammar *compile(struct table_build *build, const char *path, struct error *error)
{
    bool added = add_main_graph(build, path, error);
    for (struct span name; added && compiler_next_name(build->compiler, &name);) {
        added = add_graph(build, name, error);
    }
    struct grammar *grammar = added ? compiler_finish(build->compiler, error) : NULL;
    if (grammar != NULL && !check_rows(build, grammar, error)) {
        grammar_free(grammar);
        return NULL;
    }
    for (size_t i = 0; grammar != NULL && i < build->ordered.count; i++) {
        order_calls(grammar, build->ordered.items[i]);
    }
    return grammar;
}

struct grammar *lexicon_grammar_compile(const struct table_request *request,
                                        struct row_findings *findings, struct error *error)
{
    struct table_build build = {.request = request, .findings = findings};
    struct grammar *grammar = NULL;
    if (table_set_read(&build.set, request, error) &&
        table_set_list_rows(&build.set, findings, error)) {
        char *path = request->recipe != NULL ? path_join(span_of(request->recipe), MAIN_GRAPH)
                                             : memory_format("%s", request->pattern);
        build.compiler = compiler_new(path, &request->options);
        if (request->recipe != NULL) {
            compiler_simplify_names(build.compiler);
        }
        grammar = compile(&build, path, error);
        compiler_free(build.compiler);
        free(path);
    }
    table_set_free(&build.set);
    interner_free(&build.row_names);
    vector_free(&build.row_graphs);
    vector_free(&build.ordered);
    grf_free(&build.spliced);
    buffer_free(&build.place);
    return grammar;
}
