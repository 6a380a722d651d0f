/* Drives the steps from each token: scan, then replay known paths or find new ones. */
#include "match/cursor.h"

#include "match/chart/gaps.h"

/* The caches may hold CACHE_BUDGET bytes, and more for a large grammar. */
enum { CACHE_BUDGET = 64 << 20, BUDGET_PER_TRANSITION = 160, SEARCHES_BETWEEN_CHECKS = 256 };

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
    const struct program *program = cursor->program;
    size_t budget =
        program->options.cache > 0
            ? program->options.cache
            : CACHE_BUDGET + BUDGET_PER_TRANSITION * program->grammar->transitions.count;
    if (cursor->morphemes.lookup.damaged == NULL &&
        recogniser_bytes(&cursor->recogniser) + steps_bytes(&cursor->steps) +
                morphemes_bytes(&cursor->morphemes) + scanner_bytes(&cursor->scanner) +
                replays_bytes(&cursor->replays) >
            budget) {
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
        prefilter_free(&cursor->prefilter);
        chart_free(&cursor->chart);
        translator_free(&cursor->translator);
        renderer_free(&cursor->renderer);
        lemmatiser_free(&cursor->lemmatiser);
        vector_free(&cursor->candidates);
        vector_free(&cursor->paths.list);
        vector_free(&cursor->paths.segments);
        free(cursor);
    }
}

/* Whether a match that ends by `end` would lie inside one already found. The search is made all the
 * same when it could fail, or displace another by its weight. */
static bool is_covered(const struct program *program, const struct search *search, uint32_t end)
{
    return program->options.policy == MATCH_LONGEST && search->covered > 0 &&
           search->base + end <= search->covered && program->options.unset != UNSET_IS_ERROR &&
           !(program->weighted && program->has_left_contexts);
}

/* A match may take the space after the scanner's end. */
static inline uint32_t with_space(struct cursor *cursor, const struct tokens *tokens, uint32_t end)
{
    return end + (cursor->program->takes_spaces && end < tokens->count &&
                  classifier_is_space(&cursor->classifier, tokens->types[end]));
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
    scan->last_end = with_space(cursor, tokens, scan->last_end);
    scan->found = !is_covered(program, search, MAX(scan->last_end, origin + 1));
    if (scan->found && program->has_wide_states && !scan->has_states) {
        struct scan again;
        if (!scanner_scan(&cursor->scanner, tokens, origin, true, &again, error)) {
            return false;
        }
        scan->has_states = again.has_states && !again.needs_text;
    }
    return true;
}

static enum search_status chart_paths(struct cursor *cursor, const struct search *search,
                                      const struct scan *scan, struct error *error)
{
    struct chart_request request = {.tokens = &search->tokens,
                                    .origin = cursor->paths.origin,
                                    .limit = NONE,
                                    .scan_states =
                                        scan->has_states ? &cursor->scanner.scan_states : NULL,
                                    .block = NONE};
    bool useful = true;
    cursor->paths.list.count = cursor->paths.segments.count = 0;
    if (!cursor_build_chart(cursor, request, scan, &useful, error)) {
        return SEARCH_FAILED;
    }
    if (cursor->chart.needs_text) {
        return SEARCH_NEEDS_TEXT;
    }
    return !useful || cursor_collect(cursor, error) ? SEARCH_DONE : SEARCH_FAILED;
}

static enum search_status find_paths(struct cursor *cursor, const struct search *search,
                                     const struct scan *scan, uint64_t key, struct error *error)
{
    struct chart *chart = &cursor->chart;
    const struct scan_trail *trail = &cursor->scanner.trail;
    chart_prepare_to_answer(chart, &search->tokens, error);
    /* Lemmas are read from the chart. */
    bool replayable = scan->trailed && (cursor->program->options.wanted & WANT_LEMMAS) == 0;
    enum replay replay = replayable ? replays_play(&cursor->replays, trail, key, chart,
                                                   cursor->paths.origin.token, &cursor->view)
                                    : REPLAY_NONE;
    if (replay == REPLAY_PLAYED) {
        return SEARCH_DONE;
    }
    questions_restart(&chart->questions, replay == REPLAY_WANTED);
    enum search_status status = chart_paths(cursor, search, scan, error);
    cursor->view = paths_view(&cursor->paths);
    if (status == SEARCH_DONE && replay == REPLAY_WANTED) {
        replays_record(&cursor->replays, trail, &chart->questions, &cursor->paths);
    }
    return status;
}

/* A match covers only the origins after its start. */
static void note_cover(struct cursor *cursor, const struct search *search)
{
    uint64_t base = search->base + cursor->view.shift;
    for (size_t i = 0; i < cursor->view.count; i++) {
        const struct path *path = &cursor->view.list[i];
        if (base + path->end.token > cursor->cover_end) {
            cursor->cover_start = base + path->start;
            cursor->cover_end = base + path->end.token;
        }
    }
}

static inline bool add_matches(struct cursor *cursor, struct search *search,
                               struct match_list *found, struct error *error)
{
    if (cursor->program->has_left_contexts) {
        note_cover(cursor, search);
    }
    return render(&cursor->renderer, &cursor->view, search, found, error);
}

/* `key` is the short key of the scan, or 0. */
static enum search_status search_from(struct cursor *cursor, struct search *search,
                                      struct place origin, uint64_t key, struct match_list *found,
                                      struct error *error)
{
    struct scan scan = {.first_end = origin.token, .found = true};
    if (origin.offset == 0 && !cursor->program->has_letters &&
        !scan_from(cursor, search, origin.token, &scan, error)) {
        return SEARCH_FAILED;
    }
    if (scan.needs_text || !scan.found) {
        return scan.needs_text ? SEARCH_NEEDS_TEXT : SEARCH_DONE;
    }
    cursor->paths.origin = origin;
    enum search_status status = find_paths(cursor, search, &scan, key, error);
    if (status != SEARCH_DONE) {
        return status;
    }
    size_t first = found->matches.count;
    if (!add_matches(cursor, search, found, error)) {
        return SEARCH_FAILED;
    }
    if ((cursor->program->options.wanted & WANT_LEMMAS) != 0) {
        lemmatiser_run(&cursor->lemmatiser, &cursor->chart, search->base, found, first);
    }
    if (scan.far && gaps_wants_rival(&cursor->chart)) {
        cursor_find_rival(cursor, search);
    }
    return SEARCH_DONE;
}

enum search_status cursor_search_at(struct cursor *cursor, struct search *search,
                                    struct place origin, struct match_list *found,
                                    struct error *error)
{
    if (++cursor->searches % SEARCHES_BETWEEN_CHECKS == 0) {
        trim_caches(cursor);
    }
    scanner_cover_types(&cursor->scanner);
    return search_from(cursor, search, origin, 0, found, error);
}

static enum search_status search_likely(struct cursor *cursor, struct search *search,
                                        struct likely_start start, struct match_list *found,
                                        struct error *error)
{
    struct place origin = {start.origin, 0};
    uint64_t key =
        start.end != NONE && !prefilter_jumped(&cursor->prefilter, start.origin)
            ? scanner_short_key(&cursor->scanner, &search->tokens, start.origin, start.end)
            : 0;
    chart_prepare_to_answer(&cursor->chart, &search->tokens, error);
    if (key != 0 &&
        replays_play_by_key(&cursor->replays, key, &cursor->chart, start.origin, &cursor->view)) {
        return add_matches(cursor, search, found, error) ? SEARCH_DONE : SEARCH_FAILED;
    }
    return search_from(cursor, search, origin, key, found, error);
}

static enum search_status search_batch(struct cursor *cursor, struct search *search,
                                       struct match_list *found, struct error *error)
{
    struct prefilter *prefilter = &cursor->prefilter;
    if (search->next >= prefilter->to) {
        trim_caches(cursor);
        prefilter_sift(prefilter, &cursor->scanner, &search->tokens, search->next,
                       search->next + MIN(search->to - search->next, PREFILTER_BATCH));
    }
    for (; prefilter->next < prefilter->starts.count; prefilter->next++) {
        struct likely_start start = prefilter->starts.items[prefilter->next];
        search->next = start.origin;
        if (search->base + start.origin > cursor->cover_start) {
            search->covered = MAX(search->covered, cursor->cover_end);
        }
        if (start.end != NONE &&
            is_covered(cursor->program, search, with_space(cursor, &search->tokens, start.end))) {
            continue;
        }
        if (search->enough > 0 && found->matches.count >= search->enough) {
            return SEARCH_PAUSED;
        }
        enum search_status status = search_likely(cursor, search, start, found, error);
        if (status != SEARCH_DONE) {
            return status;
        }
    }
    search->next = prefilter->to;
    return SEARCH_DONE;
}

static bool goes_on(const struct search *paused, const struct search *search)
{
    return paused->tokens.types == search->tokens.types &&
           paused->tokens.count == search->tokens.count && paused->base == search->base &&
           paused->next == search->next && paused->to == search->to;
}

enum search_status cursor_search(struct cursor *cursor, struct search *search,
                                 struct match_list *found, struct error *error)
{
    if (!goes_on(&cursor->paused, search)) {
        scanner_forget_tokens(&cursor->scanner);
        cursor->cover_start = cursor->cover_end = cursor->false_end = cursor->prefilter.to = 0;
    }
    enum search_status status = SEARCH_DONE;
    while (status == SEARCH_DONE && search->next < search->to) {
        status = search_batch(cursor, search, found, error);
    }
    cursor->paused = status == SEARCH_PAUSED ? *search : (struct search){0};
    if (!classifier_check(&cursor->classifier, error) ||
        !lookup_check(&cursor->morphemes.lookup, error)) {
        return SEARCH_FAILED;
    }
    return status;
}
