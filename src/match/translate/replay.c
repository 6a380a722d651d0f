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

static inline enum replay play_tree(struct replays *replays, uint32_t tree, struct chart *chart,
                                    uint32_t origin, struct path_view *paths)
{
    if (tree < TREE_LEAF) {
        tree = question_tree_walk(&replays->forest, tree, chart, origin);
    }
    if (tree >= TREE_UNANSWERED) {
        return tree == TREE_MISSING ? REPLAY_WANTED : REPLAY_NONE;
    }
    const struct recording *recording = &replays->recordings.items[tree - TREE_LEAF];
    *paths = (struct path_view){.list = replays->paths.items + recording->first_path,
                                .segments = replays->segments.items + recording->first_segment,
                                .count = recording->path_count,
                                .weight = recording->weight,
                                .shift = origin};
    return REPLAY_PLAYED;
}

bool replays_play_by_key(struct replays *replays, uint64_t key, struct chart *chart,
                         uint32_t origin, struct path_view *paths)
{
    return play_tree(replays, table_get(&replays->by_key, key), chart, origin, paths) ==
           REPLAY_PLAYED;
}

enum replay replays_play(struct replays *replays, const struct scan_trail *trail, uint64_t key,
                         struct chart *chart, uint32_t origin, struct path_view *paths)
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
    return play_tree(replays, known->tree, chart, origin, paths);
}

static struct recording add_leaf(struct replays *replays, const struct paths *paths)
{
    struct recording leaf = {.first_path = (uint32_t)replays->paths.count,
                             .path_count = (uint32_t)paths->list.count,
                             .first_segment = (uint32_t)replays->segments.count,
                             .segment_count = (uint32_t)paths->segments.count,
                             .weight = paths->weight};
    vector_reserve(&replays->paths, 1); /* so that an empty recording has an address */
    vector_reserve(&replays->segments, 1);
    for (size_t i = 0; i < paths->list.count; i++) {
        struct path path = paths->list.items[i];
        path.start -= paths->origin.token;
        path.end.token -= paths->origin.token;
        path.read_to.token -= paths->origin.token;
        vector_push(&replays->paths, path);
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
