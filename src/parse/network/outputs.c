#include "parse/network/outputs.h"

enum { BYTES_IN_A_STEP = 64 };

static void add_text(struct buffer *out, const struct outputs *outputs, uint32_t output)
{
    if (outputs->store == STORE_STRINGS) {
        buffer_add(out, interner_text(&outputs->strings, output));
        return;
    }
    size_t first = out->size;
    for (; output != 0; output = outputs->trie.items[output - 1].parent) {
        buffer_add_byte(out, outputs->trie.items[output - 1].byte);
    }
    vector_reverse_items(out->data, first, out->size, 1);
}

static uint32_t append_text(struct outputs *outputs, uint32_t output, struct span text)
{
    if (outputs->store == STORE_STRINGS && text.size > 0) {
        outputs->text.size = 0;
        add_text(&outputs->text, outputs, output);
        buffer_add(&outputs->text, text);
        outputs->parse->steps += outputs->text.size / BYTES_IN_A_STEP;
        return interner_add(&outputs->strings, buffer_span(&outputs->text));
    }
    for (size_t i = 0; outputs->store == STORE_TRIE && i < text.size; i++) {
        uint64_t key = table_pair(output, (unsigned char)text.data[i]);
        uint32_t child = table_get(&outputs->children, key);
        if (child == NONE) {
            vector_push(&outputs->trie, (struct trie_node){output, text.data[i]});
            child = (uint32_t)outputs->trie.count;
            table_put(&outputs->children, key, child);
            outputs->parse->steps++;
        }
        output = child;
    }
    return output;
}

static uint32_t close_part(struct outputs *outputs, uint32_t part)
{
    struct forest *forest = &outputs->parse->forest;
    uint32_t state = forest->nodes.items[part].label;
    return forest_close(forest, part, outputs->network->grammar->states.items[state].graph);
}

uint32_t outputs_start(struct outputs *outputs, uint32_t graph, uint32_t position)
{
    if (outputs->store != STORE_FOREST) {
        return outputs->store == STORE_STRINGS ? interner_add(&outputs->strings, SPAN("")) : 0;
    }
    uint32_t state = outputs->network->grammar->graphs.items[graph].initial;
    return forest_begin(&outputs->parse->forest, state, position);
}

uint32_t outputs_append(struct outputs *outputs, uint32_t before,
                        const struct transition *transition, uint32_t start, uint32_t end)
{
    struct span text = outputs->network->legend.outputs.items[transition->label];
    if (outputs->store != STORE_FOREST) {
        return append_text(outputs, before, text);
    }
    struct forest *forest = &outputs->parse->forest;
    uint32_t leaf = NONE;
    if (start < end || text.size > 0) {
        leaf = forest_node(forest, start < end ? FOREST_WORD : FOREST_OUTPUT, transition->label,
                           start, end);
    }
    return forest_extend(forest, before, leaf, transition->target);
}

uint32_t outputs_concatenate(struct outputs *outputs, uint32_t before, uint32_t inner,
                             uint32_t target)
{
    if (outputs->store == STORE_FOREST) {
        return forest_extend(&outputs->parse->forest, before, close_part(outputs, inner), target);
    }
    if (outputs->store == STORE_STRINGS) {
        return append_text(outputs, before, interner_text(&outputs->strings, inner));
    }
    /* A trie shares beginnings only: the second output has to be spelt out. */
    outputs->text.size = 0;
    add_text(&outputs->text, outputs, inner);
    outputs->parse->steps += outputs->text.size / BYTES_IN_A_STEP;
    return append_text(outputs, before, buffer_span(&outputs->text));
}

void outputs_accept(struct outputs *outputs, uint32_t output)
{
    outputs->parse->accepted = true;
    if (outputs->store == STORE_FOREST) {
        parse_set_root(outputs->parse, close_part(outputs, output));
    } else if (outputs->store != STORE_NONE) {
        outputs->text.size = 0;
        add_text(&outputs->text, outputs, output);
        outputs->parse->steps += outputs->text.size / BYTES_IN_A_STEP;
        interner_add(&outputs->parse->translations, buffer_span(&outputs->text));
    }
}

void outputs_show(struct outputs *outputs, uint32_t output)
{
    if (outputs->store == STORE_STRINGS || outputs->store == STORE_TRIE) {
        buffer_add_string(&outputs->parse->line, " \"");
        add_text(&outputs->parse->line, outputs, output);
        buffer_add_byte(&outputs->parse->line, '"');
    }
}

void outputs_free(struct outputs *outputs)
{
    interner_free(&outputs->strings);
    vector_free(&outputs->trie);
    table_free(&outputs->children);
    buffer_free(&outputs->text);
}
