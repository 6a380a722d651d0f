#include "language/reading.h"

#include "language/hyphens.h"
#include "language/parts.h"
#include "text/respell.h"

static bool starts_amid(const struct passage *passage)
{
    if (passage->markup.count == 0) {
        return true;
    }
    const struct markup *first = &passage->markup.items[0];
    return (first->flags & (MARKUP_AMID | MARKUP_ASIDE)) != 0 ||
           span_trim(passage_slice(passage, passage->offset, first->from)).size > 0;
}

/* A paragraph has {S} at both ends of its text, if the language marks sentences, and {STOP} keeps
 * it from the next. */
void reading_remove_markup(const struct language *language, const struct passage *passage,
                           bool starts_text, struct layer *layer)
{
    bool sentences = language->parts->programs[PREPROCESSING_SENTENCE] != NULL;
    bool in_paragraph = !starts_text && starts_amid(passage);
    for (size_t i = 0; i < passage->markup.count; i++) {
        const struct markup *markup = &passage->markup.items[i];
        size_t from = (size_t)(markup->from - passage->offset);
        struct span reading = markup_reading(markup);
        if (sentences && !in_paragraph) {
            struct span words = span_trim(span_slice(layer->input, layer->copied, from));
            in_paragraph = words.size > 0 || (!markup->barrier && span_trim(reading).size > 0);
            size_t start = words.size > 0 ? (size_t)(words.data - layer->input.data) : from;
            if (in_paragraph) {
                layer_replace(layer, start, start, SPAN("{S}"));
            }
        }
        if (markup->barrier && in_paragraph) {
            layer_replace(layer, from, from, SPAN("{S}"));
            in_paragraph = false;
        }
        layer_replace(layer, from, (size_t)(markup->to - passage->offset),
                      markup->barrier ? SPAN("{STOP}") : reading);
    }
    struct span words = span_trim(span_from(layer->input, layer->copied));
    if (sentences && !in_paragraph && passage->markup.count > 0 && words.size > 0) {
        size_t start = (size_t)(words.data - layer->input.data);
        layer_replace(layer, start, start, SPAN("{S}"));
    }
}

void reading_respell(const struct language *language, size_t step, struct layer *layer)
{
    if (step == 0) {
        respell_layer(layer);
    } else {
        hyphens_settle(language, layer);
    }
}
