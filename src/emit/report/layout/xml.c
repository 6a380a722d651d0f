/* A concordance as XML: one <hit> a line. */
#include "emit/report/layout/layout.h"

static inline void add_text(struct span before, struct span text, struct buffer *out)
{
    buffer_add(out, before);
    escape_add(out, text, ESCAPE_XML);
}

static void add_output(const struct match *output, struct buffer *out)
{
    add_text(SPAN("<output><text>"), output->text, out);
    buffer_add(out, SPAN("</text>"));
    for (uint32_t i = 0; i < output->variable_count; i++) {
        add_text(SPAN("<variable name=\""), output->variables[i].name, out);
        add_text(SPAN("\">"), output->variables[i].value, out);
        buffer_add(out, SPAN("</variable>"));
    }
    buffer_add(out, SPAN("</output>"));
}

static void add_hit(struct layout_state *state, const struct occurrence *occurrence,
                    struct buffer *out)
{
    buffer_add(out, SPAN("<hit file=\""));
    buffer_add(out, buffer_span(&state->file));
    buffer_add(out, SPAN("\" line=\""));
    buffer_add_number(out, occurrence->start.line);
    buffer_add(out, SPAN("\" start=\""));
    buffer_add_number(out, occurrence->start.character);
    buffer_add(out, SPAN("\" end=\""));
    buffer_add_number(out, occurrence->end.character);
    add_text(SPAN("\"><left>"), occurrence->left, out);
    add_text(SPAN("</left><match>"), occurrence->text, out);
    add_text(SPAN("</match><right>"), occurrence->right, out);
    buffer_add(out, SPAN("</right>"));
    for (size_t i = 0; i < layout_count_outputs(occurrence); i++) {
        add_output(occurrence->outputs[i], out);
    }
    for (size_t key = 0; key < state->options->column_count; key++) {
        report_add_xml_field(out, state->options->keys.items[key].name, occurrence->fields[key]);
    }
    buffer_add(out, SPAN("</hit>\n"));
}

static void add_head(struct layout_state *state, struct buffer *out)
{
    (void)state;
    buffer_add_string(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<concordance>\n");
}

static void add_tail(struct layout_state *state, struct buffer *out)
{
    (void)state;
    buffer_add_string(out, "</concordance>\n");
}

const struct layout layout_xml = {
    .style = ESCAPE_XML, .add_match = add_hit, .add_head = add_head, .add_tail = add_tail};
