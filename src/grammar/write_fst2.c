/* Writes the text form of a .fst2, which man 5 fst2 describes. */
#include "grammar/grammar.h"

static void write_state(struct writer *writer, const struct grammar *grammar, uint32_t state,
                        uint32_t initial)
{
    struct buffer *out = &writer->pending;
    buffer_add(out, grammar->states.items[state].final ? SPAN("t ") : SPAN(": "));
    struct transition_range range = grammar_transitions(grammar, state);
    for (const struct transition *next = range.first; next < range.end; next++) {
        if (transition_calls(next)) {
            buffer_add_byte(out, '-');
        }
        buffer_add_number(out, transition_calls(next) ? transition_callee(next) + 1 : next->label);
        buffer_add_byte(out, ' ');
        buffer_add_number(out, next->target - initial);
        buffer_add_byte(out, ' ');
    }
    writer_end_line(writer);
}

bool grammar_write_fst2(const struct grammar *grammar, const char *path, struct text_format format,
                        struct error *error)
{
    struct writer writer;
    if (!writer_open(&writer, path, format, error)) {
        return false;
    }
    writer_format_line(&writer, "%c%09zu", grammar->debug ? 'd' : '0', grammar->graphs.count);
    for (uint32_t graph = 0; graph < grammar->graphs.count; graph++) {
        buffer_format(&writer.pending, "-%u ", graph + 1);
        writer_add_line(&writer, grammar->graphs.items[graph].name);
        uint32_t initial = grammar->graphs.items[graph].initial;
        for (uint32_t state = initial; state < grammar_graph_end(grammar, graph); state++) {
            write_state(&writer, grammar, state, initial);
        }
        writer_add_line(&writer, SPAN("f "));
    }
    for (size_t label = 0; label < grammar->labels.count; label++) {
        writer_add_line(&writer, grammar->labels.items[label].line);
    }
    writer_add_line(&writer, SPAN("f"));
    return writer_commit(&writer, error);
}
