#include "match/translate/replay.h"

enum { MOST_SEGMENTS = 4096, MET_ONCE = 0 };

static struct span bytes_of(const id_vector *trail)
{
    return (struct span){(const char *)trail->items, trail->count * sizeof *trail->items};
}

enum replay replays_play(struct replays *replays, const id_vector *trail, struct paths *paths)
{
    struct table_probe probe = table_probe(&replays->trails, span_hash(bytes_of(trail)));
    uint32_t number = table_next(&replays->trails, &probe);
    if (number == NONE) {
        table_insert(&replays->trails, &probe, MET_ONCE);
        return REPLAY_NONE;
    }
    if (number == MET_ONCE) {
        return REPLAY_WANTED;
    }
    const struct recording *recording = replays->recordings.items[number];
    const struct segment *segments = (const void *)(recording + 1);
    const struct path *recorded = (const void *)(segments + recording->segment_count);
    struct span known = {(const char *)(recorded + recording->path_count),
                         recording->trail_count * sizeof *trail->items};
    if (!span_equals(known, bytes_of(trail))) {
        return REPLAY_NONE;
    }
    uint32_t shift = paths->origin.token - recording->origin; /* may wrap round, and back */
    paths->weight = recording->weight;
    for (uint32_t i = 0; i < recording->path_count; i++) {
        struct path path = recorded[i];
        path.start += shift;
        path.end.token += shift;
        path.read_to.token += shift;
        vector_push(&paths->list, path);
    }
    for (uint32_t i = 0; i < recording->segment_count; i++) {
        struct segment segment = segments[i];
        segment.place.token += shift;
        vector_push(&paths->segments, segment);
    }
    return REPLAY_PLAYED;
}

void replays_record(struct replays *replays, const id_vector *trail, const struct paths *paths)
{
    if (paths->list.count + paths->segments.count > MOST_SEGMENTS) {
        return;
    }
    struct span parts[] = {
        {(const char *)paths->segments.items, paths->segments.count * sizeof(struct segment)},
        {(const char *)paths->list.items, paths->list.count * sizeof(struct path)},
        bytes_of(trail)};
    struct recording *recording = arena_take(&replays->arena, sizeof *recording + parts[0].size +
                                                                  parts[1].size + parts[2].size);
    *recording = (struct recording){(uint32_t)paths->segments.count,
                                    (uint32_t)paths->list.count,
                                    (uint32_t)trail->count,
                                    paths->origin.token,
                                    paths->weight,
                                    0};
    char *next = (char *)(recording + 1);
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        if (parts[i].size > 0) {
            memcpy(next, parts[i].data, parts[i].size);
            next += parts[i].size;
        }
    }
    vector_lengthen(&replays->recordings, MET_ONCE + 1, 0);
    table_replace(&replays->trails, span_hash(bytes_of(trail)),
                  (uint32_t)replays->recordings.count);
    vector_push(&replays->recordings, recording);
}

size_t replays_bytes(const struct replays *replays)
{
    return table_bytes(&replays->trails) + vector_bytes(&replays->recordings) +
           replays->arena.bytes;
}

void replays_free(struct replays *replays)
{
    table_free(&replays->trails);
    vector_free(&replays->recordings);
    arena_free(&replays->arena);
}
