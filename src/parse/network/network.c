#include "parse/network/network.h"

#include "grammar/template.h"

static bool add_output(struct network *network, const struct label *label, struct error *error)
{
    struct span output = label_output(label);
    output = network->grammar->debug ? template_split_debug(output).output : output;
    part_vector parts = {0};
    struct buffer text = {0};
    bool good = template_parse(output, &parts, error);
    for (size_t i = 0; good && i < parts.count; i++) {
        buffer_add(&text, parts.items[i].text);
        good = parts.items[i].kind == PART_TEXT ||
               error_set(error, ERROR_UNSUPPORTED,
                         "the output '%.*s' has a variable, a test or a weight, and whole-sentence "
                         "parsing has none",
                         SPAN_ARGUMENTS(output));
    }
    network->writes |= text.size > 0;
    vector_push(&network->legend.outputs, arena_copy(&network->arena, buffer_span(&text)));
    buffer_free(&text);
    vector_free(&parts);
    return good;
}

static void add_input(struct network *network, const struct label *label)
{
    const char *quote = label->kind == LABEL_TOKEN ? "'" : "";
    char *text = memory_format("%s%.*s%s%.*s", quote, SPAN_ARGUMENTS(label_input(label)), quote,
                               SPAN_ARGUMENTS(label_filter(label)));
    struct span input = span_of(text);
    if (label->kind == LABEL_SPACE || label->kind == LABEL_NO_SPACE) {
        input = label->kind == LABEL_SPACE ? SPAN("a space") : SPAN("no space");
    }
    vector_push(&network->inputs, arena_copy(&network->arena, input));
    free(text);
}

bool network_open(struct network *network, const struct grammar *grammar, struct error *error)
{
    *network = (struct network){.grammar = grammar};
    for (uint32_t graph = 0; graph < grammar->graphs.count; graph++) {
        vector_push(&network->legend.names, grammar_graph_name(grammar, graph));
    }
    for (size_t i = 0; i < grammar->labels.count; i++) {
        const struct label *label = &grammar->labels.items[i];
        if (label->kind >= LABEL_LEFT_CONTEXT) {
            return error_set(error, ERROR_UNSUPPORTED,
                             "%s: '%.*s' marks a context, a variable or morphological mode, and "
                             "whole-sentence parsing has none",
                             grammar->name, SPAN_ARGUMENTS(label_input(label)));
        }
        if (!add_output(network, label, error)) {
            return error_within(error, "%s", grammar->name);
        }
        add_input(network, label);
    }
    return true;
}

void network_free(struct network *network)
{
    vector_free(&network->legend.names);
    vector_free(&network->legend.outputs);
    vector_free(&network->inputs);
    arena_free(&network->arena);
}
