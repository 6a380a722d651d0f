#include "base/utf8.h"
#include "lexicon/dictionary.h"
#include "lexicon/form_automaton.h"

enum { FIRST_LARGEST = 1 << 24, LATER_LARGEST = 1 << 30, FIRST_ARC_SIZE = 5, PADDING = 4 };

static void put_fixed(char *out, uint32_t value, enum bin_width width)
{
    for (size_t at = width + 2U; at > 0; at--, value >>= 8) {
        out[at - 1] = (char)(value & 0xFF);
    }
}

static void add_fixed(struct buffer *out, uint32_t value, enum bin_width width)
{
    put_fixed(buffer_reserve(out, sizeof value), value, width);
    out->size += width + 2U;
}

static void add_variable(struct buffer *out, uint32_t value)
{
    if (value < 0x80) {
        buffer_add_byte(out, (char)value);
        return;
    }
    unsigned size = 2U + (value >= 1U << 13) + (value >= 1U << 21) + (value >= 1U << 29);
    buffer_add_byte(out, (char)((size + 2) << 5 | (value & 0x1F)));
    for (value >>= 5; size > 1; size--, value >>= 8) {
        buffer_add_byte(out, (char)(value & 0xFF));
    }
}

/* The first version lays the states out from the root down. Returns them in that order. */
static id_vector place_from_root(const struct form_automaton *automaton, uint32_t *offsets,
                                 size_t *size)
{
    id_vector order = {0};
    id_vector stack = {0};
    vector_push(&stack, interner_count(&automaton->states) - 1);
    while (stack.count > 0) {
        uint32_t number = vector_pop(&stack);
        if (offsets[number] != 0) {
            continue;
        }
        struct form_automaton_state state = form_automaton_state(automaton, number);
        offsets[number] = (uint32_t)MIN(*size, FIRST_LARGEST);
        *size += (state.line != NONE ? 5 : 2) + state.count * FIRST_ARC_SIZE;
        vector_push(&order, number);
        for (size_t i = state.count; i > 0; i--) {
            vector_push(&stack, state.arcs[i - 1].target);
        }
    }
    vector_free(&stack);
    return order;
}

static bool write_first(const struct form_automaton *automaton, uint32_t *offsets,
                        struct buffer *out)
{
    size_t size = BIN_FIRST_HEADER;
    id_vector order = place_from_root(automaton, offsets, &size);
    bool fits = size < FIRST_LARGEST;
    add_fixed(out, (uint32_t)size, BIN_FOUR_BYTES);
    for (size_t rank = 0; fits && rank < order.count; rank++) {
        struct form_automaton_state state = form_automaton_state(automaton, order.items[rank]);
        fits = state.count < BIN_NOT_FINAL;
        add_fixed(out, (uint32_t)state.count | (state.line == NONE ? BIN_NOT_FINAL : 0U),
                  BIN_TWO_BYTES);
        if (state.line != NONE) {
            add_fixed(out, state.line, BIN_THREE_BYTES);
        }
        for (size_t i = 0; i < state.count; i++) {
            fits &= state.arcs[i].character <= UINT16_MAX;
            add_fixed(out, state.arcs[i].character, BIN_TWO_BYTES);
            add_fixed(out, offsets[state.arcs[i].target], BIN_THREE_BYTES);
        }
    }
    vector_free(&order);
    return fits;
}

static void add_output_arc(struct buffer *out, const struct form_automaton *automaton,
                           uint32_t target, uint32_t output)
{
    add_variable(out, target << 1 | (output != NONE));
    if (output != NONE) {
        struct span text = interner_text(&automaton->outputs, output);
        for (size_t at = 0; at < text.size;) {
            add_variable(out, utf8_next(text, &at));
        }
        add_variable(out, 0);
    }
}

static bool write_later(const struct form_automaton *automaton, bool transducer, uint32_t *offsets,
                        struct buffer *out)
{
    const char header[BIN_LATER_HEADER] = {transducer ? BIN_VERSION_BIN2 : BIN_VERSION_SECOND,
                                           transducer ? BIN_STATES_BIN2 : BIN_STATES_VARIABLE,
                                           BIN_VARIABLE, BIN_VARIABLE, BIN_VARIABLE};
    buffer_add(out, (struct span){header, sizeof header});
    uint32_t count = interner_count(&automaton->states);
    for (uint32_t number = 0; number < count && out->size < LATER_LARGEST; number++) {
        struct form_automaton_state state = form_automaton_state(automaton, number);
        offsets[number] = (uint32_t)out->size;
        add_variable(out, (uint32_t)state.count << 1 | (state.line != NONE));
        if (state.line != NONE && !transducer) {
            add_variable(out, state.line);
        }
        for (size_t i = 0; i < state.count; i++) {
            struct form_automaton_arc arc = state.arcs[i];
            add_variable(out, arc.character);
            if (transducer) {
                add_output_arc(out, automaton, offsets[arc.target], arc.output);
            } else {
                add_variable(out, offsets[arc.target]);
            }
        }
    }
    put_fixed(out->data + BIN_LATER_HEADER - sizeof(uint32_t), offsets[count - 1], BIN_FOUR_BYTES);
    return out->size < LATER_LARGEST;
}

bool form_automaton_write_bin(const struct form_automaton *automaton, enum bin_format format,
                              struct compressed *compressed, struct error *error)
{
    compressed->states = interner_count(&automaton->states);
    for (uint32_t number = 0; number < compressed->states; number++) {
        compressed->transitions += form_automaton_state(automaton, number).count;
    }
    uint32_t *offsets = memory_zeroed(compressed->states, sizeof *offsets);
    bool fits = format == BIN_FORMAT_V1
                    ? write_first(automaton, offsets, &compressed->bin)
                    : write_later(automaton, format == BIN_FORMAT_BIN2, offsets, &compressed->bin);
    free(offsets);
    compressed->size = compressed->bin.size;
    if (format == BIN_FORMAT_V1) {
        return fits || error_set(error, ERROR_LIMIT,
                                 "the first version of .bin holds at most 16 MiB, and no character "
                                 "above U+FFFF: use the second");
    }
    /* Unitex reads four bytes ahead. */
    buffer_add(&compressed->bin, (struct span){"\0\0\0\0", PADDING});
    return fits || error_set(error, ERROR_LIMIT, "a .bin holds at most 1 GiB");
}
