/* One change of a whole text, with the way back from an offset after it to the offset before.
 *
 * Only the places that change are recorded, and a text that does not change is not copied. Texts
 * are under 4 GiB. A zeroed layer is ready for layer_start. */
#ifndef LACIS_TEXT_LAYER_H
#define LACIS_TEXT_LAYER_H

#include "base/buffer.h"

struct shift {
    uint32_t old_from, old_to, new_from, new_to;
};

struct layer {
    struct span input;
    size_t copied; /* how much of the input is in `output` */
    struct buffer output;
    VECTOR(struct shift) shifts; /* the last one only marks the end, once finished */
    size_t recent;               /* where the last search ended: the next is usually near */
};

void layer_start(struct layer *layer, struct span input);
/* Replacements come in order, and do not overlap. */
void layer_replace(struct layer *layer, size_t from, size_t to, struct span text);
/* The changed text, as far as offset `to` of the input or the last replacement. */
struct span layer_finish(struct layer *layer, size_t to);
void layer_free(struct layer *layer);

void layer_seek(struct layer *layer, size_t offset);

/* The first shift that ends at `offset` or later. */
static inline const struct shift *layer_shift_at(struct layer *layer, size_t offset)
{
    const struct shift *shift = &layer->shifts.items[layer->recent];
    if (shift->new_to < offset || (layer->recent > 0 && shift[-1].new_to >= offset)) {
        layer_seek(layer, offset);
    }
    return &layer->shifts.items[layer->recent];
}

/* For something that starts at `offset`: after what was deleted there, and at the start of a
 * replacement that it lies in. */
static inline size_t layer_start_of(struct layer *layer, size_t offset)
{
    const struct shift *shift = layer_shift_at(layer, offset + 1);
    return shift->old_from - (offset < shift->new_from ? shift->new_from - offset : 0);
}

/* For something that ends at `offset`: before what was deleted there, and at the end of a
 * replacement that it lies in. */
static inline size_t layer_end_of(struct layer *layer, size_t offset)
{
    const struct shift *shift = layer_shift_at(layer, offset);
    return offset <= shift->new_from ? shift->old_from - (shift->new_from - offset) : shift->old_to;
}

#endif
