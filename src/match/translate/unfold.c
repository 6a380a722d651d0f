/* Reads the segments behind the handle of an output, from the last to the first. */
#include "match/translate/translator.h"

/* An output with more segments is refused when it is listed. */
static size_t most_segments(const struct program *program)
{
    return MIN(program->options.memory / sizeof(struct segment), INT32_MAX);
}

bool translator_list_segments(struct translator *translator, uint32_t output, struct paths *paths)
{
    const struct chart *chart = translator->chart;
    size_t first = paths->segments.count;
    size_t most = most_segments(chart->program);
    id_vector *pending = &translator->pending; /* prefixes, and NONE where a hidden part starts */
    vector_push(pending, output);
    while (pending->count > 0) {
        uint32_t at = vector_pop(pending);
        if (at == NONE) {
            vector_push(&paths->segments, (struct segment){.kind = SEGMENT_HIDE});
            continue;
        }
        while (at != OUTPUT_EMPTY && paths->segments.count <= most) {
            const struct output *part = &translator->outputs.items[at];
            at = part->edge != NONE ? part->prefix : part->inner;
            if (part->edge != NONE) {
                const struct edge *edge = &chart->edges.items[part->edge];
                for (uint32_t i = edge->segment_count; i-- > 0;) {
                    vector_push(&paths->segments, chart->segments.items[edge->first_segment + i]);
                }
                continue;
            }
            vector_push(pending, part->prefix);
            if (part->hidden) {
                vector_push(&paths->segments, (struct segment){.kind = SEGMENT_SHOW});
                vector_push(pending, NONE);
            }
        }
    }
    vector_reverse(&paths->segments, first);
    size_t written = 0;
    for (size_t i = first; i < paths->segments.count; i++) {
        written += paths->segments.items[i].text.size;
    }
    return paths->segments.count <= most && written <= chart->program->options.memory;
}

static void push_output(struct translator *translator, int side, uint32_t output)
{
    if (output != OUTPUT_EMPTY) {
        vector_push(&translator->unread[side], (struct output_piece){output, 0});
    }
}

/* Replaces the output that is to be read next by its two parts. */
static void unfold(struct translator *translator, int side)
{
    uint32_t number = vector_pop(&translator->unread[side]).output;
    const struct output *output = &translator->outputs.items[number];
    push_output(translator, side, output->prefix);
    if (output->edge == NONE) {
        push_output(translator, side, output->inner);
        return;
    }
    uint32_t count = translator->chart->edges.items[output->edge].segment_count;
    vector_push(&translator->unread[side], (struct output_piece){number, count});
}

static const struct segment *take_segment(struct translator *translator, int side)
{
    const struct chart *chart = translator->chart;
    struct output_piece *piece = &vector_last(&translator->unread[side]);
    const struct edge *edge = &chart->edges.items[translator->outputs.items[piece->output].edge];
    const struct segment *segment = &chart->segments.items[edge->first_segment + --piece->count];
    translator->unread[side].count -= piece->count == 0;
    return segment;
}

static bool same_segment(struct chart *chart, const struct segment *a, const struct segment *b)
{
    if (a->length != b->length || a->casing != b->casing ||
        (a->length > 0 && a->place.token - a->back != b->place.token - b->back)) {
        chart->questions.complete = false; /* other words could tell them apart */
    }
    return a->kind == b->kind && span_equals(a->text, b->text) &&
           (!translator_minds_places(chart->program) ||
            (a->place.token == b->place.token && a->place.offset == b->place.offset));
}

/* A handle that both have in the same place is passed over whole. Equal outputs are merged at every
 * node, so two that meet again share all but their last few parts. */
bool translator_same_output(struct translator *translator, struct chart *chart, uint32_t a,
                            uint32_t b)
{
    const struct output *outputs = translator->outputs.items;
    if (outputs[a].length != outputs[b].length ||
        outputs[a].length > most_segments(chart->program)) {
        return outputs[a].length == outputs[b].length;
    }
    translator->unread[0].count = translator->unread[1].count = 0;
    push_output(translator, 0, a);
    push_output(translator, 1, b);
    while (translator->unread[0].count > 0) {
        struct output_piece left = vector_last(&translator->unread[0]);
        struct output_piece right = vector_last(&translator->unread[1]);
        if (left.output == right.output && left.count == right.count) {
            translator->unread[0].count--;
            translator->unread[1].count--;
        } else if (left.count == 0 && (right.count > 0 || outputs[left.output].length >=
                                                              outputs[right.output].length)) {
            unfold(translator, 0);
        } else if (right.count == 0) {
            unfold(translator, 1);
        } else if (!same_segment(chart, take_segment(translator, 0), take_segment(translator, 1))) {
            return false;
        }
    }
    return true;
}
