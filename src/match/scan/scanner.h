/* Step 2: scan. Runs the recogniser from a token, at one look-up for each token read, to learn
 * whether a match may start there and where it may end. Most tokens are turned down by their type
 * alone.
 *
 * Compounds, numbers and morphological blocks are moves over several tokens. What a block makes of
 * a token is asked of a chart, once for each run of types that the block looks at. */
#ifndef LACIS_MATCH_SCAN_SCANNER_H
#define LACIS_MATCH_SCAN_SCANNER_H

#include "match/chart/chart.h"

struct scan {
    uint32_t first_end, last_end; /* every match ends between them, give or take a space */
    bool found;
    bool needs_text;
    bool trailed;    /* the scanner's trail is complete */
    bool has_states; /* the scanner's `scan_states` are complete */
};

enum opening { OPENING_UNKNOWN, OPENING_NEVER, OPENING_POSSIBLE };

/* A run of types that a list of blocks looks at. */
struct crossing {
    uint32_t first_run, run_count; /* in `crossed`, with ends counted from the first token */
    bool looks_further;
};

struct scanner {
    struct classifier *classifier;
    struct recogniser *recogniser;
    struct chart probe;
    VECTOR(uint8_t) openings;      /* by type */
    scan_state_vector scan_states; /* of the last scan, by rising token */
    id_vector trail;               /* of the last scan: all that it made use of */
    scan_state_vector threads;
    run_vector runs;
    struct table crossing_index; /* (blocks or crossing, type) -> crossings */
    VECTOR(struct crossing) crossings;
    run_vector crossed;
    struct table moves; /* for the prefilter */
    int credit;
    struct table outcomes; /* (token, configuration) -> the last end beyond it, from long scans */
    VECTOR(uint64_t) visited;
    id_vector symbols;
    struct error *error;
    bool failed;
};

void scanner_start(struct scanner *scanner, struct steps *steps, struct classifier *classifier,
                   struct morphemes *morphemes);
void scanner_free(struct scanner *scanner);
size_t scanner_bytes(const struct scanner *scanner);
/* Call when the tokens change. */
void scanner_forget_tokens(struct scanner *scanner);
/* False only if no match starts at this token. */
bool scanner_may_match(struct scanner *scanner, const struct tokens *tokens, uint32_t at);
/* The first token from `from` on that may open a match, or `to`. */
uint32_t scanner_skip(struct scanner *scanner, const struct tokens *tokens, uint32_t from,
                      uint32_t to);
/* A long scan may stop early where it meets an earlier one, unless it is `thorough`. */
bool scanner_scan(struct scanner *scanner, const struct tokens *tokens, uint32_t origin,
                  bool thorough, struct scan *scan, struct error *error);

#endif
