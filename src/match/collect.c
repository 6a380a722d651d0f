/* Step 4: select. Among the results from one token, keeps the heaviest and then the longest or the
 * shortest, before any output is built; then has those translated and rendered. */
#include "match/cursor.h"

enum { SHORT_SORT = 12 };

static uint64_t end_of(const struct candidate *candidate)
{
    return table_pair(candidate->end.token, candidate->end.offset);
}

static bool same_span(const struct candidate *a, const struct candidate *b)
{
    return a->start == b->start && end_of(a) == end_of(b);
}

/* By start, the longer first, then as found. */
static int compare_candidates(const void *first, const void *second)
{
    const struct candidate *a = first;
    const struct candidate *b = second;
    if (a->start != b->start) {
        return a->start < b->start ? -1 : 1;
    }
    if (end_of(a) != end_of(b)) {
        return end_of(a) > end_of(b) ? -1 : 1;
    }
    return (a->order > b->order) - (a->order < b->order);
}

static void sort_candidates(struct cursor *cursor)
{
    struct candidate *items = cursor->candidates.items;
    size_t count = cursor->candidates.count;
    size_t sorted = 1;
    for (; sorted < count; sorted++) {
        struct candidate item = items[sorted];
        if (compare_candidates(&items[sorted - 1], &item) < 0) {
            continue;
        }
        if (sorted > SHORT_SORT) {
            qsort(items, count, sizeof *items, compare_candidates);
            return;
        }
        size_t at = sorted;
        for (; at > 0 && compare_candidates(&items[at - 1], &item) > 0; at--) {
            items[at] = items[at - 1];
        }
        items[at] = item;
    }
}

/* In Locate, a match of nothing covers the token that it was tried on. */
static void add_candidate(struct cursor *cursor, uint32_t result, uint32_t output)
{
    const struct chart *chart = &cursor->chart;
    const struct node *node = &chart->nodes.items[result];
    struct candidate candidate = {chart->request.origin.token, node->place, result, output,
                                  (uint32_t)cursor->candidates.count};
    if (!cursor->program->options.rewriting) {
        candidate.end.token = MAX(candidate.end.token, candidate.start + 1);
    }
    if (cursor->program->has_left_contexts) {
        const struct binding *cut =
            bindings_get(&chart->bindings, node->bindings, SLOT_LEFT_CONTEXT);
        candidate.start = cut != NULL ? cut->first : candidate.start;
    }
    vector_push(&cursor->candidates, candidate);
}

/* The candidates are sorted, so one sweep finds those inside another; the other way round, it finds
 * those that hold another. */
static void keep_by_length(struct cursor *cursor, bool longest)
{
    if (!longest) {
        vector_reverse(&cursor->candidates, 0);
    }
    struct candidate *items = cursor->candidates.items;
    size_t kept = 1;
    for (size_t i = 1; i < cursor->candidates.count; i++) {
        const struct candidate *last = &items[kept - 1];
        if (same_span(last, &items[i]) ||
            (longest ? end_of(&items[i]) > end_of(last) : end_of(&items[i]) < end_of(last))) {
            items[kept++] = items[i];
        }
    }
    cursor->candidates.count = kept;
    if (!longest) {
        vector_reverse(&cursor->candidates, 0);
    }
}

static void choose(struct cursor *cursor)
{
    const struct chart *chart = &cursor->chart;
    const struct call *root = &chart->calls.items[0];
    cursor->candidates.count = 0;
    for (uint32_t at = root->first_result; at != NONE; at = chart->nodes.items[at].next) {
        if (!cursor->program->weighted ||
            bindings_weight(&chart->bindings, chart->nodes.items[at].bindings) ==
                root->best_weight) {
            add_candidate(cursor, at, OUTPUT_EMPTY);
        }
    }
    if (cursor->candidates.count > 1) {
        sort_candidates(cursor);
        if (cursor->program->options.policy != MATCH_ALL) {
            keep_by_length(cursor, cursor->program->options.policy == MATCH_LONGEST);
        }
    }
}

static bool translate(struct cursor *cursor, struct error *error)
{
    struct translator *translator = &cursor->translator;
    for (size_t i = 0; i < cursor->candidates.count; i++) {
        translator_choose(translator, &cursor->chart, cursor->candidates.items[i].result);
    }
    if (!translator_run(translator, &cursor->chart, error)) {
        return false;
    }
    cursor->candidates.count = 0;
    for (uint32_t at = translator->calls.items[0].first; at != NONE;) {
        struct translation translation = translator->translations.items[at];
        add_candidate(cursor, translation.result, translation.output);
        at = translation.next;
    }
    sort_candidates(cursor);
    return true;
}

/* Different strokes can spell the same output. */
static bool is_repeat(struct cursor *cursor, const struct match_list *found,
                      const struct match *match)
{
    struct table_probe probe = table_probe(&cursor->rendered, match_output_hash(match));
    for (uint32_t known; (known = table_next(&cursor->rendered, &probe)) != NONE;) {
        if (match_same_output(&found->matches.items[known], match)) {
            return true;
        }
    }
    table_insert(&cursor->rendered, &probe, (uint32_t)found->matches.count);
    return false;
}

static bool add_match(struct cursor *cursor, struct search *search, size_t index,
                      struct match_list *found, struct error *error)
{
    const struct chart *chart = &cursor->chart;
    const struct candidate *candidate = &cursor->candidates.items[index];
    bool first = index == 0 || !same_span(candidate - 1, candidate);
    if (!first && (cursor->program->options.one_output || !chart->records)) {
        return true;
    }
    struct match match = {.origin = search->base + chart->request.origin.token,
                          .start = search->base + candidate->start,
                          .end = search->base + candidate->end.token,
                          .weight = chart->calls.items[0].best_weight};
    if (match.start == match.origin) {
        search->covered = MAX(search->covered, match.end);
    }
    if (chart->records) {
        cursor->renderer.strokes.count = 0;
        translator_list_strokes(&cursor->translator, candidate->output, &cursor->renderer.strokes);
        if (cursor->renderer.strokes.count >
            cursor->program->options.memory / sizeof(struct piece)) {
            return chart_refuse_size(chart, chart->calls.items[0].entry, error);
        }
        struct rendering rendering = {chart, &chart->nodes.items[candidate->result], search->base,
                                      &found->arena};
        if (!render(&cursor->renderer, &rendering, &match, error)) {
            return false;
        }
    }
    if (first) {
        table_clear(&cursor->rendered);
    }
    bool alone =
        first && (index + 1 == cursor->candidates.count || !same_span(candidate, candidate + 1));
    if (alone || !is_repeat(cursor, found, &match)) {
        vector_push(&found->matches, match);
    }
    return true;
}

/* Adds the match of the first translation of a walk. */
static bool add_path(struct cursor *cursor, struct search *search, bool last,
                     struct match_list *found, struct error *error)
{
    struct translator *translator = &cursor->translator;
    translator->last_first = last;
    bool walked = !last || translator_run(translator, &cursor->chart, error);
    translator->last_first = false;
    if (!walked) {
        return false;
    }
    struct translation path = translator->translations.items[translator->calls.items[0].first];
    cursor->candidates.count = 0;
    add_candidate(cursor, path.result, path.output);
    return add_match(cursor, search, 0, found, error);
}

static bool add_thinned(struct cursor *cursor, struct search *search, struct match_list *found,
                        struct error *error)
{
    size_t paths = cursor->candidates.count;
    if (!add_path(cursor, search, false, found, error) ||
        !add_path(cursor, search, true, found, error)) {
        return false;
    }
    struct match *last = &vector_last(&found->matches);
    struct match *first = last - 1;
    bool same =
        first->start == last->start && first->end == last->end && match_same_output(first, last);
    first->spare = !same;
    first->thinned = paths > (same ? 1U : 2U);
    found->matches.count -= same;
    return true;
}

bool cursor_collect(struct cursor *cursor, struct search *search, struct match_list *found,
                    struct error *error)
{
    const struct chart *chart = &cursor->chart;
    choose(cursor);
    if (cursor->candidates.count > 0 && chart->records && !translate(cursor, error)) {
        return false;
    }
    const struct match_options *options = &cursor->program->options;
    if (options->thin_weights && options->policy == MATCH_ALL &&
        chart->calls.items[0].best_weight >= 0 && cursor->candidates.count > 1) {
        return add_thinned(cursor, search, found, error);
    }
    size_t before = found->arena.bytes;
    for (size_t i = 0; i < cursor->candidates.count; i++) {
        if (!add_match(cursor, search, i, found, error)) {
            return false;
        }
        if (found->arena.bytes - before > cursor->program->options.memory + ARENA_LARGEST_STEP) {
            return chart_refuse_size(chart, chart->calls.items[0].entry, error);
        }
    }
    return true;
}
