/* Chooses, from what the scanner saw, as small a chart as will give the matches wanted. */
#include "match/chart/gaps.h"
#include "match/cursor.h"

enum { LONG_MATCH = 64, SMALLEST_BUDGET = 256 };

static bool is_answered(const struct chart *chart)
{
    const struct call *root = &chart->calls.items[0];
    for (uint32_t at = root->first_result; at != NONE; at = chart->nodes.items[at].next) {
        if (chart->program->options.empty_matches ||
            chart->nodes.items[at].place.token > root->place.token) {
            return true;
        }
    }
    return chart->needs_text;
}

static bool build_shortest(struct chart *chart, struct chart_request request,
                           const struct scan *scan, struct error *error)
{
    for (request.limit = scan->first_end;; request.limit += request.limit - request.origin.token) {
        if (!chart_build(chart, &request, error)) {
            return false;
        }
        if (is_answered(chart) || request.limit >= scan->last_end) {
            return true;
        }
    }
}

/* Looks only for results at the scanner's last end, which it may have put after a space. */
static bool build_to_last_end(struct chart *chart, struct chart_request request,
                              const struct scan *scan, struct error *error)
{
    request.exact = true;
    request.limit = scan->last_end;
    if (!chart_build(chart, &request, error)) {
        return false;
    }
    request.limit--;
    return is_answered(chart) || !chart->program->takes_spaces ||
           chart_build(chart, &request, error);
}

bool cursor_build_chart(struct cursor *cursor, struct chart_request request,
                        const struct scan *scan, bool *useful, struct error *error)
{
    const struct program *program = cursor->program;
    struct chart *chart = &cursor->chart;
    uint32_t origin = request.origin.token;
    *useful = true;
    /* A weight or a left context can overturn the choice by length. */
    bool by_length = !program->weighted && !program->has_left_contexts && scan->first_end > origin;
    if (by_length && program->options.policy == MATCH_SHORTEST && !scan->far) {
        return build_shortest(chart, request, scan, error);
    }
    if (by_length && program->options.policy == MATCH_LONGEST &&
        (!program->doubtful || scan->last_end - origin > LONG_MATCH) &&
        (!scan->far || scan->last_end != cursor->false_end)) {
        if (!build_to_last_end(chart, request, scan, error)) {
            return false;
        }
        if (is_answered(chart)) {
            return true;
        }
        cursor->false_end = scan->far ? scan->last_end : cursor->false_end;
    }
    return scan->far ? gaps_build(chart, request, useful, error)
                     : chart_build(chart, &request, error);
}

/* It gives up once it has cost about as much as the chart that it is to spare. */
void cursor_find_rival(struct cursor *cursor, const struct search *search)
{
    struct chart *chart = &cursor->chart;
    uint32_t first = chart->request.origin.token;
    uint64_t budget = chart->work + 4 * chart->nodes.count + SMALLEST_BUDGET;
    for (uint32_t origin = MIN(chart->prospects.rival.end, search->to);
         gaps_wants_rival(chart) && origin-- > first + 1 && chart->work < budget;) {
        if (scanner_opens(&cursor->scanner, &search->tokens, origin)) {
            gaps_offer_rival(chart, origin);
        }
    }
    if (gaps_wants_rival(chart)) {
        table_clear(&chart->prospects.rival.sites);
    }
}
