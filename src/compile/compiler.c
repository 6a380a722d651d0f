#include "compile/compiler.h"

#include "base/limit.h"
#include "compile/minimise.h"
#include "compile/table/stand_in.h"
#include "compile/wiring.h"
#include "io/path.h"
#include "io/spelt_path.h"

#define NO_PATH "no path leads from the initial box to the final one"

/* A subgraph that is only there as a .fst2 brings its own subgraphs, and so shifts the next. */
struct placement {
    uint32_t graph; /* in the grammar */
    bool imported;
    const char *place;
};

struct compiler {
    struct compile_options options;
    struct alphabet *unicode;
    struct wiring wiring;
    struct minimiser *minimiser;
    struct grammar *grammar;
    VECTOR(struct placement) placements; /* of each subgraph done so far */
    size_t file_count;
    struct arena places;
    struct buffer name;
};

struct compiler *compiler_new(const char *path, const struct compile_options *options)
{
    struct compiler *compiler = memory_zeroed(1, sizeof *compiler);
    compiler->options = *options;
    if (options->alphabet == NULL) {
        compiler->options.alphabet = compiler->unicode = alphabet_unicode();
    }
    compiler->wiring.options = &compiler->options;
    compiler->wiring.subgraphs.folder = path_folder(path);
    struct span name = path_name(path);
    name.size -= path_extension(path).size;
    subgraphs_add(&compiler->wiring.subgraphs, name, (struct call_site){NONE, NONE});
    interner_add(&compiler->wiring.labels, SPAN("%<E>"));
    compiler->minimiser = minimiser_new();
    compiler->grammar = grammar_new(path);
    compiler->grammar->debug = options->debug;
    return compiler;
}

void compiler_free(struct compiler *compiler)
{
    alphabet_free(compiler->unicode);
    wiring_free(&compiler->wiring);
    minimiser_free(compiler->minimiser);
    grammar_free(compiler->grammar);
    vector_free(&compiler->placements);
    arena_free(&compiler->places);
    buffer_free(&compiler->name);
    free(compiler);
}

static void place_graph(struct compiler *compiler, const char *place, bool imported)
{
    const char *copy = arena_copy(&compiler->places, span_of(place)).data;
    vector_push(&compiler->placements,
                (struct placement){(uint32_t)compiler->grammar->graphs.count, imported, copy});
}

static void store_graph(struct compiler *compiler, const char *place)
{
    const struct acceptor *acceptor = &compiler->wiring.acceptor;
    struct buffer *name = &compiler->name;
    name->size = 0;
    buffer_add(name, interner_text(&compiler->wiring.subgraphs.names,
                                   (uint32_t)compiler->placements.count));
    if (compiler->options.debug) {
        buffer_format(name, "\1%s", acceptor->state_count > 0 ? place : "");
    }
    place_graph(compiler, place, false);
    grammar_add_graph(compiler->grammar, buffer_span(name));
    acceptor_store(acceptor, compiler->grammar);
}

static void report_idle_boxes(const struct compiler *compiler, const struct grf *grf,
                              const char *place)
{
    struct arc_index index = {0};
    id_vector states = {0};
    id_vector reached[2] = {0}; /* from the initial box, and back from the final one */
    for (uint32_t end = GRF_INITIAL; end <= GRF_FINAL; end++) {
        arc_index_build(&index, &compiler->wiring.acceptor, end == GRF_FINAL);
        states.count = 0;
        vector_push(&states, end);
        arc_index_reach(&index, &states, &reached[end]);
    }
    for (uint32_t box = GRF_FINAL + 1; box < grf->boxes.count; box++) {
        bool entered = reached[GRF_INITIAL].items[box] != 0;
        if (entered != (reached[GRF_FINAL].items[box] != 0)) {
            warnings_add(&compiler->options.decoding.warnings, "%s: box %u: %s", place, box,
                         entered ? "it leads nowhere: no path goes on to the final box"
                                 : "no path from the initial box leads to it");
        }
    }
    vector_free(&reached[GRF_INITIAL]);
    vector_free(&reached[GRF_FINAL]);
    vector_free(&states);
    arc_index_free(&index);
}

bool compiler_add(struct compiler *compiler, const struct grf *grf, const char *place,
                  struct error *error)
{
    uint32_t graph = (uint32_t)compiler->placements.count;
    struct acceptor *acceptor = &compiler->wiring.acceptor;
    warnings_add(&compiler->options.progress, "%s", place);
    struct grf filled = {0};
    bool is_pattern = compiler->options.thorough && stand_in_for_columns(&filled, grf);
    bool wired = wiring_build(&compiler->wiring, is_pattern ? &filled : grf, graph, place, error);
    grf_free(&filled);
    if (!wired) {
        return error_within(error, "%s", place);
    }
    if (compiler->options.thorough) {
        report_idle_boxes(compiler, grf, place);
    }
    if (!minimise(compiler->minimiser, acceptor, error)) {
        return error_within(error, "%s", place);
    }
    if (acceptor->state_count == 0 && graph == 0) {
        return error_input(error, "%s: " NO_PATH, place);
    }
    store_graph(compiler, place);
    return true;
}

static void import_graph(struct compiler *compiler, const struct grammar *source, uint32_t graph,
                         uint32_t first_graph)
{
    struct grammar *grammar = compiler->grammar;
    uint32_t initial = source->graphs.items[graph].initial;
    uint32_t shift = (uint32_t)grammar->states.count - initial;
    for (uint32_t state = initial; state < grammar_graph_end(source, graph); state++) {
        grammar_add_state(grammar, source->states.items[state].final);
        struct transition_range range = grammar_transitions(source, state);
        for (const struct transition *next = range.first; next < range.end; next++) {
            uint32_t label = transition_calls(next)
                                 ? next->label + first_graph
                                 : interner_add(&compiler->wiring.labels,
                                                source->labels.items[next->label].line);
            grammar_add_transition(grammar, label, next->target + shift);
        }
    }
}

static bool import_fst2(struct compiler *compiler, const char *path, struct error *error)
{
    warnings_add(&compiler->options.progress, "%s", path);
    struct grammar *source = grammar_read_fst2(path, &compiler->options.decoding, error);
    if (source == NULL) {
        return false;
    }
    bool fits = !source->debug || compiler->options.debug ||
                error_input(error, "%s: only a debug build can call a debug build", path);
    uint32_t first_graph = (uint32_t)compiler->grammar->graphs.count;
    place_graph(compiler, path, true);
    for (uint32_t graph = 0; fits && graph < source->graphs.count; graph++) {
        compiler->name.size = 0;
        buffer_add_string(&compiler->name, path);
        if (graph > 0) {
            buffer_format(&compiler->name, ":<%s>", source->graphs.items[graph].name.data);
        }
        grammar_add_graph(compiler->grammar, buffer_span(&compiler->name));
        import_graph(compiler, source, graph, first_graph);
    }
    grammar_free(source);
    return fits;
}

static bool compile_file(struct compiler *compiler, const char *path, struct error *error)
{
    struct grf grf;
    if (!grf_read(&grf, path, &compiler->options.decoding, error)) {
        return false;
    }
    bool compiled = compiler_add(compiler, &grf, path, error);
    if (compiled && compiler->wiring.acceptor.state_count == 0 && !compiler->options.allow_empty) {
        warnings_add(&compiler->options.decoding.warnings, "%s: " NO_PATH, path);
    }
    grf_free(&grf);
    return compiled;
}

/* A subgraph that is missing matches nothing, as in Unitex: published grammars have some. */
static bool read_next_graph(struct compiler *compiler, struct error *error)
{
    uint32_t graph = (uint32_t)compiler->placements.count;
    struct call_site site = compiler->wiring.subgraphs.callers.items[graph];
    const char *caller = compiler->placements.items[site.graph].place;
    char *path = subgraphs_path(&compiler->wiring.subgraphs, graph, &compiler->options, error);
    if (path == NULL) {
        return error_within(error, "%s: box %u", caller, site.box);
    }
    char *compiled = path_with_extension(path, ".fst2");
    char *found = spelt_path_find(path);
    bool read = true;
    if (found != NULL) {
        read = compile_file(compiler, found, error);
    } else if ((found = spelt_path_find(compiled)) != NULL) {
        read = import_fst2(compiler, found, error);
    } else {
        warnings_add(&compiler->options.decoding.warnings,
                     "%s: box %u: the subgraph %s is missing, so the call matches nothing", caller,
                     site.box, path);
        acceptor_clear(&compiler->wiring.acceptor);
        store_graph(compiler, path);
    }
    free(found);
    free(compiled);
    free(path);
    return read;
}

static void renumber_calls(struct compiler *compiler)
{
    struct grammar *grammar = compiler->grammar;
    const struct placement *placements = compiler->placements.items;
    for (size_t i = 0; i < compiler->placements.count; i++) {
        if (placements[i].imported) {
            continue;
        }
        struct transition_range range = grammar_graph_transitions(grammar, placements[i].graph);
        struct transition *all = grammar->transitions.items;
        for (struct transition *next = all + (range.first - all); next < range.end; next++) {
            if (transition_calls(next)) {
                next->label = placements[transition_callee(next)].graph | TRANSITION_CALL;
            }
        }
    }
}

static void store_labels(struct compiler *compiler)
{
    for (uint32_t i = 0; i < interner_count(&compiler->wiring.labels); i++) {
        struct span line = interner_text(&compiler->wiring.labels, i);
        if (span_starts_with(line, "%<<")) {
            compiler->name.size = 0;
            buffer_add(&compiler->name, SPAN("%<TOKEN>"));
            buffer_add(&compiler->name, span_from(line, 1));
            line = buffer_span(&compiler->name);
        }
        grammar_add_label(compiler->grammar, line);
    }
}

void compiler_simplify_names(struct compiler *compiler)
{
    compiler->wiring.subgraphs.simplifies = true;
}

uint32_t compiler_graph_count(const struct compiler *compiler)
{
    return (uint32_t)compiler->grammar->graphs.count;
}

bool compiler_next_name(const struct compiler *compiler, struct span *name)
{
    const struct interner *names = &compiler->wiring.subgraphs.names;
    bool wanted = compiler->placements.count < interner_count(names);
    *name = wanted ? interner_text(names, (uint32_t)compiler->placements.count) : SPAN("");
    return wanted;
}

bool compiler_read_next(struct compiler *compiler, struct error *error)
{
    if (!limit_allows(++compiler->file_count, SUBGRAPHS_MOST_FILES)) {
        return error_set(error, ERROR_LIMIT, "%s: more than %" PRIu64 " subgraphs" LIMIT_ADVICE,
                         compiler->grammar->name, limit_raised(SUBGRAPHS_MOST_FILES));
    }
    return read_next_graph(compiler, error);
}

struct grammar *compiler_finish(struct compiler *compiler, struct error *error)
{
    for (struct span name; compiler_next_name(compiler, &name);) {
        if (!compiler_read_next(compiler, error)) {
            return NULL;
        }
    }
    renumber_calls(compiler);
    store_labels(compiler);
    struct grammar *grammar = compiler->grammar;
    compiler->grammar = NULL;
    return grammar;
}

struct grammar *compiler_run(const struct grf *grf, const char *path,
                             const struct compile_options *options, struct error *error)
{
    struct compiler *compiler = compiler_new(path, options);
    struct grammar *grammar =
        compiler_add(compiler, grf, path, error) ? compiler_finish(compiler, error) : NULL;
    compiler_free(compiler);
    return grammar;
}
