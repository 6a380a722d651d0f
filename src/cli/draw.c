/* lacis draw: a picture of a grammar. */
#include "emit/picture/draw.h"

#include "base/limit.h"
#include "cli/source.h"
#include "emit/picture/graphviz.h"
#include "io/path.h"

/* Past this, Graphviz takes many minutes to draw what nobody could read. */
enum { MOST_ARROWS = 3000 };

static const struct flag flags[] = {
    {'e', "expression", "EXPRESSION", "draw this regular expression", NULL},
    {'o', "output", "FILE", "write there instead of on standard output", NULL},
    {'f', "format", "dot|svg", "the default is dot, or svg when the output's name ends in .svg",
     NULL},
    {0, "graph", "NAME", "draw only this graph; may be repeated", NULL},
    {0},
};

static bool choose_graphs(const struct grammar *grammar, const struct arguments *arguments,
                          id_vector *graphs, struct error *error)
{
    size_t index = 0;
    for (const char *name; (name = arguments_next(arguments, "graph", &index)) != NULL;) {
        uint32_t graph = 0;
        if (!source_find_graph(grammar, name, &graph, error)) {
            return false;
        }
        vector_push(graphs, graph);
    }
    id_vector_make_set(graphs);
    for (uint32_t graph = 0; !arguments_has(arguments, "graph") && graph < grammar->graphs.count;
         graph++) {
        vector_push(graphs, graph);
    }
    return true;
}

static bool write_picture(const struct grammar *grammar, const struct arguments *arguments,
                          const id_vector *graphs, struct error *error)
{
    const char *output = arguments_value(arguments, "output");
    bool named_svg = output != NULL && span_is(path_extension(output), ".svg");
    bool as_svg = arguments_choice(arguments, "format", named_svg) == 1;
    struct buffer dot = {0};
    struct buffer svg = {0};
    size_t arrows = draw_grammar(&dot, grammar, graphs);
    bool written = true;
    if (as_svg && !limit_allows(arrows, MOST_ARROWS)) {
        written = error_set(error, ERROR_LIMIT,
                            "%s: %zu arrows, but an SVG may have %" PRIu64
                            ", so choose graphs with --graph, or use --format dot" LIMIT_ADVICE,
                            grammar->name, arrows, limit_raised(MOST_ARROWS));
    } else if (as_svg) {
        written = graphviz_render_svg(buffer_span(&dot), &svg, error);
    }
    written = written && writer_save(output, (struct text_format){0},
                                     buffer_span(as_svg ? &svg : &dot), error);
    buffer_free(&dot);
    buffer_free(&svg);
    return written;
}

static enum status run(const struct arguments *arguments, struct error *error)
{
    struct source source;
    struct grammar *grammar =
        source_open(&source, arguments, error) ? source_load(&source, arguments, error) : NULL;
    id_vector graphs = {0};
    bool done = grammar != NULL && choose_graphs(grammar, arguments, &graphs, error) &&
                write_picture(grammar, arguments, &graphs, error);
    vector_free(&graphs);
    grammar_free(grammar);
    source_close(&source);
    return done ? STATUS_FOUND : STATUS_ERROR;
}

const struct command draw_command = {
    {.name = "draw",
     .operands = "{GRAMMAR | -e EXPRESSION}",
     .summary = "Draw a grammar's automata, as DOT or SVG",
     .details = "Each graph is drawn as it is compiled, in a frame of its own. SVG needs Graphviz.",
     .tables = {flags, source_alphabet_flags, source_flags, command_flags}},
    run,
};
