/* The paths found for a short run of classes, kept to be used again.
 *
 * "the old man" and "a young girl" leave the same trail in the scanner, and so have the same paths,
 * a few tokens apart. Where the chart asked more of the text (chart/questions.h), a trail leads to
 * a tree of its questions, with a branch for each answer and paths at the leaves. */
#ifndef LACIS_MATCH_TRANSLATE_REPLAY_H
#define LACIS_MATCH_TRANSLATE_REPLAY_H

#include "match/scan/scanner.h"
#include "match/translate/render.h"

/* A question, or else a leaf. Tokens are counted from the origin. */
struct recording {
    struct question question;
    uint32_t first_move, move_count; /* of the trail, at the root of a tree */
    uint32_t first_path, path_count;
    uint32_t first_segment, segment_count;
    int32_t weight;
    bool asks;
};

struct replays {
    struct table roots;    /* hash of a trail -> recordings; 0 stands for one met only once */
    struct table branches; /* (question, answer) -> recordings */
    VECTOR(struct recording) recordings;
    VECTOR(uint64_t) moves;
    VECTOR(struct path) paths;
    VECTOR(struct segment) segments;
    struct interner texts;
    /* Where the last search left a tree: the key of the missing branch, and the questions above. */
    uint64_t missing;
    id_vector above;
};

enum replay { REPLAY_PLAYED, REPLAY_WANTED, REPLAY_NONE };

/* Makes `paths`, whose origin is set, those recorded for the trail; or says if they should be. The
 * chart, whose tokens are set, answers the questions. */
enum replay replays_play(struct replays *replays, const struct scan_trail *trail,
                         struct chart *chart, struct paths *paths);
/* Call just after REPLAY_WANTED. */
void replays_record(struct replays *replays, const struct scan_trail *trail,
                    const struct questions *questions, const struct paths *paths);
size_t replays_bytes(const struct replays *replays);
void replays_free(struct replays *replays);

#endif
