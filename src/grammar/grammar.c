#include "grammar/grammar.h"

struct grammar *grammar_new(const char *name)
{
    struct grammar *grammar = memory_zeroed(1, sizeof *grammar);
    grammar->name = memory_format("%s", name);
    vector_reserve(&grammar->transitions, 1); /* so that an empty range has an address */
    return grammar;
}

uint32_t grammar_add_graph(struct grammar *grammar, struct span name)
{
    vector_push(&grammar->graphs, (struct graph){arena_copy(&grammar->strings, name),
                                                 (uint32_t)grammar->states.count});
    return (uint32_t)(grammar->graphs.count - 1);
}

uint32_t grammar_add_label(struct grammar *grammar, struct span line)
{
    vector_push(&grammar->labels, label_parse(arena_copy(&grammar->strings, line)));
    return (uint32_t)(grammar->labels.count - 1);
}

void grammar_free(struct grammar *grammar)
{
    if (grammar != NULL) {
        vector_free(&grammar->graphs);
        vector_free(&grammar->states);
        vector_free(&grammar->transitions);
        vector_free(&grammar->labels);
        arena_free(&grammar->strings);
        free(grammar->name);
        free(grammar);
    }
}

struct span grammar_graph_name(const struct grammar *grammar, uint32_t graph)
{
    struct span name = grammar->graphs.items[graph].name;
    return span_slice(name, 0, span_find_byte(name, '\1'));
}

uint32_t grammar_find_graph(const struct grammar *grammar, struct span name)
{
    for (uint32_t graph = 0; graph < grammar->graphs.count; graph++) {
        if (span_equals(grammar_graph_name(grammar, graph), name)) {
            return graph;
        }
    }
    return NONE;
}

bool grammar_uses_dictionaries(const struct grammar *grammar)
{
    for (size_t i = 0; i < grammar->labels.count; i++) {
        enum label_kind kind = grammar->labels.items[i].kind;
        if (kind == LABEL_MASK || kind == LABEL_DIC || kind == LABEL_SIMPLE_DIC ||
            kind == LABEL_COMPOUND_DIC) {
            return true;
        }
    }
    return false;
}
