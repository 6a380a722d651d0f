/* Transitions between the same two states share an arrow, with a line for each, written as in a
 * box. */
#include "emit/picture/draw.h"

#include "base/table.h"
#include "emit/picture/graphviz.h"
#include "grammar/template.h"

/* Graphviz refuses a longer label, so a long list of words takes several arrows. */
enum { MOST_LINES = 40 };

static void add_line(struct buffer *out, const struct grammar *grammar,
                     const struct transition *transition)
{
    if (transition_calls(transition)) {
        buffer_add_byte(out, ':');
        graphviz_add_escaped(out, grammar_graph_name(grammar, transition_callee(transition)));
        return;
    }
    const struct label *label = &grammar->labels.items[transition->label];
    struct span input = label_input(label);
    if (label->kind == LABEL_CONTEXT || label->kind == LABEL_NEGATED_CONTEXT) {
        input.size = span_find_byte(input, '[') + 1;
    }
    const char *quote = label_respects_case(label) || label->kind == LABEL_SPACE ? "\\\"" : "";
    buffer_add_string(out, quote);
    graphviz_add_escaped(out, input);
    buffer_add_string(out, quote);
    graphviz_add_escaped(out, label_filter(label));
    struct span output = label_output(label);
    output = grammar->debug ? template_split_debug(output).output : output;
    if (output.size > 0) {
        buffer_add_string(out, " / ");
        graphviz_add_escaped(out, output);
    }
}

static int compare_targets(const void *left, const void *right)
{
    const struct transition *a = left;
    const struct transition *b = right;
    uint64_t key_a = table_pair(a->target, a->label);
    uint64_t key_b = table_pair(b->target, b->label);
    return (key_a > key_b) - (key_a < key_b);
}

static size_t add_arrows(struct buffer *out, const struct grammar *grammar, uint32_t state)
{
    struct transition_range range = grammar_transitions(grammar, state);
    size_t count = (size_t)(range.end - range.first);
    struct transition *sorted = memory_zeroed(count + 1, sizeof *sorted);
    memcpy(sorted, range.first, count * sizeof *sorted);
    qsort(sorted, count, sizeof *sorted, compare_targets);
    size_t arrows = 0;
    for (size_t first = 0, next = 0; first < count; first = next, arrows++) {
        buffer_format(out, "    s%u -> s%u [label=\"", state, sorted[first].target);
        for (; next < MIN(count, first + MOST_LINES) && sorted[next].target == sorted[first].target;
             next++) {
            buffer_add_string(out, next > first ? "\\n" : "");
            add_line(out, grammar, &sorted[next]);
        }
        buffer_add_string(out, "\"];\n");
    }
    free(sorted);
    return arrows;
}

static size_t add_graph(struct buffer *out, const struct grammar *grammar, uint32_t graph)
{
    uint32_t initial = grammar->graphs.items[graph].initial;
    buffer_format(out, "  subgraph cluster_%u {\n    label=\"", graph);
    graphviz_add_escaped(out, grammar_graph_name(grammar, graph));
    buffer_format(out, "\";\n    start%u [shape=point];\n    start%u -> s%u;\n", graph, graph,
                  initial);
    size_t arrows = 0;
    for (uint32_t state = initial; state < grammar_graph_end(grammar, graph); state++) {
        buffer_format(out, "    s%u [label=\"%u\"%s];\n", state, state - initial,
                      grammar->states.items[state].final ? ", shape=doublecircle" : "");
        arrows += add_arrows(out, grammar, state);
    }
    buffer_add_string(out, "  }\n");
    return arrows;
}

size_t draw_grammar(struct buffer *out, const struct grammar *grammar, const id_vector *graphs)
{
    buffer_add_string(out, "digraph grammar {\n"
                           "  graph [rankdir=LR, labeljust=l, color=gray, fontname=Helvetica];\n"
                           "  node [shape=circle, fontname=Helvetica];\n"
                           "  edge [fontname=Helvetica];\n");
    size_t arrows = 0;
    for (size_t i = 0; i < graphs->count; i++) {
        arrows += add_graph(out, grammar, graphs->items[i]);
    }
    buffer_add_string(out, "}\n");
    return arrows;
}
