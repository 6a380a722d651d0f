/* Invariant: `pending` is in its final order, and no match in it displaces another. Since a
 * candidate never starts before its origin, what starts before the latest origin can no longer
 * move. */
#include "match/selector.h"

/* The outputs of one span from one origin. */
struct group {
    const struct match *first;
    size_t count;
};

static bool same_span(const struct match *a, const struct match *b)
{
    return a->start == b->start && a->end == b->end;
}

static bool holds(const struct match *outer, const struct match *inner)
{
    return outer->start <= inner->start && outer->end >= inner->end;
}

static void remove_between(match_refs *pending, size_t from, size_t to)
{
    if (from < to) {
        memmove((void *)(pending->items + from), pending->items + to,
                (pending->count - to) * sizeof(const struct match *));
        pending->count -= to - from;
    }
}

static inline void hand_over(struct selector *selector, const struct match *const *outputs,
                             size_t count)
{
    selector->covered = MAX(selector->covered, outputs[0]->end);
    selector->stopped =
        selector->stopped || !selector->sink.accept(selector->sink.context, outputs, count);
}

static void hand_over_before(struct selector *selector, uint64_t origin)
{
    const struct match **pending = selector->pending.items;
    size_t count = selector->pending.count;
    bool shortest = selector->options->policy == MATCH_SHORTEST;
    size_t done = 0;
    while (done < count && pending[done]->start < origin &&
           (!shortest || pending[done]->end <= origin)) {
        size_t end = done + 1;
        while (end < count && same_span(pending[done], pending[end])) {
            end++;
        }
        hand_over(selector, pending + done, end - done);
        done = end;
    }
    remove_between(&selector->pending, 0, done);
}

/* The index of the first pending match that starts at `start` or later. */
static size_t find_start(const match_refs *pending, uint64_t start)
{
    size_t low = 0;
    size_t high = pending->count;
    if (high == 0 || pending->items[high - 1]->start < start) {
        return high;
    }
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (pending->items[middle]->start < start) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

/* Left contexts let two origins give the same start. The heavier then wins, so those that are
 * pending with one start have one weight. */
static bool survives_weights(struct selector *selector, const struct match *match)
{
    match_refs *pending = &selector->pending;
    size_t first = find_start(pending, match->start);
    if (first == pending->count || pending->items[first]->start != match->start) {
        return true;
    }
    int32_t weight = pending->items[first]->weight;
    if (weight < match->weight) {
        remove_between(pending, first, find_start(pending, match->start + 1));
    }
    return weight <= match->weight;
}

/* No pending match holds another, so their ends rise with their starts. Only the nearest on one
 * side can displace a match, and those that it displaces are the nearest on the other. */
static bool survives_lengths(struct selector *selector, const struct match *match)
{
    match_refs *pending = &selector->pending;
    bool longest = selector->options->policy == MATCH_LONGEST;
    if (longest && match->end <= selector->covered) {
        return false;
    }
    size_t first = find_start(pending, match->start);
    size_t end = first < pending->count ? find_start(pending, match->start + 1) : first;
    if (first < end && same_span(pending->items[first], match)) {
        return true;
    }
    if (longest ? end > 0 && holds(pending->items[end - 1], match)
                : first < pending->count && holds(match, pending->items[first])) {
        return false;
    }
    while (longest && end < pending->count && holds(match, pending->items[end])) {
        end++;
    }
    while (!longest && first > 0 && holds(pending->items[first - 1], match)) {
        first--;
    }
    remove_between(pending, first, end);
    return true;
}

static bool has_output(const match_refs *pending, size_t from, size_t to, const struct match *match)
{
    for (size_t i = from; i < to; i++) {
        if (match_same_output(pending->items[i], match)) {
            return true;
        }
    }
    return false;
}

/* Keeping all matches, Unitex repeats a span that a second left context leads to, if the first also
 * led to a longer one. */
static bool follows_longer(const match_refs *pending, size_t at, const struct match *match)
{
    while (at-- > 0 && pending->items[at]->start == match->start) {
        if (pending->items[at]->origin < match->origin) {
            return true;
        }
    }
    return false;
}

/* Unitex lists a span's outputs as found when it keeps all matches, and otherwise the other way
 * round; with one output, the first of that list stays. */
static void insert(struct selector *selector, struct group group)
{
    match_refs *pending = &selector->pending;
    const struct match *match = group.first;
    size_t end = find_start(pending, match->start + 1);
    while (end > 0 && pending->items[end - 1]->start == match->start &&
           pending->items[end - 1]->end < match->end) {
        end--;
    }
    size_t first = end;
    while (first > 0 && same_span(pending->items[first - 1], match)) {
        first--;
    }
    bool all = selector->options->policy == MATCH_ALL;
    if (all && first < end && follows_longer(pending, first, match)) {
        end = first;
    }
    if (first < end && selector->options->one_output) {
        pending->items[first] = all ? pending->items[first] : match;
        return;
    }
    match_refs *fresh = &selector->merged;
    fresh->count = 0;
    for (size_t i = 0; i < group.count; i++) {
        const struct match *output = &group.first[all ? i : group.count - 1 - i];
        if (!has_output(pending, first, end, output)) {
            vector_push(fresh, output);
        }
    }
    size_t at = all ? end : first;
    vector_reserve(pending, pending->count + fresh->count);
    for (size_t i = pending->count; fresh->count > 0 && i-- > at;) {
        pending->items[i + fresh->count] = pending->items[i];
    }
    for (size_t i = 0; i < fresh->count; i++) {
        pending->items[at + i] = fresh->items[i];
    }
    pending->count += fresh->count;
}

/* Unitex keeps the first of equal weights only when no earlier match reaches as far as its origin.
 */
static bool thin(struct selector *selector, const struct group *group)
{
    const struct match *match = group->first;
    bool clear = !selector->started || selector->reach < match->origin;
    selector->started = true;
    if (clear && selector->sink.mark_gap != NULL) {
        selector->sink.mark_gap(selector->sink.context);
    }
    selector->reach = match->spare && !clear ? selector->reach : MAX(selector->reach, match->end);
    selector->thinned |= match->thinned || (match->spare && !clear);
    return clear || !match->spare;
}

/* The list that the pending matches point into is about to go. */
static void keep_pending(struct selector *selector)
{
    struct match_list fresh = selector->kept[1];
    match_list_clear(&fresh);
    for (size_t i = 0; i < selector->pending.count; i++) {
        match_list_add_copy(&fresh, selector->pending.items[i]);
    }
    for (size_t i = 0; i < selector->pending.count; i++) {
        selector->pending.items[i] = &fresh.matches.items[i];
    }
    selector->kept[1] = selector->kept[0];
    selector->kept[0] = fresh;
}

/* With nothing pending, a match that lies before the next origin has nothing to be compared with.
 */
static bool stands_alone(const struct selector *selector, struct group group,
                         const struct match *next)
{
    const struct match *match = group.first;
    return selector->pending.count == 0 && group.count == 1 && next != NULL &&
           match->start < next->origin && match->end <= next->origin &&
           (match->end > selector->covered || selector->options->policy != MATCH_LONGEST);
}

bool selector_add(struct selector *selector, const struct match_list *candidates)
{
    const struct match *matches = candidates->matches.items;
    size_t count = candidates->matches.count;
    for (size_t at = 0; at < count && !selector->stopped;) {
        struct group group = {&matches[at], 1};
        for (at++; at < count && matches[at].origin == group.first->origin && !group.first->spare &&
                   same_span(&matches[at], group.first);
             at++) {
            group.count++;
        }
        if (selector->pending.count > 0) {
            hand_over_before(selector, group.first->origin);
        }
        if (!thin(selector, &group)) {
            continue;
        }
        selector->weighted |= group.first->weight >= 0;
        if (stands_alone(selector, group, at < count ? &matches[at] : NULL)) {
            const struct match *match = group.first;
            hand_over(selector, &match, 1);
        } else if ((!selector->weighted || survives_weights(selector, group.first)) &&
                   (selector->options->policy == MATCH_ALL ||
                    survives_lengths(selector, group.first))) {
            insert(selector, group);
        }
    }
    if (count > 0) {
        keep_pending(selector);
    }
    return !selector->stopped;
}

bool selector_finish(struct selector *selector)
{
    hand_over_before(selector, UINT64_MAX);
    selector->covered = selector->reach = 0;
    selector->started = false;
    return !selector->stopped;
}

void selector_free(struct selector *selector)
{
    vector_free(&selector->pending);
    vector_free(&selector->merged);
    match_list_free(&selector->kept[0]);
    match_list_free(&selector->kept[1]);
}
