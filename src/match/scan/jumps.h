/* A *jump* is a move of the scanner over any number of tokens: a compound, a number or a
 * morphological block. */
#ifndef LACIS_MATCH_SCAN_JUMPS_H
#define LACIS_MATCH_SCAN_JUMPS_H

#include "match/chart/chart.h"

struct jump {
    uint32_t end, configuration;
    uint32_t class; /* of a run; NONE for a block */
};

struct jumps {
    struct classifier *classifier;
    struct recogniser *recogniser;
    struct chart asker;        /* of crossings; it is never built */
    VECTOR(struct jump) found; /* by the last call of jumps_find */
    run_vector runs;
};

enum jump_status { JUMPS_FOUND, JUMPS_NEED_TEXT, JUMPS_FAILED };

void jumps_start(struct jumps *jumps, struct steps *steps, struct classifier *classifier,
                 struct morphemes *morphemes);
void jumps_free(struct jumps *jumps);
/* Lists the jumps from a configuration that start with token `at`. */
enum jump_status jumps_find(struct jumps *jumps, const struct tokens *tokens,
                            uint32_t configuration, uint32_t at, struct error *error);
/* Whether none of `blocks` can start with a token of the type at `at`, whatever follows it. */
bool jumps_are_barren(struct jumps *jumps, const struct tokens *tokens, uint32_t blocks,
                      uint32_t at);

#endif
