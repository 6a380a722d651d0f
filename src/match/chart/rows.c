/* Which calls of a wide state are made. Its callees are *rows*, as in a lexicon-grammar, and the
 * scanner has seen where each may end. One that it never saw end is not called.
 *
 * Often the match ends with the row, and only one longest path is wanted. That goes through the row
 * that reads furthest, and through the last such row, as Unitex keeps the last path. So the rows
 * are tried from the most promising down, until no other could do better, and that one alone is
 * called. */
#include "match/chart/chart.h"

/* Orders the rows: by the token where one ends, then by its step. */
static uint64_t merit_of(uint32_t end, uint32_t step)
{
    return table_pair(end, step);
}

/* Appends the calls to the graphs that end in some of the scanner's states. */
static void add_ended(struct chart *chart, uint32_t state, size_t first, size_t end,
                      id_vector *calls)
{
    chart->graphs.count = 0;
    for (size_t i = first; i < end; i++) {
        recogniser_add_finished(chart->steps->recogniser,
                                chart->request.scan_states->items[i].configuration, &chart->graphs);
    }
    id_vector_make_set(&chart->graphs);
    for (size_t i = 0; i < chart->graphs.count; i++) {
        struct id_list list = steps_calls_to(chart->steps, state, chart->graphs.items[i]);
        for (size_t j = 0; j < list.count; j++) {
            vector_push(calls, list.items[j]);
        }
    }
}

/* Returns its step, or NONE if no row matches. */
static uint32_t find_best_row(struct chart *chart, uint32_t node, size_t first, size_t end)
{
    uint64_t best = merit_of(0, NONE);
    for (size_t i = end; i-- > first;) {
        uint32_t token = chart->request.scan_states->items[i].token;
        if (merit_of(token, NONE) < best) {
            break;
        }
        id_vector *rows = &chart->rows;
        rows->count = 0;
        add_ended(chart, chart->nodes.items[node].state, i, i + 1, rows);
        id_vector_make_set(rows);
        while (rows->count > 0 && merit_of(token, vector_last(rows)) > best) {
            uint32_t step = vector_pop(rows);
            best = MAX(best, merit_of(chart_try_call(chart, node, step), step));
        }
    }
    return (uint32_t)best;
}

bool chart_choose_rows(struct chart *chart, uint32_t number)
{
    const scan_state_vector *scan_states = chart->request.scan_states;
    struct node node = chart->nodes.items[number];
    uint8_t flags = chart->calls.items[node.call].flags;
    if (scan_states == NULL || (flags & CALL_BOUNDED) == 0) {
        return false;
    }
    unsigned width = steps_width(chart->steps, node.state);
    uint32_t earliest = (width & WIDE_LAST) != 0 && (flags & CALL_LAST) != 0
                            ? chart->request.limit - chart->program->takes_spaces
                            : node.place.token;
    size_t end = scan_states->count;
    while (end > 0 && scan_states->items[end - 1].token > chart->request.limit) {
        end--;
    }
    size_t first = end;
    while (first > 0 && scan_states->items[first - 1].token >= earliest) {
        first--;
    }
    bool picks = (width & WIDE_ENDING) != 0 && (flags & CALL_ENDING) != 0;
    uint32_t best = picks ? find_best_row(chart, number, first, end) : NONE;
    chart->chosen.count = 0;
    steps_add_certain(chart->steps, node.state, &chart->chosen);
    if (best != NONE) {
        vector_push(&chart->chosen, best);
    }
    if (!picks) {
        add_ended(chart, node.state, first, end, &chart->chosen);
    }
    id_vector_make_set(&chart->chosen);
    return true;
}
