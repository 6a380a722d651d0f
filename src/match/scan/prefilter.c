#include "match/scan/prefilter.h"

/* A run reads at most two tokens a round, so one that starts MARGIN before the last needs no check.
 * Jumps multiply the runs, up to MOST_RUNS. */
enum { ROUNDS = 24, MARGIN = 2 * ROUNDS + 4, MOST_RUNS = 2 * PREFILTER_BATCH };

enum { STRETCH = 16, FEW_OPENINGS = PREFILTER_BATCH / 64 };

static inline bool has_opening(const uint8_t *openings, const uint32_t *types)
{
    unsigned any = 0;
#pragma GCC unroll 16
    for (size_t i = 0; i < STRETCH; i++) {
        any |= openings[types[i]];
    }
    return any != 0;
}

/* Where openings are `rare`, most stretches are passed over whole. */
static size_t list_openings(struct likely_start *starts, struct scanner *scanner,
                            const struct tokens *tokens, uint32_t from, uint32_t to, bool rare)
{
    const uint8_t *openings = scanner->openings.items;
    const uint32_t *types = tokens->types;
    size_t count = 0;
    unsigned seen = 0;
    for (size_t at = from; at < to;) {
        while (rare && to - at >= STRETCH && !has_opening(openings, types + at)) {
            at += STRETCH;
        }
        size_t end = rare ? MIN(at + STRETCH, to) : to;
#pragma GCC unroll 4
        for (; at < end; at++) {
            unsigned opening = openings[types[at]];
            starts[count].origin = (uint32_t)at;
            count += opening & OPENING_POSSIBLE;
            seen |= opening;
        }
    }
    if (seen != OPENING_UNKNOWN) {
        return count;
    }
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        uint32_t origin = starts[i].origin;
        if (openings[types[origin]] == OPENING_UNKNOWN) {
            scanner_opens(scanner, tokens, origin);
        }
        starts[kept].origin = origin;
        kept += openings[types[origin]];
    }
    return kept;
}

static void run_round(struct prefilter *prefilter, struct scanner *scanner, const uint32_t *types)
{
    struct likely_start *starts = prefilter->starts.items;
    struct prefilter_run *runs = prefilter->runs.items;
    struct prefilter_run *jumping = prefilter->jumping.items;
    uint32_t space = scanner->classifier->space;
    size_t count = prefilter->runs.count;
    size_t kept = 0;
    size_t jumps = 0;
    const uint32_t *sorts = scanner->sorts.items;
    struct table moves = scanner->moves; /* a copy, which the stores below cannot change */
    for (size_t i = 0; i < count; i++) {
        struct prefilter_run run = runs[i];
        run.token += types[run.token] == space;
        uint32_t move = table_get(&moves, table_pair(run.configuration, sorts[types[run.token]]));
        if (__builtin_expect(move == NONE, 0)) {
            move = scanner_build_move(scanner, run.configuration, types[run.token]);
            moves = scanner->moves;
        }
        jumping[jumps] = run;
        jumps += move / MOVE_JUMPS & 1;
        uint32_t end = (run.token + 1) & -(move & MOVE_ACCEPTS);
        starts[run.start].end = MAX(starts[run.start].end, end);
        runs[kept] = (struct prefilter_run){run.start, run.token + 1, move >> MOVE_SHIFT};
        kept += move / MOVE_GOES_ON & 1;
    }
    prefilter->runs.count = kept;
    prefilter->jumping.count = jumps;
}

/* Many words start a compound, and few are followed by the next word of one. */
static void drop_false_jumps(struct prefilter *prefilter, struct scanner *scanner,
                             const uint32_t *types)
{
    struct prefilter_run *jumping = prefilter->jumping.items;
    bool blocks = scanner->classifier->program->has_morphology;
    size_t kept = 0;
    for (size_t i = 0; i < prefilter->jumping.count; i++) {
        struct prefilter_run run = jumping[i];
        jumping[kept] = run;
        bool in_block = blocks && recogniser_get(scanner->recogniser, run.configuration)->blocks !=
                                      SYMBOLS_EMPTY;
        bool may_run = classifier_may_run(scanner->classifier, types + run.token);
        kept += may_run | in_block; /* with no branch to guess */
    }
    prefilter->jumping.count = kept;
}

static void add_jumps(struct prefilter *prefilter, struct scanner *scanner,
                      const struct tokens *tokens, struct prefilter_run run)
{
    uint32_t *end = &prefilter->starts.items[run.start].end;
    struct error ignored; /* the scan will meet it again, and report it */
    if (tokens->types[run.token] == scanner->classifier->space ||
        jumps_find(&scanner->jumps, tokens, run.configuration, run.token, &ignored) !=
            JUMPS_FOUND) {
        *end = NONE;
        return;
    }
    for (size_t i = 0; i < scanner->jumps.found.count; i++) {
        struct jump jump = scanner->jumps.found.items[i];
        const struct configuration *reached =
            recogniser_get(scanner->recogniser, jump.configuration);
        uint32_t origin = prefilter->starts.items[run.start].origin;
        prefilter->jumped[origin % PREFILTER_BATCH / 64] |= (uint64_t)1 << origin % 64;
        *end = reached->accepts ? MAX(*end, jump.end) : *end;
        if (jump.end + MARGIN >= tokens->count || prefilter->runs.count == MOST_RUNS) {
            *end = NONE;
        } else if (reached->reads) {
            prefilter->runs.items[prefilter->runs.count++] =
                (struct prefilter_run){run.start, jump.end, jump.configuration};
        }
    }
}

static void start_runs(struct prefilter *prefilter, const struct scanner *scanner,
                       const struct tokens *tokens)
{
    struct likely_start *starts = prefilter->starts.items;
    bool useless = scanner_accepts_at_once(scanner) || scanner->classifier->program->has_letters;
    size_t count = prefilter->starts.count;
    while (count > 0 && (useless || starts[count - 1].origin + MARGIN >= tokens->count)) {
        starts[--count].end = NONE;
    }
    for (uint32_t i = 0; i < count; i++) {
        uint32_t first = recogniser_start_at(scanner->recogniser, starts[i].origin);
        starts[i].end = 0;
        prefilter->runs.items[i] = (struct prefilter_run){i, starts[i].origin, first};
    }
    prefilter->runs.count = count;
}

void prefilter_sift(struct prefilter *prefilter, struct scanner *scanner,
                    const struct tokens *tokens, uint32_t from, uint32_t to)
{
    scanner_cover_types(scanner);
    struct likely_start *starts = vector_reserve(&prefilter->starts, PREFILTER_BATCH);
    vector_reserve(&prefilter->runs, MOST_RUNS);
    vector_reserve(&prefilter->jumping, MOST_RUNS);
    prefilter->starts.count =
        list_openings(starts, scanner, tokens, from, to, prefilter->openings < FEW_OPENINGS);
    prefilter->openings = prefilter->starts.count;
    memset(prefilter->jumped, 0, sizeof prefilter->jumped);
    start_runs(prefilter, scanner, tokens);
    for (int round = 0; round < ROUNDS && prefilter->runs.count > 0; round++) {
        run_round(prefilter, scanner, tokens->types);
        drop_false_jumps(prefilter, scanner, tokens->types);
        for (size_t i = 0; i < prefilter->jumping.count; i++) {
            add_jumps(prefilter, scanner, tokens, prefilter->jumping.items[i]);
        }
    }
    for (size_t i = 0; i < prefilter->runs.count; i++) {
        starts[prefilter->runs.items[i].start].end = NONE;
    }
    size_t kept = 0;
    for (size_t i = 0; i < prefilter->starts.count; i++) {
        starts[kept] = starts[i];
        kept += starts[i].end != 0;
    }
    prefilter->starts.count = kept;
    prefilter->next = 0;
    prefilter->to = to;
}

void prefilter_free(struct prefilter *prefilter)
{
    vector_free(&prefilter->starts);
    vector_free(&prefilter->runs);
    vector_free(&prefilter->jumping);
}
