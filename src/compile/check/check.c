#include "compile/check/checker.h"
#include "grammar/template.h"

struct span checker_output(const struct checker *checker, const struct label *label)
{
    struct span output = label_output(label);
    return checker->grammar->debug ? template_split_debug(output).output : output;
}

/* The path of a graph's source, or else its name. */
static struct span checker_graph_place(const struct checker *checker, uint32_t graph)
{
    struct span name = checker->grammar->graphs.items[graph].name;
    size_t mark = span_find_byte(name, '\1');
    return mark + 1 < name.size ? span_from(name, mark + 1) : span_slice(name, 0, mark);
}

/* The box that a debug build wrote in a transition's output, or NONE. */
static uint32_t own_box(const struct grammar *grammar, const struct transition *transition)
{
    if (!grammar->debug || transition_calls(transition)) {
        return NONE;
    }
    struct span place =
        template_split_debug(label_output(&grammar->labels.items[transition->label])).place;
    place = span_from(place, MIN(span_find_byte(place, ':') + 1, place.size));
    uint64_t box = 0;
    return span_to_number(span_slice(place, 0, span_find_byte(place, ':')), &box) ? (uint32_t)box
                                                                                  : NONE;
}

/* Calls and marks have no output: their box is on the transition before them, or after "$]". */
static uint32_t box_of(const struct checker *checker, uint32_t index)
{
    const struct grammar *grammar = checker->grammar;
    const struct transition *transition = &grammar->transitions.items[index];
    uint32_t box = own_box(grammar, transition);
    if (box != NONE) {
        return box;
    }
    struct transition_range next = grammar_transitions(grammar, transition->target);
    if (!transition_calls(transition) && next.first < next.end &&
        grammar->labels.items[transition->label].kind == LABEL_CONTEXT_END) {
        return own_box(grammar, next.first);
    }
    return checker->entry_boxes.items[checker->sources.items[index]];
}

void checker_report(struct checker *checker, uint32_t transition, const char *format, ...)
{
    const struct grammar *grammar = checker->grammar;
    struct buffer *message = &checker->message;
    uint32_t graph = grammar->states.items[checker->sources.items[transition]].graph;
    struct span place = checker_graph_place(checker, graph);
    uint32_t box = box_of(checker, transition);
    message->size = 0;
    if (box != NONE) {
        buffer_format(message, "%.*s: box %u: ", SPAN_ARGUMENTS(place), box);
    } else {
        buffer_format(message, "%s: graph %.*s: ", grammar->name, SPAN_ARGUMENTS(place));
    }
    va_list values;
    va_start(values, format);
    buffer_format_list(message, format, values);
    va_end(values);
    uint32_t count = interner_count(&checker->reported);
    if (interner_add(&checker->reported, buffer_span(message)) == count) {
        warnings_add(&checker->options->findings, "%s", buffer_string(message));
    }
}

void check_grammar(const struct grammar *grammar, const struct check_options *options)
{
    struct checker checker = {.grammar = grammar, .options = options};
    vector_lengthen(&checker.entry_boxes, grammar->states.count, UINT8_MAX);
    for (uint32_t state = 0; state < grammar->states.count; state++) {
        struct transition_range range = grammar_transitions(grammar, state);
        for (const struct transition *next = range.first; next < range.end; next++) {
            vector_push(&checker.sources, state);
            uint32_t *box = &checker.entry_boxes.items[next->target];
            *box = MIN(*box, own_box(grammar, next));
        }
    }
    if (options->loops || options->left_recursion || options->empty_matches) {
        check_loops(&checker);
    }
    if (options->pairs) {
        check_pairs(&checker);
    }
    if (options->lexicon != NULL) {
        check_labels(&checker);
    }
    vector_free(&checker.sources);
    vector_free(&checker.entry_boxes);
    interner_free(&checker.reported);
    buffer_free(&checker.message);
}
