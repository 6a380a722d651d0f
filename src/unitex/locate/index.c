#include "unitex/locate/index.h"

#include "base/digits.h"
#include "unitex/outputs.h"

#include <inttypes.h>

bool locate_index_open(struct locate_index *index, const char *folder,
                       const struct grammar *grammar, struct text_format format,
                       struct error *error)
{
    if (!outputs_open_in(&index->index, folder, "concord.ind", format, error) ||
        !outputs_open_in(&index->totals, folder, "concord.n", format, error)) {
        locate_index_abandon(index);
        return false;
    }
    if (grammar->debug) {
        writer_add_line(&index->index, SPAN("#D"));
        writer_format_line(&index->index, "%zu", grammar->graphs.count);
        for (size_t i = 0; i < grammar->graphs.count; i++) {
            writer_add_line(&index->index, grammar->graphs.items[i].name);
        }
    }
    vector_lengthen(&index->line_ends, vocabulary_count(index->vocabulary), 0);
    writer_format_line(&index->index, "#%c", "IMR"[index->options->outputs]);
    index->has_text = grammar->debug || index->options->outputs != OUTPUTS_IGNORE;
    return true;
}

/* Unitex adds to its "recognized units" the distance from one match's end to the next, even when
 * that is negative, except just after the furthest end of a cluster of overlapping matches. Whether
 * an end is the furthest is known only when the cluster is over. */
static void count_units(struct locate_index *index, const struct match *match)
{
    if (match->end > index->cluster_end) {
        index->units += index->spared_units;
        index->spared_units = 0;
    }
    bool after_furthest = index->last_end == index->cluster_end && match->end < index->cluster_end;
    index->cluster_end = MAX(index->cluster_end, match->end);
    if (index->matches < index->limit) {
        int64_t step = (int64_t)match->end - (int64_t)MAX(match->start, index->last_end);
        *(after_furthest ? &index->spared_units : &index->units) += step;
        index->last_end = match->end;
    }
}

static void mark_gap(void *context)
{
    struct locate_index *index = context;
    index->spared_units = 0;
}

static inline char *put(char *out, struct span text)
{
    memcpy(out, text.data, text.size);
    return out + text.size;
}

static char *put_last_character(struct locate_index *index, char *out, uint32_t type)
{
    struct line_end *known = &index->line_ends.items[type];
    if (known->size > 0) {
        memcpy(out, known, sizeof *known);
        return out + known->size;
    }
    size_t units = utf8_count_units(vocabulary_text(index->vocabulary, type));
    char *end = put(digits_write(put(out, SPAN(".")), units - 1), SPAN(".0"));
    if ((size_t)(end - out) <= sizeof known->text) {
        known->size = (uint8_t)(end - out);
        memcpy(known->text, out, known->size);
    }
    return end;
}

/* "12.0.0 14.3.0": a token, a character and a letter, for the start and for the end. */
static inline void add_place(struct locate_index *index, const struct match *match)
{
    struct buffer *line = &index->index.pending;
    char *first = buffer_reserve(line, (size_t)4 * DIGITS_ROOM);
    char *out = put(digits_write(first, match->start), SPAN(".0.0 "));
    out = put_last_character(index, digits_write(out, match->end - 1), match->last_type);
    *out = ' ';
    line->size += (size_t)(out - first) + index->has_text;
}

static bool accept(void *context, const struct match *const *outputs, size_t count)
{
    struct locate_index *index = context;
    const struct match *match = outputs[0];
    count_units(index, match);
    if (index->matches >= index->limit) {
        return index->spared_units != 0;
    }
    struct buffer *out = &index->index.pending;
    for (size_t i = 0; i < count; i++) {
        add_place(index, match);
        if (index->has_text) {
            buffer_add(out, outputs[i]->text);
            buffer_add(out, outputs[i]->trace);
        }
        writer_end_line(&index->index);
    }
    index->matches++;
    index->outputs += count;
    return index->index.failure == 0 && (index->matches < index->limit || index->spared_units != 0);
}

struct match_sink locate_index_sink(struct locate_index *index)
{
    return (struct match_sink){accept, index, mark_gap};
}

/* In thousandths of a per cent. Unitex drops the last digits of a long text's size to work it out.
 */
static int64_t coverage(const struct locate_index *index)
{
    enum { SHORT_TEXT = 21473 };
    int64_t size = index->tokens.count;
    int64_t scaled = index->units * 100000;
    int64_t dropped = 1;
    for (; size >= SHORT_TEXT; size /= 10) {
        dropped *= 10;
    }
    return scaled / dropped / size;
}

static void add_totals(const struct locate_index *index, bool none_is_plural, struct buffer *out)
{
    bool plural = index->matches > 1 || (index->matches == 0 && none_is_plural);
    buffer_format(out, "%" PRIu64 " match%s\n", index->matches, plural ? "es" : "");
    if (index->outputs != index->matches) {
        buffer_format(out, "(%" PRIu64 " outputs)\n", index->outputs);
    }
    buffer_format(out, "%" PRId64 " recognized units\n", index->units);
    if (index->tokens.count > 0) {
        buffer_format(out, "(%.3f%% of the text is covered)\n", (double)coverage(index) / 1000);
    }
}

void locate_index_add_summary(const struct locate_index *index, struct buffer *out)
{
    add_totals(index, true, out);
}

bool locate_index_commit(struct locate_index *index, struct error *error)
{
    if (index->cluster_end == index->tokens.count) {
        index->units += index->spared_units; /* nothing is spared at the end of the text */
    }
    struct buffer totals = {0};
    add_totals(index, false, &totals);
    outputs_add_lines(&index->totals, buffer_span(&totals));
    buffer_free(&totals);
    struct writer *const writers[] = {&index->totals, &index->index};
    return outputs_end_agreeing(writers, COUNT_OF(writers), true, error);
}

void locate_index_abandon(struct locate_index *index)
{
    vector_free(&index->line_ends);
    writer_abandon(&index->index);
    writer_abandon(&index->totals);
}
