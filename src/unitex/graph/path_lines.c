#include "unitex/graph/path_lines.h"

static void add_alternate(struct path_line *line, struct span output, bool closed)
{
    const struct line_layout *layout = &line->layout;
    buffer_add(&line->text, layout->items.left);
    buffer_add(&line->text, buffer_span(&line->input));
    buffer_add(&line->text, layout->separator);
    buffer_add(&line->text, layout->outputs ? output : SPAN(""));
    buffer_add(&line->text, closed ? layout->items.right : SPAN(""));
}

/* Among the outputs, Unitex opens an item for each input and closes none. */
static void add_apart(struct path_line *line, bool closed)
{
    const struct line_layout *layout = &line->layout;
    if (line->input.size > 0) {
        buffer_add(&line->text, layout->items.left);
        buffer_add(&line->text, buffer_span(&line->input));
        buffer_add(&line->text, closed ? layout->items.right : SPAN(""));
        buffer_add(&line->outputs, layout->items.left);
    }
    buffer_add(&line->outputs, buffer_span(&line->output));
}

/* The letters of a morphological block are closed once, at its end. */
static void end_item(struct path_line *line, bool in_block)
{
    if (line->input.size == 0 && line->output.size == 0) {
        return;
    }
    if (line->layout.alternate) {
        add_alternate(line, buffer_span(&line->output), !in_block);
    } else {
        add_apart(line, !in_block);
    }
    line->item_count++;
    line->input.size = line->output.size = 0;
}

static void start_item(struct path_line *line, const struct path_item *item)
{
    buffer_add_string(&line->input, item->is_call ? "{" : "");
    buffer_add(&line->input, item->input);
    buffer_add_string(&line->input, item->is_call ? "}" : "");
    /* In a dictionary graph, a lone slash marks a tag for the text automaton. */
    if (line->layout.outputs && !span_is(item->output, "/")) {
        buffer_add(&line->output, item->output);
    }
}

/* Unitex gives the item that closes a loop its input again, in the place of its output. */
static void close_loop(struct path_line *line, const struct path_item *item)
{
    const struct line_layout *layout = &line->layout;
    end_item(line, item->in_block);
    start_item(line, item);
    buffer_add(&line->output, layout->outputs ? layout->loops.right : SPAN(""));
    buffer_add(&line->input, layout->outputs && layout->alternate ? SPAN("") : layout->loops.right);
    if (layout->alternate && line->input.size + line->output.size > 0) {
        add_alternate(line, buffer_span(&line->input), !item->in_block);
        line->item_count++;
        line->input.size = line->output.size = 0;
    }
}

static void add_step(struct path_line *line, const struct path_item *item, bool *after_mask)
{
    if (item->label != NULL && item->label->kind >= LABEL_MORPHOLOGY &&
        item->label->kind <= LABEL_MORPHOLOGY_END) {
        end_item(line, !item->in_block);
        buffer_add(&line->text, item->in_block ? SPAN("") : line->layout.items.right);
    }
    if (item->input.size == 0 && item->output.size == 0) {
        return;
    }
    if (line->output.size > 0 || (*after_mask && item->input.size > 0)) {
        end_item(line, item->in_block);
    }
    start_item(line, item);
    *after_mask = span_starts_with(item->input, "<") && span_ends_with(item->input, ">");
    if (!line->layout.by_letters || item->is_call) {
        end_item(line, item->in_block);
    }
}

void path_line_spell(struct path_line *line, const struct path_items *items, enum path_end end,
                     size_t loop_start)
{
    const struct line_layout *layout = &line->layout;
    const struct path_item *last = &vector_last(&items->list);
    bool after_mask = false;
    line->text.size = line->outputs.size = line->item_count = 0;
    for (size_t i = 0; i < items->list.count - (end != PATH_WHOLE); i++) {
        if (end == PATH_LOOPS && i == loop_start) {
            end_item(line, items->list.items[i].in_block);
            buffer_add(&line->text, layout->loops.left);
            buffer_add(&line->outputs, layout->alternate ? SPAN("") : layout->loops.left);
        }
        add_step(line, &items->list.items[i], &after_mask);
    }
    if (end == PATH_LOOPS) {
        close_loop(line, last);
    } else if (end == PATH_STOPPED) {
        add_step(line, &(struct path_item){.output = last->output}, &after_mask);
    }
    end_item(line, last->in_block);
    if (layout->alternate && (line->item_count == 0 || (end == PATH_STOPPED && last->is_call))) {
        add_alternate(line, SPAN(""), true);
    }
    if (layout->outputs && line->outputs.size > 0) {
        buffer_add(&line->text, layout->separator);
        buffer_add(&line->text, buffer_span(&line->outputs));
    }
}

void path_line_free(struct path_line *line)
{
    buffer_free(&line->text);
    buffer_free(&line->outputs);
    buffer_free(&line->input);
    buffer_free(&line->output);
}
