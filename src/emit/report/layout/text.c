/* Keyword in context, for people: the matches start in one column, with their outputs below. */
#include "emit/report/layout/layout.h"

#include "emit/report/width.h"

#define PLAIN "\033[m"
#define FAINT "\033[2m"
#define BOLD_RED "\033[1;31m"
#define CYAN "\033[36m"

enum { LINE_WIDTH = 7, FILE_AND_LINE_WIDTH = 26, GAP = 2, USUAL_MATCH_WIDTH = 12 };

static void add_spaces(struct buffer *out, size_t count)
{
    memset(buffer_reserve(out, count), ' ', count);
    out->size += count;
}

static void add_colour(const struct layout_state *state, const char *colour, struct buffer *out)
{
    if (state->options->colour) {
        buffer_add_string(out, colour);
    }
}

/* Valid until the next call. */
static struct span on_screen(struct layout_state *state, struct span text)
{
    state->scratch.size = 0;
    layout_add_flat(state, text, ESCAPE_SCREEN, &state->scratch);
    return buffer_span(&state->scratch);
}

/* A long path loses its start, which tells the least. */
static void add_place(struct layout_state *state, uint64_t line, size_t room, struct buffer *out)
{
    state->scratch.size = 0;
    if (state->options->several) {
        buffer_add(&state->scratch, buffer_span(&state->file));
        buffer_add_byte(&state->scratch, ':');
    }
    buffer_add_number(&state->scratch, line);
    struct span place = buffer_span(&state->scratch);
    bool cut = width_of(place) > room;
    room -= cut;
    place = width_take_end(place, &room);
    add_spaces(out, room);
    add_colour(state, FAINT, out);
    buffer_add_string(out, cut ? "…" : "");
    buffer_add(out, place);
    add_colour(state, PLAIN, out);
}

static void add_output(struct layout_state *state, const struct match *output, size_t indent,
                       struct buffer *out)
{
    add_spaces(out, indent - GAP);
    add_colour(state, CYAN, out);
    buffer_add_string(out, "→ ");
    layout_add_flat(state, output->text, ESCAPE_SCREEN, out);
    add_colour(state, PLAIN FAINT, out);
    for (uint32_t i = 0; i < output->variable_count; i++) {
        add_spaces(out, i > 0 || output->text.size > 0 ? GAP : 0);
        escape_add(out, output->variables[i].name, ESCAPE_SCREEN);
        buffer_add_byte(out, '=');
        layout_add_flat(state, output->variables[i].value, ESCAPE_SCREEN, out);
    }
    add_colour(state, PLAIN, out);
    buffer_add_byte(out, '\n');
}

static size_t less(size_t from, size_t taken)
{
    return from > taken ? from - taken : 0;
}

static void add_fields(struct layout_state *state, const struct span *fields, size_t indent,
                       struct buffer *out)
{
    size_t start = out->size;
    for (size_t key = 0; key < state->options->column_count; key++) {
        if (fields[key].size > 0) {
            bool first = out->size == start;
            add_spaces(out, first ? indent : GAP);
            add_colour(state, first ? FAINT : "", out);
            escape_add(out, state->options->keys.items[key].name, ESCAPE_SCREEN);
            buffer_add_byte(out, '=');
            layout_add_flat(state, fields[key], ESCAPE_SCREEN, out);
        }
    }
    if (out->size > start) {
        add_colour(state, PLAIN, out);
        buffer_add_byte(out, '\n');
    }
}

/* A sentence is never cut, so the matches are in no column, and need a mark. */
static void add_sentence(struct layout_state *state, const struct occurrence *occurrence,
                         struct buffer *out)
{
    add_spaces(out, GAP);
    layout_add_flat(state, occurrence->left, ESCAPE_SCREEN, out);
    buffer_add_string(out, state->options->colour ? BOLD_RED : "[");
    layout_add_flat(state, occurrence->text, ESCAPE_SCREEN, out);
    buffer_add_string(out, state->options->colour ? PLAIN : "]");
    layout_add_flat(state, occurrence->right, ESCAPE_SCREEN, out);
}

/* At a terminal the contexts give way so that a line does not wrap. The match is never cut. Returns
 * the width of the left context. */
static size_t add_in_column(struct layout_state *state, const struct occurrence *occurrence,
                            size_t place, struct buffer *out)
{
    const struct report_options *options = state->options;
    size_t line = options->columns > 0 ? less(options->columns, place + GAP) : SIZE_MAX;
    size_t left = MIN((size_t)options->context, less(line, USUAL_MATCH_WIDTH) / 2);
    size_t room = left;
    struct span text = width_take_end(on_screen(state, occurrence->left), &room);
    add_spaces(out, GAP + room);
    buffer_add(out, text);

    text = on_screen(state, occurrence->text);
    add_colour(state, BOLD_RED, out);
    buffer_add(out, text);
    add_colour(state, PLAIN, out);

    room = less(line - left, width_of(text));
    text = width_take_start(on_screen(state, occurrence->right), &room);
    buffer_add(out, span_slice(text, 0, text.size - span_ends_with(text, " ")));
    return left;
}

static void add_match(struct layout_state *state, const struct occurrence *occurrence,
                      struct buffer *out)
{
    size_t place = state->options->several ? FILE_AND_LINE_WIDTH : LINE_WIDTH;
    size_t indent = place + GAP;
    add_place(state, occurrence->start.line, place, out);
    if (state->options->sentence_context) {
        add_sentence(state, occurrence, out);
        indent += GAP;
    } else {
        indent += add_in_column(state, occurrence, place, out);
    }
    buffer_add_byte(out, '\n');
    for (size_t i = 0; i < layout_count_outputs(occurrence); i++) {
        add_output(state, occurrence->outputs[i], indent, out);
    }
    add_fields(state, occurrence->fields, place + GAP, out);
}

const struct layout layout_text = {.style = ESCAPE_SCREEN, .add_match = add_match};
