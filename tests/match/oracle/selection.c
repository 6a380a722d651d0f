/* Searches from each token in turn, and chooses among the matches by weight and by length. */
#include "interpreter.h"

static bool outweighs(const struct found *a, const struct found *b)
{
    return a->start == b->start && a->weight > b->weight;
}

static bool is_longer(const struct found *a, const struct found *b)
{
    return a->start <= b->start && a->end >= b->end && a->end - a->start > b->end - b->start;
}

static bool is_shorter(const struct found *a, const struct found *b)
{
    return is_longer(b, a);
}

/* Removes the matches that `match` beats, unless one of them beats it. */
static bool survives(found_vector *matches, const struct found *match,
                     bool (*beats)(const struct found *, const struct found *))
{
    for (size_t i = 0; i < matches->count; i++) {
        if (beats(&matches->items[i], match)) {
            return false;
        }
    }
    size_t kept = 0;
    for (size_t i = 0; i < matches->count; i++) {
        if (!beats(match, &matches->items[i])) {
            matches->items[kept++] = matches->items[i];
        }
    }
    matches->count = kept;
    return true;
}

/* Whether the matches from one token start in several places, and one of them meets an earlier
 * match of another weight. Unitex then goes by the order of their paths: see docs/unitex.md. */
static bool are_undecided(const found_vector *matches, const found_vector *fresh)
{
    bool several = false;
    bool meets = false;
    for (size_t i = 0; i < fresh->count; i++) {
        const struct found *match = &fresh->items[i];
        several |= match->start != fresh->items[0].start;
        for (size_t at = 0; at < matches->count; at++) {
            meets |= outweighs(match, &matches->items[at]) || outweighs(&matches->items[at], match);
        }
    }
    return several && meets;
}

static void add_matches(struct interpreter *interpreter, size_t origin, found_vector *matches)
{
    enum match_policy policy = interpreter->options->policy;
    found_vector fresh = interpreter_matches_from(interpreter, origin);
    interpreter->steps_left -= (long)(fresh.count * matches->count / 32);
    if (policy != MATCH_ALL && are_undecided(matches, &fresh)) {
        interpreter->steps_left = -1;
    }
    for (size_t i = 0; i < fresh.count; i++) {
        const struct found *match = &fresh.items[i];
        if (survives(matches, match, outweighs) &&
            (policy == MATCH_ALL ||
             survives(matches, match, policy == MATCH_LONGEST ? is_longer : is_shorter))) {
            vector_push(matches, *match);
        }
    }
    vector_free(&fresh);
}

bool interpreter_search(struct interpreter *interpreter, found_vector *matches)
{
    size_t count = 2 * interpreter->grammar->states.count;
    interpreter->moves = memory_zeroed(count, sizeof *interpreter->moves);
    for (uint32_t i = 0; i < count; i++) {
        interpreter->moves[i] = order_moves(interpreter->grammar, i / 2, i % 2 == 1);
    }
    const char *text = interpreter->text;
    for (size_t origin = 0; text[origin] != '\0'; origin = reading_token_end(text, origin)) {
        if (text[origin] != ' ') {
            add_matches(interpreter, origin, matches);
        }
    }
    for (size_t i = 0; i < count; i++) {
        vector_free(&interpreter->moves[i]);
    }
    free(interpreter->moves);
    return interpreter->steps_left >= 0;
}
