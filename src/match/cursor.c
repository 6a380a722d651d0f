/* Drives the steps from each token: scan, then as small a chart as will give the matches wanted. */
#include "match/cursor.h"

enum { CACHE_BUDGET = 64 << 20, SEARCHES_BETWEEN_CHECKS = 256, LONG_MATCH = 64 };

static void start_caches(struct cursor *cursor)
{
    recogniser_start(&cursor->recogniser, &cursor->classifier);
    steps_start(&cursor->steps, &cursor->recogniser);
    morphemes_start(&cursor->morphemes, cursor->program);
    scanner_start(&cursor->scanner, &cursor->steps, &cursor->classifier, &cursor->morphemes);
}

static void free_caches(struct cursor *cursor)
{
    replays_free(&cursor->replays);
    scanner_free(&cursor->scanner);
    morphemes_free(&cursor->morphemes);
    steps_free(&cursor->steps);
    recogniser_free(&cursor->recogniser);
}

static void trim_caches(struct cursor *cursor)
{
    if (++cursor->searches % SEARCHES_BETWEEN_CHECKS == 0 &&
        cursor->morphemes.lookup.damaged == NULL &&
        recogniser_bytes(&cursor->recogniser) + steps_bytes(&cursor->steps) +
                morphemes_bytes(&cursor->morphemes) + scanner_bytes(&cursor->scanner) +
                replays_bytes(&cursor->replays) >
            CACHE_BUDGET) {
        free_caches(cursor);
        table_clear(&cursor->classifier.by_codes); /* some of its addresses were the morphemes' */
        start_caches(cursor);
    }
}

struct cursor *cursor_new(const struct program *program, struct glossary *glossary)
{
    struct cursor *cursor = memory_zeroed(1, sizeof *cursor);
    cursor->program = program;
    classifier_start(&cursor->classifier, program, glossary);
    start_caches(cursor);
    chart_start(&cursor->chart, &cursor->steps, &cursor->classifier, &cursor->morphemes);
    cursor->renderer.chart = &cursor->chart;
    return cursor;
}

void cursor_free(struct cursor *cursor)
{
    if (cursor != NULL) {
        free_caches(cursor);
        classifier_free(&cursor->classifier);
        chart_free(&cursor->chart);
        translator_free(&cursor->translator);
        renderer_free(&cursor->renderer);
        vector_free(&cursor->candidates);
        vector_free(&cursor->paths.list);
        vector_free(&cursor->paths.segments);
        free(cursor);
    }
}

static bool is_answered(const struct chart *chart)
{
    return chart->needs_text || chart->calls.items[0].first_result != NONE;
}

/* Where a weight or a left context can overturn the choice by length, every result is needed.
 * Otherwise the end that the scanner proposes is tried first. */
static bool build_chart(struct cursor *cursor, struct chart_request request,
                        const struct scan *scan, struct error *error)
{
    const struct program *program = cursor->program;
    struct chart *chart = &cursor->chart;
    uint32_t origin = request.origin.token;
    if (program->weighted || program->has_left_contexts || program->options.policy == MATCH_ALL ||
        scan->first_end == origin) {
        return chart_build(chart, &request, error);
    }
    if (program->options.policy == MATCH_SHORTEST) {
        for (request.limit = scan->first_end;; request.limit += request.limit - origin) {
            if (!chart_build(chart, &request, error)) {
                return false;
            }
            if (is_answered(chart) || request.limit >= scan->last_end) {
                return true;
            }
        }
    }
    bool worth_trying = !program->doubtful || scan->last_end - origin > LONG_MATCH;
    for (uint32_t tried = 0; worth_trying && tried <= program->takes_spaces; tried++) {
        struct chart_request exact = request;
        exact.exact = true;
        exact.limit = scan->last_end - tried;
        if (!chart_build(chart, &exact, error)) {
            return false;
        }
        if (is_answered(chart)) {
            return true;
        }
    }
    return chart_build(chart, &request, error);
}

/* Whether a match that ends by `end` would lie inside one already found. The search is made all the
 * same when it could fail, or displace another by its weight. */
static bool is_covered(const struct program *program, const struct search *search, uint32_t end)
{
    return program->options.policy == MATCH_LONGEST && search->covered > 0 &&
           search->base + end <= search->covered && program->options.unset != UNSET_IS_ERROR &&
           !(program->weighted && program->has_left_contexts);
}

/* Leaves `scan->found` false if no chart is needed. */
static bool scan_from(struct cursor *cursor, const struct search *search, uint32_t origin,
                      struct scan *scan, struct error *error)
{
    const struct program *program = cursor->program;
    const struct tokens *tokens = &search->tokens;
    if (!scanner_scan(&cursor->scanner, tokens, origin, false, scan, error)) {
        return false;
    }
    if (!scan->found || scan->needs_text) {
        return true;
    }
    uint32_t end = scan->last_end;
    end += program->takes_spaces && end < tokens->count &&
           classifier_is_space(&cursor->classifier, tokens->types[end]);
    scan->found = !is_covered(program, search, MAX(end, origin + 1));
    if (scan->found && program->has_wide_states && !scan->has_states &&
        !scanner_scan(&cursor->scanner, tokens, origin, true, scan, error)) {
        return false;
    }
    scan->last_end = end;
    return true;
}

static enum search_status find_paths(struct cursor *cursor, const struct chart_request *request,
                                     const struct scan *scan, struct error *error)
{
    struct paths *paths = &cursor->paths;
    paths->origin = request->origin;
    paths->list.count = paths->segments.count = 0;
    const id_vector *trail = &cursor->scanner.trail;
    enum replay replay = scan->trailed ? replays_play(&cursor->replays, trail, paths) : REPLAY_NONE;
    if (replay == REPLAY_PLAYED) {
        cursor->chart.request.tokens = request->tokens;
        return SEARCH_DONE;
    }
    if (!build_chart(cursor, *request, scan, error)) {
        return SEARCH_FAILED;
    }
    if (cursor->chart.needs_text) {
        return SEARCH_NEEDS_TEXT;
    }
    if (!cursor_collect(cursor, error)) {
        return SEARCH_FAILED;
    }
    if (replay == REPLAY_WANTED) {
        replays_record(&cursor->replays, trail, paths);
    }
    return SEARCH_DONE;
}

enum search_status cursor_search_at(struct cursor *cursor, struct search *search,
                                    struct place origin, struct match_list *found,
                                    struct error *error)
{
    trim_caches(cursor);
    struct scan scan = {.first_end = origin.token, .found = true};
    if (origin.offset == 0 && !cursor->program->has_letters &&
        !scan_from(cursor, search, origin.token, &scan, error)) {
        return SEARCH_FAILED;
    }
    if (scan.needs_text || !scan.found) {
        return scan.needs_text ? SEARCH_NEEDS_TEXT : SEARCH_DONE;
    }
    struct chart_request request = {.tokens = &search->tokens,
                                    .origin = origin,
                                    .limit = NONE,
                                    .scan_states =
                                        scan.has_states ? &cursor->scanner.scan_states : NULL,
                                    .block = NONE};
    enum search_status status = find_paths(cursor, &request, &scan, error);
    if (status == SEARCH_DONE && !render(&cursor->renderer, &cursor->paths, search, found, error)) {
        return SEARCH_FAILED;
    }
    return status;
}

enum search_status cursor_search(struct cursor *cursor, struct search *search,
                                 struct match_list *found, struct error *error)
{
    scanner_forget_tokens(&cursor->scanner);
    enum search_status status = SEARCH_DONE;
    while (status == SEARCH_DONE && search->next < search->to) {
        if (search->enough > 0 && found->matches.count >= search->enough) {
            status = SEARCH_PAUSED;
            break;
        }
        search->next = scanner_skip(&cursor->scanner, &search->tokens, search->next, search->to);
        if (search->next < search->to) {
            if (scanner_may_match(&cursor->scanner, &search->tokens, search->next)) {
                status =
                    cursor_search_at(cursor, search, (struct place){search->next, 0}, found, error);
            }
            search->next += status == SEARCH_DONE;
        }
    }
    if (!classifier_check(&cursor->classifier, error) ||
        !lookup_check(&cursor->morphemes.lookup, error)) {
        return SEARCH_FAILED;
    }
    return status;
}
