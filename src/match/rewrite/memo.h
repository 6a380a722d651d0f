/* Remembers what a preprocessing grammar does at the start of a token.
 *
 * Tokens that the grammar cannot tell apart are of one *kind*. The memo is a tree of the sequences
 * of kinds that it has met. To learn a node, it shows the matcher just that many tokens: the
 * matcher either answers, which makes a leaf, or asks for more. So the memo knows nothing of how
 * matches are found, and a sentence's end costs a few look-ups. */
#ifndef LACIS_MATCH_REWRITE_MEMO_H
#define LACIS_MATCH_REWRITE_MEMO_H

#include "match/cursor.h"

enum rewrite_verdict {
    REWRITE_ASK, /* the memo cannot tell */
    REWRITE_NO_MATCH,
    REWRITE_MATCH,
    REWRITE_MORE, /* only inside the tree */
};

/* The tokens that an output copies, or none. */
struct copied_tokens {
    uint32_t first, end;
};

/* Tokens are counted from the one that the match starts on. */
struct rewrite_answer {
    enum rewrite_verdict verdict;
    struct place end;
    uint32_t piece_count;
    const struct piece *pieces;
    const struct copied_tokens *copies; /* by piece, in the place of its text; may be NULL */
};

enum {
    CUE_BRACE = 1,
    CUE_INSIDE = 2, /* a match may start inside the word */
    CUE_OPAQUE = 4, /* its kind does not decide what the grammar does */
};

enum { LISTED_AT_ONCE = 512 };

/* Start from `{.cursor = …}`. */
struct rewrite_memo {
    struct cursor *cursor;
    VECTOR(uint16_t) kinds; /* by type; 0 until known */
    VECTOR(uint8_t) cues;   /* by kind */
    struct interner descriptions;
    uint16_t space; /* the kind of " " */
    bool starts_inside_words, reads_values, changes_values;
    uint8_t *idle; /* by the kinds of two tokens: nothing happens at the first */
    /* The tokens of a stretch that are not idle, counted from its start, and the next of them. */
    uint32_t listed_from, listed_to;
    uint16_t busy[LISTED_AT_ONCE + 1];
    size_t next_busy;
    struct table steps; /* (node, kind) -> node and its verdict */
    VECTOR(struct rewrite_answer) nodes;
    struct match_list found, kept;
};

/* Call before the others, and again whenever the tokens change. */
void rewrite_memo_prepare(struct rewrite_memo *memo);
unsigned rewrite_memo_cues(struct rewrite_memo *memo, uint32_t type);
/* The first token from `at` on where something may happen, or `to`. */
uint32_t rewrite_memo_skip(struct rewrite_memo *memo, const struct tokens *tokens, uint32_t at,
                           uint32_t to);
/* The answer lasts until the next call. */
struct rewrite_answer rewrite_memo_ask(struct rewrite_memo *memo, const struct tokens *tokens,
                                       uint32_t at);
/* Asks the matcher itself. The answer counts tokens from the first of `tokens`. */
enum search_status rewrite_memo_search(struct rewrite_memo *memo, const struct tokens *tokens,
                                       struct place origin, struct rewrite_answer *answer,
                                       struct error *error);
void rewrite_memo_free(struct rewrite_memo *memo);

#endif
