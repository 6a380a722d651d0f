/* Tab- and comma-separated values: one row for each output of a match. */
#include "emit/report/layout/layout.h"

static void add_rows(struct layout_state *state, const struct occurrence *occurrence,
                     enum escape_style style, struct buffer *out)
{
    char separator = style == ESCAPE_CSV ? ',' : '\t';
    const uint64_t numbers[] = {occurrence->start.line, occurrence->start.character,
                                occurrence->end.character};
    const struct span texts[] = {occurrence->left, occurrence->text, occurrence->right};
    size_t start = out->size;
    buffer_add(out, buffer_span(&state->file));
    buffer_add_byte(out, separator);
    for (size_t i = 0; i < COUNT_OF(numbers); i++) {
        buffer_add_number(out, numbers[i]);
        buffer_add_byte(out, separator);
    }
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        layout_add_flat(state, texts[i], style, out);
        buffer_add_byte(out, separator);
    }
    size_t shared = out->size - start;
    for (size_t i = 0; i < occurrence->output_count; i++) {
        const struct match *output = occurrence->outputs[i];
        if (i > 0) {
            buffer_reserve(out, shared);
            buffer_add(out, (struct span){out->data + start, shared});
        }
        escape_add(out, output->text, style);
        buffer_add_byte(out, separator);
        if (output->variable_count > 0) {
            state->scratch.size = 0;
            layout_add_variables(output, &state->scratch);
            escape_add(out, buffer_span(&state->scratch), style);
        }
        for (size_t key = 0; key < state->options->column_count; key++) {
            buffer_add_byte(out, separator);
            layout_add_flat(state, occurrence->fields[key], style, out);
        }
        buffer_add(out, style == ESCAPE_CSV ? SPAN("\r\n") : SPAN("\n"));
    }
}

static void add_tsv_rows(struct layout_state *state, const struct occurrence *occurrence,
                         struct buffer *out)
{
    add_rows(state, occurrence, ESCAPE_TSV, out);
}

static void add_csv_rows(struct layout_state *state, const struct occurrence *occurrence,
                         struct buffer *out)
{
    add_rows(state, occurrence, ESCAPE_CSV, out);
}

static void add_csv_head(struct layout_state *state, struct buffer *out)
{
    buffer_add_string(out, ESCAPE_CSV_MARK "file,line,start,end,left,match,right,output,variables");
    for (size_t key = 0; key < state->options->column_count; key++) {
        buffer_add_byte(out, ',');
        report_add_csv_heading(out, state->options->keys.items[key].name);
    }
    buffer_add_string(out, "\r\n");
}

const struct layout layout_tsv = {.style = ESCAPE_TSV, .add_match = add_tsv_rows};
const struct layout layout_csv = {
    .style = ESCAPE_CSV, .add_match = add_csv_rows, .add_head = add_csv_head};
