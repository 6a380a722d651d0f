/* JSON: as one object a line, and as the data of the HTML page. */
#include "emit/report/layout/layout.h"

#include "emit/report/page/page.h"

static inline void add_number(struct span before, uint64_t number, struct buffer *out)
{
    buffer_add(out, before);
    buffer_add_number(out, number);
}

static inline void add_string(struct span before, struct span text, struct buffer *out)
{
    buffer_add(out, before);
    escape_add(out, text, ESCAPE_JSON);
}

void layout_add_variables(const struct match *output, struct buffer *out)
{
    buffer_add_byte(out, '{');
    for (uint32_t i = 0; i < output->variable_count; i++) {
        add_string(i > 0 ? SPAN(",") : SPAN(""), output->variables[i].name, out);
        add_string(SPAN(":"), output->variables[i].value, out);
    }
    buffer_add_byte(out, '}');
}

static void add_outputs(const struct occurrence *occurrence, struct buffer *out)
{
    buffer_add_byte(out, '[');
    for (size_t i = 0; i < layout_count_outputs(occurrence); i++) {
        add_string(i > 0 ? SPAN(",{\"text\":") : SPAN("{\"text\":"), occurrence->outputs[i]->text,
                   out);
        buffer_add(out, SPAN(",\"variables\":"));
        layout_add_variables(occurrence->outputs[i], out);
        buffer_add_byte(out, '}');
    }
    buffer_add_byte(out, ']');
}

static void add_object(struct layout_state *state, const struct occurrence *occurrence,
                       struct buffer *out)
{
    buffer_add(out, SPAN("{\"file\":"));
    buffer_add(out, buffer_span(&state->file));
    add_number(SPAN(",\"line\":"), occurrence->start.line, out);
    add_number(SPAN(",\"start\":"), occurrence->start.character, out);
    add_number(SPAN(",\"end\":"), occurrence->end.character, out);
    add_string(SPAN(",\"left\":"), occurrence->left, out);
    add_string(SPAN(",\"match\":"), occurrence->text, out);
    add_string(SPAN(",\"right\":"), occurrence->right, out);
    buffer_add(out, SPAN(",\"outputs\":"));
    add_outputs(occurrence, out);
    for (size_t key = 0; key < state->options->column_count; key++) {
        add_string(key == 0 ? SPAN(",\"fields\":{") : SPAN(","),
                   state->options->keys.items[key].name, out);
        add_string(SPAN(":"), occurrence->fields[key], out);
    }
    buffer_add(out, state->options->column_count > 0 ? SPAN("}}\n") : SPAN("}\n"));
}

const struct layout layout_jsonl = {.style = ESCAPE_JSON, .add_match = add_object};

static void add_page_head(struct layout_state *state, struct buffer *out)
{
    static const char *const orders[] = {"place", "left", "match", "right", "output"};
    buffer_add_string(out, page_before_data);
    add_string(SPAN("{\"title\":"), span_of(state->options->title), out);
    add_string(SPAN(",\"order\":"), span_of(orders[state->options->order]), out);
    add_string(SPAN(",\"locale\":"), span_of(state->options->locale), out);
    buffer_add(out, SPAN(",\"keys\":["));
    for (size_t i = 0; i < state->options->keys.count; i++) {
        const struct key *key = &state->options->keys.items[i];
        add_string(i > 0 ? SPAN(",[") : SPAN("["), key->name, out);
        buffer_add(out, key_names_part(key) ? SPAN(",true]") : SPAN(",false]"));
    }
    buffer_add(out, SPAN("],\"matches\":[null\n"));
}

static void add_fields(const struct layout_state *state, const struct span *fields,
                       struct buffer *out)
{
    buffer_add_byte(out, '[');
    for (size_t i = 0; i < state->options->keys.count; i++) {
        add_string(i > 0 ? SPAN(",") : SPAN(""), fields[i], out);
    }
    buffer_add_byte(out, ']');
}

/* Any row may come first, so all start with a comma, and follow a null that the page drops. */
static void add_page_row(struct layout_state *state, const struct occurrence *occurrence,
                         struct buffer *out)
{
    add_number(SPAN(",["), occurrence->document->number, out);
    add_number(SPAN(","), occurrence->start.line, out);
    add_number(SPAN(","), occurrence->start.character, out);
    add_number(SPAN(","), occurrence->end.character, out);
    add_string(SPAN(","), escape_flatten(occurrence->left, &state->flat), out);
    add_string(SPAN(","), escape_flatten(occurrence->text, &state->flat), out);
    add_string(SPAN(","), escape_flatten(occurrence->right, &state->flat), out);
    buffer_add_byte(out, ',');
    add_outputs(occurrence, out);
    state->scratch.size = 0;
    add_fields(state, occurrence->fields, &state->scratch);
    add_number(SPAN(","), interner_add(&state->descriptions, buffer_span(&state->scratch)), out);
    if (state->options->page_data && !state->options->sentence_context) {
        add_string(SPAN(","), escape_flatten(occurrence->before, &state->flat), out);
        add_string(SPAN(","), escape_flatten(occurrence->after, &state->flat), out);
    }
    buffer_add(out, SPAN("]\n"));
}

static void add_page_part(struct layout_state *state, const struct corpus_part *part)
{
    add_string(state->parts.size > 0 ? SPAN(",[") : SPAN("["), span_of(part->document->name),
               &state->parts);
    add_number(SPAN(","), part->words, &state->parts);
    buffer_add_byte(&state->parts, ',');
    add_fields(state, part->fields, &state->parts);
    buffer_add(&state->parts, SPAN("]\n"));
}

static void add_page_file(struct layout_state *state, uint64_t number, uint64_t characters)
{
    add_number(state->files.size > 0 ? SPAN(",[") : SPAN("["), number, &state->files);
    buffer_add_byte(&state->files, ',');
    buffer_add(&state->files, buffer_span(&state->file));
    add_number(SPAN(","), characters, &state->files);
    buffer_add(&state->files, SPAN("]\n"));
}

static void add_page_tail(struct layout_state *state, struct buffer *out)
{
    buffer_add(out, SPAN("],\"files\":[\n"));
    buffer_add(out, buffer_span(&state->files));
    buffer_add(out, SPAN("],\"parts\":[\n"));
    buffer_add(out, buffer_span(&state->parts));
    buffer_add(out, SPAN("],\"descriptions\":[\n"));
    for (uint32_t i = 0; i < interner_count(&state->descriptions); i++) {
        buffer_add(out, i > 0 ? SPAN(",") : SPAN(""));
        buffer_add(out, interner_text(&state->descriptions, i));
        buffer_add_byte(out, '\n');
    }
    buffer_add(out, SPAN("]}\n"));
    buffer_add_string(out, page_after_data);
}

const struct layout layout_html = {.style = ESCAPE_JSON,
                                   .add_match = add_page_row,
                                   .add_head = add_page_head,
                                   .add_document = add_page_file,
                                   .add_part = add_page_part,
                                   .add_tail = add_page_tail};
