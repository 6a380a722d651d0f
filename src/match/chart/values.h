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
void values_add_copy(struct chart *chart, const struct segment *copy, struct buffer *out);
/* Answers a QUESTION_COMPARISON. */
bool values_compare(struct chart *chart, const struct question *question, uint32_t origin);

#endif
