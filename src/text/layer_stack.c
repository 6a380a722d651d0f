#include "text/layer_stack.h"

void layer_stack_reset(struct layer_stack *stack, struct span text)
{
    stack->count = stack->straight_size = 0;
    stack->text = text;
}

struct layer *layer_stack_open(struct layer_stack *stack)
{
    vector_lengthen(&stack->layers, stack->count + 1, 0);
    struct layer *layer = &stack->layers.items[stack->count];
    layer_start(layer, stack->text);
    return layer;
}

bool layer_stack_close(struct layer_stack *stack, size_t to)
{
    struct layer *layer = &stack->layers.items[stack->count];
    bool changed = layer->shifts.count > 0;
    stack->count += changed;
    stack->text = layer_finish(layer, to);
    stack->straight_size = 0;
    return changed;
}

void layer_stack_free(struct layer_stack *stack)
{
    for (size_t i = 0; i < stack->layers.count; i++) {
        layer_free(&stack->layers.items[i]);
    }
    vector_free(&stack->layers);
}

size_t layer_stack_start_below(struct layer_stack *stack, size_t count, size_t offset)
{
    while (count-- > 0) {
        offset = layer_start_of(&stack->layers.items[count], offset);
    }
    return offset;
}

size_t layer_stack_find(struct layer_stack *stack, size_t spot, bool end)
{
    size_t offset = spot;
    size_t before = spot;
    size_t after = UINT32_MAX - spot;
    size_t count = stack->count;
    for (; count > 0; count--) {
        struct layer *layer = &stack->layers.items[count - 1];
        const struct shift *shift = layer_shift_at(layer, offset);
        if (offset >= shift->new_from) {
            break;
        }
        after = MIN(after, shift->new_from - offset);
        before = MIN(before, layer->recent > 0 ? offset - shift[-1].new_to - 1 : offset);
        offset = shift->old_from - (shift->new_from - offset);
    }
    if (count == 0) {
        stack->straight_from = spot - before;
        stack->straight_size = before + after;
        stack->straight_offset = offset - before;
    }
    for (; end && count > 0; count--) {
        offset = layer_end_of(&stack->layers.items[count - 1], offset);
    }
    return layer_stack_start_below(stack, count, offset);
}
