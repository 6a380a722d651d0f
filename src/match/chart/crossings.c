#include "match/chart/chart.h"

uint32_t chart_block_symbols(struct chart *chart, uint32_t block)
{
    struct crossings *crossings = &chart->morphemes->crossings;
    if (block >= crossings->lists.count) {
        vector_lengthen(&crossings->lists, (size_t)block + 1, UINT8_MAX);
    }
    if (crossings->lists.items[block] == NONE) {
        vector_push(&crossings->symbols, program_block_symbol(chart->program, block));
        crossings->lists.items[block] =
            subsets_list(&chart->steps->recogniser->subsets, &crossings->symbols);
    }
    return crossings->lists.items[block];
}

/* Leaves what it asked in the inner chart. */
static uint32_t cross(struct chart *chart, uint32_t blocks, uint32_t token)
{
    struct crossings *crossings = &chart->morphemes->crossings;
    struct chart *probe = chart_inner(chart);
    struct id_list symbols = subsets_symbols(&chart->steps->recogniser->subsets, blocks);
    questions_restart(&probe->questions, true);
    crossings->ends.count = 0;
    for (size_t i = 0; i < symbols.count; i++) {
        struct chart_request request = {.tokens = chart->request.tokens,
                                        .origin = {token, 0},
                                        .limit = NONE,
                                        .block = symbols.items[i] -
                                                 program_block_symbol(chart->program, 0)};
        chart->failed |= !chart_build(probe, &request, chart->error);
        chart->needs_text |= probe->needs_text;
        if (chart->failed || chart->needs_text) {
            return NONE;
        }
        for (uint32_t at = probe->calls.items[0].first_result; at != NONE;
             at = probe->nodes.items[at].next) {
            const struct node *result = &probe->nodes.items[at];
            struct block_end end = {result->place.token - token, result->state,
                                    chart_block_symbols(chart, request.block)};
            vector_push(&crossings->ends, end);
        }
    }
    if (interner_count(&crossings->found) == CROSSING_BARREN) {
        interner_add(&crossings->found, SPAN(""));
    }
    return interner_add(&crossings->found,
                        (struct span){(const char *)crossings->ends.items,
                                      crossings->ends.count * sizeof(struct block_end)});
}

uint32_t chart_find_crossing(struct chart *chart, uint32_t blocks, uint32_t token)
{
    struct crossings *crossings = &chart->morphemes->crossings;
    uint32_t tree = table_get(&crossings->trees, blocks);
    uint32_t leaf =
        tree != NONE ? question_tree_walk(&crossings->forest, tree, chart, token) : TREE_MISSING;
    if (leaf < TREE_UNANSWERED) {
        crossings->by_type = crossings->forest.above.count <= 1;
        return leaf - TREE_LEAF;
    }
    uint32_t crossing = cross(chart, blocks, token);
    const struct questions *questions = &chart->inner->questions;
    bool repeatable = crossing != NONE && questions->complete;
    crossings->by_type = repeatable && questions->asked.count <= 1;
    if (repeatable && tree == NONE) {
        table_put(&crossings->trees, blocks,
                  question_tree_plant(&crossings->forest, questions, crossing));
    } else if (repeatable && leaf == TREE_MISSING) {
        question_tree_graft(&crossings->forest, questions, crossing);
    }
    return crossing;
}

size_t crossings_bytes(const struct crossings *crossings)
{
    return question_forest_bytes(&crossings->forest) + interner_bytes(&crossings->found);
}

void crossings_free(struct crossings *crossings)
{
    question_forest_free(&crossings->forest);
    table_free(&crossings->trees);
    interner_free(&crossings->found);
    vector_free(&crossings->ends);
    vector_free(&crossings->lists);
    vector_free(&crossings->symbols);
}
