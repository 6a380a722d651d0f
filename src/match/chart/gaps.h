/* Searches that may go far, as through a <TOKEN>* gap, in time that is linear over all origins.
 *
 * The chart is built up to a *horizon*, and the paths that cross it are stopped. It is enough if
 * none of them could change which matches are kept. Otherwise the horizon moves further off. Each
 * long chart adds to the prospects, so that later origins can stop at their first horizon. */
#ifndef LACIS_MATCH_CHART_GAPS_H
#define LACIS_MATCH_CHART_GAPS_H

#include "match/chart/chart.h"

/* As chart_build. Origins must rise, and the matches of each must all be given to one selector:
 * those that it would drop for them may be missing from later charts. `found` tells whether a
 * context holds, or whether the results of the root are of any use. */
bool gaps_build(struct chart *chart, struct chart_request request, bool *found,
                struct error *error);

/* The shortest matches from many origins may share a distant end, and only the last is kept. After
 * a chart that leaves `gaps_wants_rival` true, offer later origins, the last one first, until it
 * turns false. Each offer replaces the chart. */
bool gaps_wants_rival(const struct chart *chart);
void gaps_offer_rival(struct chart *chart, uint32_t origin);

#endif
