/* The values of variables, and the outputs and tests that use them. */
#ifndef LACIS_MATCH_CHART_VALUES_H
#define LACIS_MATCH_CHART_VALUES_H

#include "match/chart/chart.h"

/* In a captured string, these bytes, which UTF-8 never has, enclose what is not literal. */
#define CAPTURE_OPEN '\xFE'
#define CAPTURE_CLOSE '\xFF'

enum verdict { VERDICT_PASSES, VERDICT_BLOCKS, VERDICT_UNDEFINED };

/* An output variable's string, with its marks. False if `variable` is not one. */
bool values_capture(const struct chart *chart, uint32_t bindings, uint32_t variable,
                    struct span *value);
/* For a part from PART_VALUE on: checks a test, or leaves what the part writes in the chart's
 * `text`. */
enum verdict values_evaluate(struct chart *chart, uint32_t bindings, uint32_t variable,
                             const struct part *part);
/* Makes a segment, whose place is set, hold a variable's value. False if it has none. */
bool values_as_segment(struct chart *chart, uint32_t bindings, uint32_t variable,
                       struct segment *value);
/* If a part of this kind writes whole tokens of the text, says which in `copy`, whose place is set.
 */
bool values_as_copy(const struct chart *chart, uint32_t bindings, uint32_t variable,
                    enum part_kind kind, struct segment *copy);
/* `types` are the tokens as the places count them. */
void values_add_copy(struct chart *chart, const uint32_t *types, const struct segment *copy,
                     struct buffer *out);
void values_spell(const struct chart *chart, const uint32_t *types, struct place from,
                  struct place to, bool protect, struct buffer *out);

/* As chart_add_text. Most tokens are short, and take one move of fixed size. */
static inline void values_add_text(const struct chart *chart, const uint32_t *types,
                                   struct place from, struct place to, bool protect,
                                   struct buffer *out)
{
    const struct spelling *spellings = chart->classifier->spellings.items;
    size_t known = protect || from.offset > 0 ? 0 : chart->classifier->spellings.count;
    for (; from.token < to.token && types[from.token] < known; from.token++) {
        struct spelling spelling = spellings[types[from.token]];
        if (spelling.size == 0) {
            break;
        }
        memcpy(buffer_reserve(out, sizeof spelling), &spelling, sizeof spelling);
        out->size += spelling.size;
    }
    if (from.token < to.token || to.offset > 0) {
        values_spell(chart, types, from, to, protect, out);
    }
}

/* Answers a QUESTION_COMPARISON. */
bool values_compare(struct chart *chart, const struct question *question, uint32_t origin);

#endif
