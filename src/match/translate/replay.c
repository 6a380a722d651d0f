#include "match/translate/replay.h"

enum { MOST_SEGMENTS = 4096, MET_ONCE = 0 };

static bool has_trail(const struct replays *replays, const struct known_trail *known,
                      const struct scan_trail *trail)
{
    bool same = known->move_count == trail->count;
    for (uint32_t i = 0; same && i < trail->count; i++) {
        same = replays->moves.items[known->first_move + i] == trail->moves[i];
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

static inline enum replay play_tree(struct replays *replays, uint32_t tree, struct chart *chart,
                                    struct paths *paths)
{
    if (tree < TREE_LEAF) {
        tree = question_tree_walk(&replays->forest, tree, chart, paths->origin.token);
    }
    if (tree >= TREE_UNANSWERED) {
        return tree == TREE_MISSING ? REPLAY_WANTED : REPLAY_NONE;
    }
    play(replays, &replays->recordings.items[tree - TREE_LEAF], paths);
    return REPLAY_PLAYED;
}

bool replays_play_by_key(struct replays *replays, uint64_t key, struct chart *chart,
                         struct paths *paths)
{
    return play_tree(replays, table_get(&replays->by_key, key), chart, paths) == REPLAY_PLAYED;
}

enum replay replays_play(struct replays *replays, const struct scan_trail *trail, uint64_t key,
                         struct chart *chart, struct paths *paths)
{
    struct table_probe probe = table_probe(&replays->by_hash, trail->hash);
    uint32_t number = table_next(&replays->by_hash, &probe);
    if (number == NONE) {
        table_insert(&replays->by_hash, &probe, MET_ONCE);
        return REPLAY_NONE;
    }
    replays->grafts = number != MET_ONCE;
    if (number == MET_ONCE) {
        return REPLAY_WANTED;
    }
    const struct known_trail *known = &replays->trails.items[number];
    if (!has_trail(replays, known, trail)) {
        return REPLAY_NONE;
    }
    if (key != 0) {
        table_replace(&replays->by_key, key, known->tree);
    }
    return play_tree(replays, known->tree, chart, paths);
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
    uint32_t leaf = (uint32_t)replays->recordings.count;
    vector_push(&replays->recordings, add_leaf(replays, paths));
    if (replays->grafts) {
        question_tree_graft(&replays->forest, questions, leaf);
        return;
    }
    vector_lengthen(&replays->trails, MET_ONCE + 1, 0);
    table_replace(&replays->by_hash, trail->hash, (uint32_t)replays->trails.count);
    vector_push(&replays->trails,
                (struct known_trail){(uint32_t)replays->moves.count, trail->count,
                                     question_tree_plant(&replays->forest, questions, leaf)});
    for (uint32_t i = 0; i < trail->count; i++) {
        vector_push(&replays->moves, trail->moves[i]);
    }
}

size_t replays_bytes(const struct replays *replays)
{
    return table_bytes(&replays->by_hash) + table_bytes(&replays->by_key) +
           vector_bytes(&replays->trails) + question_forest_bytes(&replays->forest) +
           vector_bytes(&replays->recordings) + vector_bytes(&replays->moves) +
           vector_bytes(&replays->paths) + vector_bytes(&replays->segments) +
           interner_bytes(&replays->texts);
}

void replays_free(struct replays *replays)
{
    table_free(&replays->by_hash);
    table_free(&replays->by_key);
    vector_free(&replays->trails);
    question_forest_free(&replays->forest);
    vector_free(&replays->recordings);
    vector_free(&replays->moves);
    vector_free(&replays->paths);
    vector_free(&replays->segments);
    interner_free(&replays->texts);
}
