#include "match/scan/jumps.h"

static uint32_t find_crossing(struct jumps *jumps, const struct tokens *tokens, uint32_t blocks,
                              uint32_t at, struct error *error)
{
    chart_prepare_to_answer(&jumps->asker, tokens, error);
    return chart_find_crossing(&jumps->asker, blocks, at);
}

static void add_jump(struct jumps *jumps, uint32_t from, struct run run, uint32_t class)
{
    uint32_t to = recogniser_step(jumps->recogniser, from, run.class);
    if (to != CONFIGURATION_DEAD) {
        vector_push(&jumps->found, (struct jump){run.end, to, class});
    }
}

enum jump_status jumps_find(struct jumps *jumps, const struct tokens *tokens,
                            uint32_t configuration, uint32_t at, struct error *error)
{
    jumps->found.count = jumps->runs.count = 0;
    bool complete = classifier_runs(jumps->classifier, tokens, at, &jumps->runs);
    for (size_t i = 0; i < jumps->runs.count; i++) {
        add_jump(jumps, configuration, jumps->runs.items[i], jumps->runs.items[i].class);
    }
    uint32_t blocks = jumps->classifier->program->has_morphology
                          ? recogniser_get(jumps->recogniser, configuration)->blocks
                          : SYMBOLS_EMPTY;
    if (blocks != SYMBOLS_EMPTY) {
        uint32_t crossing = find_crossing(jumps, tokens, blocks, at, error);
        if (crossing == NONE) {
            return jumps->asker.failed ? JUMPS_FAILED : JUMPS_NEED_TEXT;
        }
        struct block_ends ends = crossings_get(&jumps->asker.morphemes->crossings, crossing);
        for (size_t i = 0; i < ends.count; i++) {
            if (ends.items[i].length > 0) {
                add_jump(jumps, configuration,
                         (struct run){at + ends.items[i].length, ends.items[i].block}, NONE);
            }
        }
    }
    return complete ? JUMPS_FOUND : JUMPS_NEED_TEXT;
}

bool jumps_are_barren(struct jumps *jumps, const struct tokens *tokens, uint32_t blocks,
                      uint32_t at)
{
    struct error ignored; /* the scan will meet it again, and report it */
    bool barren = find_crossing(jumps, tokens, blocks, at, &ignored) == CROSSING_BARREN &&
                  jumps->asker.morphemes->crossings.by_type;
    jumps->asker.error = NULL;
    return barren;
}

void jumps_start(struct jumps *jumps, struct steps *steps, struct classifier *classifier,
                 struct morphemes *morphemes)
{
    *jumps = (struct jumps){.classifier = classifier, .recogniser = steps->recogniser};
    chart_start(&jumps->asker, steps, classifier, morphemes);
}

void jumps_free(struct jumps *jumps)
{
    chart_free(&jumps->asker);
    vector_free(&jumps->found);
    vector_free(&jumps->runs);
}
