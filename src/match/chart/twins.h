/* Two graphs are *twins* if they differ only in the text that they write, as many rows of a
 * lexicon-grammar do. They have the same results in the same order. So where one output is wanted,
 * and a state calls both on the way to the same state, only the later call can be seen. */
#ifndef LACIS_MATCH_CHART_TWINS_H
#define LACIS_MATCH_CHART_TWINS_H

#include "match/chart/steps.h"

/* `chosen` lists steps of one state, in order. Removes the calls that a twin hides. */
void twins_drop(struct steps *steps, id_vector *chosen);

#endif
