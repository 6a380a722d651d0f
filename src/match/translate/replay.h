/* The paths found for a short run of classes, kept to be used again.
 *
 * "the old man" and "a young girl" leave the same trail in the scanner, and so have the same paths,
 * a few tokens apart. Where the chart asked more of the text (chart/questions.h), a trail leads to
 * a tree of its questions, with a branch for each answer and paths at the leaves. */
#ifndef LACIS_MATCH_TRANSLATE_REPLAY_H
#define LACIS_MATCH_TRANSLATE_REPLAY_H

#include "match/scan/scanner.h"
#include "match/translate/render.h"

/* Tokens are counted from the origin. */
struct recording {
    uint32_t first_path, path_count;
    uint32_t first_segment, segment_count;
    int32_t weight;
};

struct known_trail {
    uint32_t first_move, move_count;
    uint32_t tree; /* of recordings */
};

struct replays {
    struct table by_hash; /* of a trail -> trails; the first stands for any met only once */
    VECTOR(struct known_trail) trails;
    VECTOR(uint64_t) moves;
    struct table by_key; /* see scanner_short_key -> trees */
    struct question_forest forest;
    VECTOR(struct recording) recordings;
    VECTOR(struct path) paths;
    VECTOR(struct segment) segments;
    struct interner texts;
    bool grafts; /* the trail that is wanted has a tree */
};

enum replay { REPLAY_PLAYED, REPLAY_WANTED, REPLAY_NONE };

/* Points `paths` at those recorded for the trail; or says if they should be. The
 * chart answers the questions. `key` is the scan's short key, or 0. */
enum replay replays_play(struct replays *replays, const struct scan_trail *trail, uint64_t key,
                         struct chart *chart, uint32_t origin, struct path_view *paths);
/* The same with no scan. False if it takes one. */
bool replays_play_by_key(struct replays *replays, uint64_t key, struct chart *chart,
                         uint32_t origin, struct path_view *paths);
/* Call just after REPLAY_WANTED. */
void replays_record(struct replays *replays, const struct scan_trail *trail,
                    const struct questions *questions, const struct paths *paths);
size_t replays_bytes(const struct replays *replays);
void replays_free(struct replays *replays);

#endif
