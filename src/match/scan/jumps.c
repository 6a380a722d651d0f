#include "match/scan/jumps.h"

/* The first crossing stands for all those that find nothing. */
enum { CROSSING_BARREN };

struct crossing_search {
    const struct tokens *tokens;
    uint32_t blocks, at;
    uint32_t furthest; /* the last token looked at */
    struct crossing crossing;
};

/* Asks the probe where each block ends. */
static bool cross(struct jumps *jumps, struct crossing_search *search, struct error *error)
{
    struct chart *probe = &jumps->probe;
    struct subsets *subsets = &jumps->recogniser->subsets;
    struct id_list symbols = subsets_symbols(subsets, search->blocks);
    search->furthest = search->at;
    search->crossing = (struct crossing){.first_run = (uint32_t)jumps->crossed.count};
    for (size_t i = 0; i < symbols.count; i++) {
        struct chart_request request = {.tokens = search->tokens,
                                        .origin = {search->at, 0},
                                        .limit = NONE,
                                        .block = symbols.items[i] -
                                                 program_block_symbol(probe->program, 0)};
        if (!chart_build(probe, &request, error)) {
            return false;
        }
        search->furthest = MAX(search->furthest, probe->furthest);
        for (uint32_t result = probe->calls.items[0].first_result; result != NONE;
             result = probe->nodes.items[result].next) {
            uint32_t length = probe->nodes.items[result].place.token - search->at;
            if (length > 0) {
                vector_push(&jumps->symbols, symbols.items[i]);
                vector_push(&jumps->crossed,
                            (struct run){length, subsets_list(subsets, &jumps->symbols)});
            }
        }
    }
    search->crossing.run_count = (uint32_t)jumps->crossed.count - search->crossing.first_run;
    return true;
}

static bool find_crossing(struct jumps *jumps, struct crossing_search *search, struct error *error)
{
    const struct tokens *tokens = search->tokens;
    uint32_t parent = search->blocks;
    uint32_t token = search->at;
    for (; token < tokens->count; token++) {
        uint32_t child =
            table_get(&jumps->crossing_index, table_pair(parent, tokens->types[token]));
        if (child == NONE) {
            break;
        }
        if (!jumps->crossings.items[child].looks_further) {
            search->crossing = jumps->crossings.items[child];
            search->furthest = token;
            return true;
        }
        parent = child;
    }
    if (!cross(jumps, search, error)) {
        return false;
    }
    for (; search->furthest < tokens->count && token <= search->furthest; token++) {
        uint32_t child = CROSSING_BARREN;
        if (token < search->furthest || search->crossing.run_count > 0) {
            child = (uint32_t)jumps->crossings.count;
            vector_push(&jumps->crossings, token < search->furthest
                                               ? (struct crossing){.looks_further = true}
                                               : search->crossing);
        }
        table_put(&jumps->crossing_index, table_pair(parent, tokens->types[token]), child);
        parent = child;
    }
    return true;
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
    bool complete =
        classifier_token(jumps->classifier, tokens->types[at]).run_class == CLASS_EMPTY ||
        classifier_runs(jumps->classifier, tokens, at, &jumps->runs);
    for (size_t i = 0; i < jumps->runs.count; i++) {
        add_jump(jumps, configuration, jumps->runs.items[i], jumps->runs.items[i].class);
    }
    uint32_t blocks = recogniser_get(jumps->recogniser, configuration)->blocks;
    if (blocks != SYMBOLS_EMPTY) {
        struct crossing_search search = {.tokens = tokens, .blocks = blocks, .at = at};
        if (!find_crossing(jumps, &search, error)) {
            return JUMPS_FAILED;
        }
        complete &= search.furthest < tokens->count || tokens->ends_text;
        for (uint32_t i = 0; i < search.crossing.run_count; i++) {
            struct run run = jumps->crossed.items[search.crossing.first_run + i];
            add_jump(jumps, configuration, (struct run){at + run.end, run.class}, NONE);
        }
    }
    return complete ? JUMPS_FOUND : JUMPS_NEED_TEXT;
}

bool jumps_are_barren(struct jumps *jumps, const struct tokens *tokens, uint32_t blocks,
                      uint32_t at)
{
    struct error ignored; /* the scan will meet it again, and report it */
    struct crossing_search search = {.tokens = tokens, .blocks = blocks, .at = at};
    return find_crossing(jumps, &search, &ignored) && search.furthest == at &&
           search.crossing.run_count == 0;
}

void jumps_start(struct jumps *jumps, struct steps *steps, struct classifier *classifier,
                 struct morphemes *morphemes)
{
    *jumps = (struct jumps){.classifier = classifier, .recogniser = steps->recogniser};
    chart_start(&jumps->probe, steps, classifier, morphemes);
    vector_push(&jumps->crossings, (struct crossing){0});
}

size_t jumps_bytes(const struct jumps *jumps)
{
    return table_bytes(&jumps->crossing_index) + vector_bytes(&jumps->crossings) +
           vector_bytes(&jumps->crossed);
}

void jumps_free(struct jumps *jumps)
{
    chart_free(&jumps->probe);
    vector_free(&jumps->found);
    vector_free(&jumps->runs);
    table_free(&jumps->crossing_index);
    vector_free(&jumps->crossings);
    vector_free(&jumps->crossed);
    vector_free(&jumps->symbols);
}
