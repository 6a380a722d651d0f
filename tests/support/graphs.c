#include "support/graphs.h"

static const char *heard = "";

static void hear(void *context, const char *message)
{
    (void)context;
    heard = harness_format("%s%s\n", heard, message);
}

struct warnings graphs_listener(void)
{
    return (struct warnings){hear, NULL};
}

const char *graphs_warnings(void)
{
    return heard;
}

const char *graphs_text(const char *boxes)
{
    const char *text = "";
    struct lines lines = {.rest = span_of(boxes)};
    for (struct span line; lines_next(&lines, &line);) {
        size_t arrow = span_find(line, SPAN(" ->"));
        struct span targets = span_from(line, arrow + strlen(" ->"));
        size_t count = 0;
        for (size_t at = 0; at < targets.size; at++) {
            count += targets.data[at] == ' ';
        }
        text = harness_format("%s\"%.*s\" 0 0 %zu%.*s \n", text, (int)arrow, line.data, count,
                              SPAN_ARGUMENTS(targets));
    }
    return harness_format("#Unigraph\n#\n%zu\n\"<E>\" 0 0 1 2 \n\"\" 0 0 0 \n%s", lines.number + 2,
                          text);
}

void graphs_write(const char *path, const char *boxes)
{
    harness_write(path, graphs_text(boxes));
}

struct grammar *graphs_compile(const char *boxes, struct compile_options options,
                               struct error *error)
{
    options.decoding.warnings = graphs_listener();
    return grammar_compile_text(span_of(graphs_text(boxes)), "g.grf", &options, error);
}

struct path {
    uint32_t state;
    size_t length;
    const char *text;
};

static struct path extend(const struct grammar *grammar, struct path path,
                          const struct transition *transition)
{
    bool calls = transition_calls(transition);
    struct span step = calls ? grammar_graph_name(grammar, transition_callee(transition))
                             : grammar->labels.items[transition->label].line;
    step = span_from(step, !calls && step.data[0] == '%');
    const char *text = harness_format("%s%s%s%.*s", path.text, path.length > 0 ? " " : "",
                                      calls ? ":" : "", SPAN_ARGUMENTS(step));
    return (struct path){transition->target, path.length + 1, text};
}

static int compare_paths(const void *a, const void *b)
{
    return strcmp(((const struct path *)a)->text, ((const struct path *)b)->text);
}

const char *graphs_paths(const struct grammar *grammar, uint32_t graph, size_t longest)
{
    VECTOR(struct path) paths = {0};
    vector_push(&paths, (struct path){grammar->graphs.items[graph].initial, 0, ""});
    for (size_t i = 0; i < paths.count && paths.items[i].length < longest; i++) {
        struct path path = paths.items[i];
        struct transition_range range = grammar_transitions(grammar, path.state);
        for (const struct transition *next = range.first; next < range.end; next++) {
            vector_push(&paths, extend(grammar, path, next));
        }
    }
    qsort(paths.items, paths.count, sizeof *paths.items, compare_paths);
    const char *all = NULL;
    for (size_t i = 0; i < paths.count; i++) {
        if (grammar->states.items[paths.items[i].state].final) {
            all = all != NULL ? harness_format("%s | %s", all, paths.items[i].text)
                              : paths.items[i].text;
        }
    }
    vector_free(&paths);
    return all != NULL ? all : "(none)";
}
