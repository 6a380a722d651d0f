#include "compile/list/items.h"

#include "base/utf8.h"

static struct path_variable *variable_named(struct path_items *items, struct span name)
{
    uint32_t number = interner_add(&items->names, name);
    vector_lengthen(&items->variables, (size_t)number + 1, 0);
    return &items->variables.items[number];
}

static void bound_variable(struct path_items *items, const struct label *label)
{
    struct path_variable *variable = variable_named(items, label_name(label));
    variable->open = label->kind == LABEL_VARIABLE || label->kind == LABEL_CAPTURE;
    variable->of_outputs = label->kind == LABEL_CAPTURE || label->kind == LABEL_CAPTURE_END;
    variable->value.size = variable->open ? 0 : variable->value.size;
}

static struct span fill_output(struct path_items *items, struct span output)
{
    struct error unused;
    items->parts.count = items->text.size = 0;
    if (span_find_byte(output, '$') == output.size ||
        !template_parse(output, &items->parts, &unused)) {
        return span_is(output, "<E>") ? SPAN("") : output;
    }
    for (size_t i = 0; i < items->parts.count; i++) {
        const struct part *part = &items->parts.items[i];
        if (part->kind == PART_TEXT) {
            buffer_add(&items->text, part->text);
        } else if (part->kind == PART_VALUE) {
            buffer_add(&items->text, buffer_span(&variable_named(items, part->text)->value));
        } else if (part->kind != PART_WEIGHT) {
            return output;
        }
    }
    return arena_copy(&items->arena, buffer_span(&items->text));
}

/* An output variable takes the output for itself. */
static void feed_variables(struct path_items *items, struct path_item *item)
{
    struct span output = item->output;
    for (size_t i = 0; i < items->variables.count; i++) {
        struct path_variable *variable = &items->variables.items[i];
        if (variable->open && variable->of_outputs) {
            buffer_add(&variable->value, output);
            item->output = SPAN("");
        } else if (variable->open) {
            bool space = items->spaced_values && item->spaced && variable->value.size > 0;
            buffer_add_string(&variable->value, space ? " " : "");
            buffer_add(&variable->value, item->input);
        }
    }
}

static struct path_item item_of(struct path_items *items, const struct grammar *grammar,
                                uint32_t number)
{
    if (number == NONE) {
        return (struct path_item){0};
    }
    if ((number & TRANSITION_CALL) != 0) {
        return (struct path_item){.input = grammar_graph_name(grammar, number & ~TRANSITION_CALL),
                                  .is_call = true};
    }
    const struct label *label = &grammar->labels.items[number];
    struct span output = label_output(label);
    struct path_item item = {.label = label};
    if (label_reads(label) || label->kind == LABEL_SPACE || label->kind == LABEL_NO_SPACE) {
        item.input = label_input(label);
    } else if (label->kind >= LABEL_CAPTURE && label->kind <= LABEL_VARIABLE_END) {
        bound_variable(items, label);
    }
    item.output = fill_output(items, grammar->debug ? template_split_debug(output).output : output);
    return item;
}

static bool is_one_of(struct span token, const char *marks)
{
    return token.size > 0 && span_find(span_of(marks), token) < strlen(marks) &&
           utf8_count(token) == 1;
}

/* A grammar allows a space between any two tokens. These marks are usually written without. */
static bool needs_space(const struct path_item *before, const struct path_item *item)
{
    bool digits = is_one_of(before->input, "0123456789") && is_one_of(item->input, "0123456789");
    return !digits && !is_one_of(before->input, "'’-( #") && !is_one_of(item->input, "'’-,.) #");
}

void path_items_read(struct path_items *items, const struct path_walk *walk)
{
    items->list.count = 0;
    arena_reset(&items->arena);
    for (size_t i = 0; i < items->variables.count; i++) {
        items->variables.items[i].value.size = 0;
        items->variables.items[i].open = false;
    }
    struct path_item before = {0};
    bool in_block = false;
    for (size_t i = 0; i < walk->steps.count; i++) {
        struct path_item item = item_of(items, walk->options.grammar, walk->steps.items[i].label);
        enum label_kind kind = item.label != NULL ? item.label->kind : LABEL_EPSILON;
        in_block = kind == LABEL_MORPHOLOGY || (in_block && kind != LABEL_MORPHOLOGY_END);
        before.in_block &= in_block;
        item.in_block = in_block;
        if (item.input.size > 0) {
            item.spaced = before.input.size > 0 && !before.in_block && needs_space(&before, &item);
            before = item;
        }
        feed_variables(items, &item);
        vector_push(&items->list, item);
    }
}

void path_items_free(struct path_items *items)
{
    for (size_t i = 0; i < items->variables.count; i++) {
        buffer_free(&items->variables.items[i].value);
    }
    vector_free(&items->list);
    interner_free(&items->names);
    vector_free(&items->variables);
    vector_free(&items->parts);
    buffer_free(&items->text);
    arena_free(&items->arena);
}
