#include "match/replay.h"

enum { MOST_STROKES = 4096 };

struct recording *replays_find(struct replays *replays, const id_vector *trail)
{
    uint32_t number = interner_add_ids(&replays->trails, trail);
    if (number < replays->recordings.count) {
        return &replays->recordings.items[number];
    }
    vector_push(&replays->recordings, (struct recording){0});
    return NULL;
}

void replays_record(struct replays *replays, struct recording *recording, const struct paths *paths)
{
    if (paths->list.count + paths->strokes.count <= MOST_STROKES) {
        *recording = (struct recording){arena_clone(&replays->arena, paths->list.items,
                                                    paths->list.count * sizeof(struct path)),
                                        arena_clone(&replays->arena, paths->strokes.items,
                                                    paths->strokes.count * sizeof(struct stroke)),
                                        (uint32_t)paths->list.count,
                                        (uint32_t)paths->strokes.count,
                                        paths->origin.token,
                                        paths->weight};
    }
}

void replays_play(const struct recording *recording, struct paths *paths)
{
    uint32_t shift = paths->origin.token - recording->origin; /* may wrap round, and back */
    paths->weight = recording->weight;
    paths->list.count = paths->strokes.count = 0;
    for (uint32_t i = 0; i < recording->path_count; i++) {
        struct path path = recording->paths[i];
        path.start += shift;
        path.end.token += shift;
        path.read_to.token += shift;
        vector_push(&paths->list, path);
    }
    for (uint32_t i = 0; i < recording->stroke_count; i++) {
        struct stroke stroke = recording->strokes[i];
        stroke.place.token += shift;
        vector_push(&paths->strokes, stroke);
    }
}

size_t replays_bytes(const struct replays *replays)
{
    return interner_bytes(&replays->trails) + vector_bytes(&replays->recordings) +
           replays->arena.bytes;
}

void replays_free(struct replays *replays)
{
    interner_free(&replays->trails);
    vector_free(&replays->recordings);
    arena_free(&replays->arena);
}
