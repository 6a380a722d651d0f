/* The paths found for a short run of classes, kept to be used again.
 *
 * In a grammar with no contexts, variables or morphology, the chart depends only on the classes
 * that the scanner met. "the old man" and "a young girl" then have the same paths, a few tokens
 * apart. */
#ifndef LACIS_MATCH_TRANSLATE_REPLAY_H
#define LACIS_MATCH_TRANSLATE_REPLAY_H

#include "match/translate/render.h"

/* In one block of memory, followed by its segments, its paths and its trail. */
struct recording {
    uint32_t segment_count, path_count, trail_count;
    uint32_t origin; /* of the search that was recorded */
    int32_t weight;
    uint32_t padding;
};

struct replays {
    struct table trails; /* hash -> recordings; the first stands for a trail met only once */
    VECTOR(const struct recording *) recordings;
    struct arena arena;
};

enum replay { REPLAY_PLAYED, REPLAY_WANTED, REPLAY_NONE };

/* Makes `paths`, whose origin is set, those recorded for the trail; or says if they should be. */
enum replay replays_play(struct replays *replays, const id_vector *trail, struct paths *paths);
void replays_record(struct replays *replays, const id_vector *trail, const struct paths *paths);
size_t replays_bytes(const struct replays *replays);
void replays_free(struct replays *replays);

#endif
