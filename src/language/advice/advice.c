#include "language/advice/adviser.h"

#include <stdarg.h>
#include <stdio.h>

enum { MOST_BRIEF_WARNINGS = 5 };

bool adviser_listens(const struct adviser *adviser)
{
    return adviser->depth == ADVICE_THOROUGH ||
           interner_count(&adviser->subjects) <= MOST_BRIEF_WARNINGS;
}

static uint32_t graph_with(const struct grammar *grammar, uint32_t label)
{
    for (uint32_t graph = 0; graph < grammar->graphs.count; graph++) {
        struct transition_range range = grammar_graph_transitions(grammar, graph);
        for (const struct transition *move = range.first; move < range.end; move++) {
            if (move->label == label) {
                return graph;
            }
        }
    }
    return NONE;
}

void adviser_warn(struct adviser *adviser, uint32_t label, struct span subject, const char *format,
                  ...)
{
    const struct grammar *grammar = adviser->grammar;
    uint32_t earlier = interner_count(&adviser->subjects);
    uint32_t graph = graph_with(grammar, label);
    if (graph == NONE || !adviser_listens(adviser) ||
        interner_add(&adviser->subjects, subject) < earlier) {
        return;
    }
    if (!adviser_listens(adviser)) {
        warnings_add(adviser->warnings, "%s: more of it cannot match; 'lacis check' lists it all",
                     grammar->name);
        return;
    }
    char cause[ERROR_MESSAGE_SIZE];
    va_list values;
    va_start(values, format);
    vsnprintf(cause, sizeof cause, format, values);
    va_end(values);
    struct span name = graph > 0 ? grammar_graph_name(grammar, graph) : SPAN("");
    warnings_add(adviser->warnings, "%s: %s%.*s%s%s", grammar->name, graph > 0 ? "graph " : "",
                 SPAN_ARGUMENTS(name), graph > 0 ? ": " : "", cause);
}

void advise_on_grammar(const struct language *language, const struct grammar *grammar,
                       enum advice_depth depth, const struct warnings *warnings)
{
    if (warnings->report == NULL) {
        return;
    }
    struct adviser adviser = {
        .language = language, .grammar = grammar, .warnings = warnings, .depth = depth};
    if (!language->options.annotations) {
        advise_on_masks(&adviser);
    }
    advise_on_words(&adviser);
    interner_free(&adviser.subjects);
}
