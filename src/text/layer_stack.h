/* Changes of a text, one after another, with the way back through them all.
 *
 * A *spot* is an offset in the text as the last change left it. A zeroed stack is ready for
 * layer_stack_reset. */
#ifndef LACIS_TEXT_LAYER_STACK_H
#define LACIS_TEXT_LAYER_STACK_H

#include "text/layer.h"

struct layer_stack {
    VECTOR(struct layer) layers;
    size_t count; /* of those that changed the text */
    struct span text;
    /* The last stretch of spots that was found to be unchanged, and its original offset. */
    size_t straight_from, straight_size, straight_offset;
};

void layer_stack_reset(struct layer_stack *stack, struct span text);
/* The layer lasts until the next one is opened. */
struct layer *layer_stack_open(struct layer_stack *stack);
/* Finishes the open layer at offset `to` of its input, and tells whether it changed anything. */
bool layer_stack_close(struct layer_stack *stack, size_t to);
void layer_stack_free(struct layer_stack *stack);

/* Takes an offset in the result of the first `count` layers back to the original. */
size_t layer_stack_start_below(struct layer_stack *stack, size_t count, size_t offset);
size_t layer_stack_find(struct layer_stack *stack, size_t spot, bool end);

/* The original offset of something that starts at a spot, or else of something that ends there. */
static inline size_t layer_stack_offset(struct layer_stack *stack, size_t spot, bool end)
{
    size_t rank = spot - stack->straight_from;
    return rank < stack->straight_size ? stack->straight_offset + rank
                                       : layer_stack_find(stack, spot, end);
}

#endif
