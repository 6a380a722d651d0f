#include "match/translate/replay.h"

enum { MOST_SEGMENTS = 4096, MET_ONCE = 0 };

static bool has_trail(const struct replays *replays, const struct recording *root,
                      const struct scan_trail *trail)
{
    bool same = root->move_count == trail->count;
    for (uint32_t i = 0; same && i < trail->count; i++) {
        same = replays->moves.items[root->first_move + i] == trail->moves[i];
    }
    return same;
}

/* The shift may wrap round, and back. */
static inline struct path shift_path(struct path path, uint32_t shift)
{
    path.start += shift;
    path.end.token += shift;
    path.read_to.token += shift;
    return path;
}

static void play(const struct replays *replays, const struct recording *leaf, struct paths *paths)
{
    uint32_t shift = paths->origin.token;
    paths->weight = leaf->weight;
    struct path *list = vector_reserve(&paths->list, leaf->path_count);
    struct segment *segments = vector_reserve(&paths->segments, leaf->segment_count);
    paths->list.count = leaf->path_count;
    paths->segments.count = leaf->segment_count;
    for (uint32_t i = 0; i < leaf->path_count; i++) {
        list[i] = shift_path(replays->paths.items[leaf->first_path + i], shift);
    }
    for (uint32_t i = 0; i < leaf->segment_count; i++) {
        segments[i] = replays->segments.items[leaf->first_segment + i];
        segments[i].place.token += shift;
    }
}

enum replay replays_play(struct replays *replays, const struct scan_trail *trail,
                         struct chart *chart, struct paths *paths)
{
    struct table_probe probe = table_probe(&replays->roots, trail->hash);
    uint32_t number = table_next(&replays->roots, &probe);
    replays->above.count = 0;
    if (number == NONE) {
        table_insert(&replays->roots, &probe, MET_ONCE);
        return REPLAY_NONE;
    }
    if (number == MET_ONCE) {
        return REPLAY_WANTED;
    }
    if (!has_trail(replays, &replays->recordings.items[number], trail)) {
        return REPLAY_NONE;
    }
    while (replays->recordings.items[number].asks) {
        uint32_t answer =
            chart_answer(chart, &replays->recordings.items[number].question, paths->origin.token);
        if (answer == NONE) {
            return REPLAY_NONE;
        }
        vector_push(&replays->above, number);
        replays->missing = table_pair(number, answer);
        number = table_get(&replays->branches, replays->missing);
        if (number == NONE) {
            return REPLAY_WANTED;
        }
    }
    play(replays, &replays->recordings.items[number], paths);
    return REPLAY_PLAYED;
}

static bool is_above(const struct replays *replays, const struct question *question)
{
    for (size_t i = 0; i < replays->above.count; i++) {
        if (question_equals(&replays->recordings.items[replays->above.items[i]].question,
                            question)) {
            return true;
        }
    }
    return false;
}

/* Puts a recording where the tree was left. */
static uint32_t graft(struct replays *replays, const struct scan_trail *trail,
                      struct recording recording)
{
    vector_lengthen(&replays->recordings, MET_ONCE + 1, 0);
    uint32_t number = (uint32_t)replays->recordings.count;
    if (replays->above.count > 0) {
        table_put(&replays->branches, replays->missing, number);
    } else {
        table_replace(&replays->roots, trail->hash, number);
        recording.first_move = (uint32_t)replays->moves.count;
        recording.move_count = trail->count;
        for (uint32_t i = 0; i < trail->count; i++) {
            vector_push(&replays->moves, trail->moves[i]);
        }
    }
    vector_push(&replays->recordings, recording);
    return number;
}

static struct recording add_leaf(struct replays *replays, const struct paths *paths)
{
    struct recording leaf = {.first_path = (uint32_t)replays->paths.count,
                             .path_count = (uint32_t)paths->list.count,
                             .first_segment = (uint32_t)replays->segments.count,
                             .segment_count = (uint32_t)paths->segments.count,
                             .weight = paths->weight};
    for (size_t i = 0; i < paths->list.count; i++) {
        vector_push(&replays->paths, shift_path(paths->list.items[i], -paths->origin.token));
    }
    for (size_t i = 0; i < paths->segments.count; i++) {
        struct segment segment = paths->segments.items[i];
        segment.place.token -= paths->origin.token;
        if (segment.length > 0) {
            segment.text = SPAN("");
        } else if (segment.passing) {
            segment.text =
                interner_text(&replays->texts, interner_add(&replays->texts, segment.text));
        }
        vector_push(&replays->segments, segment);
    }
    return leaf;
}

void replays_record(struct replays *replays, const struct scan_trail *trail,
                    const struct questions *questions, const struct paths *paths)
{
    if (!questions->complete || paths->list.count + paths->segments.count > MOST_SEGMENTS) {
        return;
    }
    for (size_t i = 0; i < questions->asked.count; i++) {
        const struct answered_question *asked = &questions->asked.items[i];
        if (!is_above(replays, &asked->question)) {
            uint32_t number = graft(replays, trail,
                                    (struct recording){.question = asked->question, .asks = true});
            vector_push(&replays->above, number);
            replays->missing = table_pair(number, asked->answer);
        }
    }
    graft(replays, trail, add_leaf(replays, paths));
}

size_t replays_bytes(const struct replays *replays)
{
    return table_bytes(&replays->roots) + table_bytes(&replays->branches) +
           vector_bytes(&replays->recordings) + vector_bytes(&replays->moves) +
           vector_bytes(&replays->paths) + vector_bytes(&replays->segments) +
           interner_bytes(&replays->texts);
}

void replays_free(struct replays *replays)
{
    table_free(&replays->roots);
    table_free(&replays->branches);
    vector_free(&replays->recordings);
    vector_free(&replays->moves);
    vector_free(&replays->paths);
    vector_free(&replays->segments);
    interner_free(&replays->texts);
    vector_free(&replays->above);
}
