/* Step 2: scan. Runs the recogniser from a token, at one look-up for each token read, to learn
 * whether a match may start there and where it may end. Most tokens are turned down by their type
 * alone, and most others by the prefilter. */
#ifndef LACIS_MATCH_SCAN_SCANNER_H
#define LACIS_MATCH_SCAN_SCANNER_H

#include "match/scan/jumps.h"

struct scan {
    uint32_t first_end, last_end; /* every match ends between them, give or take a space */
    bool found;
    bool needs_text;
    bool far;     /* it went a long way; for the shortest matches, `last_end` then says nothing */
    bool trailed; /* the scanner's trail is complete */
    bool has_states; /* the scanner's `scan_states` are complete */
};

enum { LONGEST_TRAIL = 32 };

/* All that a scan made use of: the place and the length of each move, and the tests that took it.
 */
struct scan_trail {
    uint64_t moves[LONGEST_TRAIL + 1];
    uint32_t sources[LONGEST_TRAIL]; /* the configuration that each move left */
    uint64_t hash;
    uint32_t count;
};

enum opening { OPENING_NEVER = 0, OPENING_POSSIBLE = 1, OPENING_UNKNOWN = 3 };

/* A *move* is the next configuration, shifted, with these flags. */
enum {
    MOVE_ACCEPTS = 1,
    MOVE_GOES_ON = 2,
    MOVE_JUMPS = 4, /* the token may start a jump instead, or is a second space */
    MOVE_SHIFT = 3,
};

struct scanner {
    struct classifier *classifier;
    struct recogniser *recogniser;
    struct jumps jumps;
    VECTOR(uint8_t) openings; /* by type */
    /* By type, NONE until seen: types of one *sort* have the same class and the same run class. */
    id_vector sorts;
    struct table sort_of, moves;
    scan_state_vector scan_states; /* of the last scan, by rising token */
    struct scan_trail trail;       /* of the last scan */
    scan_state_vector threads;
    struct table outcomes; /* (token, configuration) -> the last end beyond it, from long scans */
    VECTOR(uint64_t) visited;
    uint64_t work; /* tokens read, in all its scans */
};

void scanner_start(struct scanner *scanner, struct steps *steps, struct classifier *classifier,
                   struct morphemes *morphemes);
void scanner_free(struct scanner *scanner);
size_t scanner_bytes(const struct scanner *scanner);
/* Call when the tokens change. */
void scanner_forget_tokens(struct scanner *scanner);
/* Call when the vocabulary may have grown. */
void scanner_cover_types(struct scanner *scanner);
/* Whether a match may start with the token at `at`. */
bool scanner_opens(struct scanner *scanner, const struct tokens *tokens, uint32_t at);
/* The first token from `from` on that may open a match, or `to`. */
uint32_t scanner_skip(struct scanner *scanner, const struct tokens *tokens, uint32_t from,
                      uint32_t to);
/* False only if no match starts at this token. It costs less than a scan. */
bool scanner_may_match(struct scanner *scanner, const struct tokens *tokens, uint32_t at);
/* A long scan may stop early where it meets an earlier one, unless it is `thorough`. */
bool scanner_scan(struct scanner *scanner, const struct tokens *tokens, uint32_t origin,
                  bool thorough, struct scan *scan, struct error *error);

/* For a scan that the prefilter followed to its last end with no jump: a key that only scans with
 * the same trail have, or 0 if it is too long for one. */
uint64_t scanner_short_key(const struct scanner *scanner, const struct tokens *tokens,
                           uint32_t origin, uint32_t end);

uint32_t scanner_build_move(struct scanner *scanner, uint32_t from, uint32_t type);

static inline uint32_t scanner_move(struct scanner *scanner, uint32_t from, uint32_t type)
{
    uint32_t move = table_get(&scanner->moves, table_pair(from, scanner->sorts.items[type]));
    return move != NONE ? move : scanner_build_move(scanner, from, type);
}

/* Whether a match may read nothing, or only a space. */
static inline bool scanner_accepts_at_once(const struct scanner *scanner)
{
    const struct program *program = scanner->classifier->program;
    return recogniser_get(scanner->recogniser, scanner->recogniser->start)->accepts &&
           (program->options.empty_matches || program->takes_spaces);
}

#endif
