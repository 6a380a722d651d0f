/* Step 4: select. Among the results from one token, keeps the heaviest and then the longest or the
 * shortest, before any output is built; then has those translated into paths. */
#include "match/chart/values.h"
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
        const struct node *result = &chart->nodes.items[at];
        if ((cursor->program->options.empty_matches || result->place.token > root->place.token) &&
            (!cursor->program->weighted ||
             bindings_weight(&chart->bindings, result->bindings) == root->best_weight)) {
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

static void add_variables(struct chart *chart, uint32_t bindings, struct paths *paths,
                          struct path *path)
{
    struct binding_list list = bindings_list(&chart->bindings, bindings);
    uint32_t previous = NONE;
    for (size_t i = 0; i < list.count; i++) {
        uint32_t slot = list.items[i].slot;
        uint32_t variable = slot >= SLOT_FIRST_VARIABLE ? slot / ROLE_COUNT - 1 : NONE;
        struct segment value = {.place = paths->origin};
        if (variable != previous && values_as_segment(chart, bindings, variable, &value)) {
            vector_push(
                &paths->segments,
                (struct segment){.text = interner_text(&chart->program->variables, variable),
                                 .kind = SEGMENT_NAME});
            vector_push(&paths->segments, value);
            path->variable_count++;
        }
        previous = variable;
    }
}

static bool add_path(struct cursor *cursor, const struct candidate *candidate, struct error *error)
{
    struct chart *chart = &cursor->chart;
    struct paths *paths = &cursor->paths;
    const struct node *result = &chart->nodes.items[candidate->result];
    struct path path = {.start = candidate->start,
                        .end = candidate->end,
                        .read_to = result->place,
                        .first_segment = (uint32_t)paths->segments.count};
    if (chart->records &&
        !translator_list_segments(&cursor->translator, candidate->output, paths)) {
        return chart_refuse_size(chart, chart->calls.items[0].entry, error);
    }
    path.segment_count = (uint32_t)paths->segments.count - path.first_segment;
    if ((cursor->program->options.wanted & WANT_VARIABLES) != 0) {
        add_variables(chart, result->bindings, paths, &path);
    }
    vector_push(&paths->list, path);
    return true;
}

static bool add_first_translation(struct cursor *cursor, struct error *error)
{
    const struct translator *translator = &cursor->translator;
    struct translation first = translator->translations.items[translator->calls.items[0].first];
    add_candidate(cursor, first.result, first.output);
    return add_path(cursor, &vector_last(&cursor->candidates), error);
}

/* For `thin_weights`: the first path of a forward walk, and that of a backward one. */
static bool add_first_and_last(struct cursor *cursor, struct error *error)
{
    struct translator *translator = &cursor->translator;
    bool thinned = cursor->candidates.count > 2;
    translator->last_first = true;
    bool added = add_first_translation(cursor, error) &&
                 translator_run(translator, &cursor->chart, error) &&
                 add_first_translation(cursor, error);
    translator->last_first = false;
    if (added) {
        cursor->paths.list.items[0].spare = true;
        cursor->paths.list.items[0].thinned = thinned;
    }
    return added;
}

bool cursor_collect(struct cursor *cursor, struct error *error)
{
    const struct chart *chart = &cursor->chart;
    const struct match_options *options = &cursor->program->options;
    struct paths *paths = &cursor->paths;
    paths->weight = chart->calls.items[0].best_weight;
    vector_reserve(&paths->segments, 1);
    choose(cursor);
    if (cursor->candidates.count > 0 && chart->records && !translate(cursor, error)) {
        return false;
    }
    if (options->thin_weights && options->policy == MATCH_ALL && paths->weight >= 0 &&
        cursor->candidates.count > 1) {
        return add_first_and_last(cursor, error);
    }
    bool single = options->one_output || !chart->records;
    for (size_t i = 0; i < cursor->candidates.count; i++) {
        const struct candidate *candidate = &cursor->candidates.items[i];
        if ((i == 0 || !single || !same_span(candidate - 1, candidate)) &&
            !add_path(cursor, candidate, error)) {
            return false;
        }
    }
    return true;
}
