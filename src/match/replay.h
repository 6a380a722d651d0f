/* The paths found for a short run of classes, kept to be used again.
 *
 * In a grammar with no contexts, variables or morphology, the chart depends only on the classes
 * that the scanner met. "the old man" and "a young girl" then have the same paths, a few tokens
 * apart. */
#ifndef LACIS_MATCH_REPLAY_H
#define LACIS_MATCH_REPLAY_H

#include "match/render.h"

struct recording {
    struct path *paths; /* NULL until the run of classes has come twice */
    struct stroke *strokes;
    uint32_t path_count, stroke_count;
    uint32_t origin; /* of the search that was recorded */
    int32_t weight;
};

struct replays {
    struct interner trails;
    VECTOR(struct recording) recordings; /* by trail */
    struct arena arena;
};

/* NULL the first time that a trail is met. The pointer lasts until the next call. */
struct recording *replays_find(struct replays *replays, const id_vector *trail);
void replays_record(struct replays *replays, struct recording *recording,
                    const struct paths *paths);
/* Makes `paths`, whose origin is set, those of the recording. */
void replays_play(const struct recording *recording, struct paths *paths);
size_t replays_bytes(const struct replays *replays);
void replays_free(struct replays *replays);

#endif
