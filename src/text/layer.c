#include "text/layer.h"

void layer_start(struct layer *layer, struct span input)
{
    layer->input = input;
    layer->copied = 0;
    layer->output.size = 0;
    layer->shifts.count = 0;
    layer->recent = 0;
}

void layer_replace(struct layer *layer, size_t from, size_t to, struct span text)
{
    buffer_add(&layer->output, span_slice(layer->input, layer->copied, from));
    size_t start = layer->output.size;
    buffer_add(&layer->output, text);
    vector_push(&layer->shifts, (struct shift){(uint32_t)from, (uint32_t)to, (uint32_t)start,
                                               (uint32_t)layer->output.size});
    layer->copied = to;
}

struct span layer_finish(struct layer *layer, size_t to)
{
    to = MAX(to, layer->copied);
    struct span text = span_slice(layer->input, layer->copied, to);
    if (layer->shifts.count > 0) {
        buffer_add(&layer->output, text);
        text = buffer_span(&layer->output);
    }
    vector_push(&layer->shifts,
                (struct shift){(uint32_t)to, (uint32_t)to, (uint32_t)text.size, UINT32_MAX});
    return text;
}

void layer_free(struct layer *layer)
{
    buffer_free(&layer->output);
    vector_free(&layer->shifts);
}

void layer_seek(struct layer *layer, size_t offset)
{
    const struct shift *shifts = layer->shifts.items;
    size_t low = layer->recent;
    size_t high = layer->recent;
    for (size_t step = 1; shifts[high].new_to < offset; step *= 2) {
        low = high + 1;
        high = MIN(high + step, layer->shifts.count - 1);
    }
    for (size_t step = 1; low > 0 && shifts[low - 1].new_to >= offset; step *= 2) {
        high = low - 1;
        low -= MIN(low, step);
    }
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (shifts[middle].new_to >= offset) {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    layer->recent = low;
}
