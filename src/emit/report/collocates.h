/* Counts the words that stand near matches, and weighs each against its frequency in the text.
 *
 * A *word* is here any token but a space, {S} and {STOP}: punctuation counts. Words are kept by
 * their spelling, so the stretches of a text may come in any order, each with its own vocabulary.
 * A zeroed count is empty. */
#ifndef LACIS_EMIT_REPORT_COLLOCATES_H
#define LACIS_EMIT_REPORT_COLLOCATES_H

#include "text/tokens.h"

struct collocate {
    struct span word;
    uint64_t near;    /* in the windows; twice where two overlap */
    uint64_t in_text; /* anywhere */
    double z_score;   /* Berry-Rogghe's; set by collocates_rank */
};

typedef VECTOR(struct collocate) collocate_vector;

struct collocates {
    struct interner words;
    collocate_vector counts; /* one for each word */
    id_vector met;           /* the words of the windows, in the order first met */
    uint64_t text_words, match_words, window_words;
};

/* A match and the words round it, as tokens. Each `end` is excluded. */
struct collocate_window {
    uint32_t start, match_start, match_end, end;
};

/* Reaches `left` and `right` words from the match, or else to the ends of the tokens. */
struct collocate_window collocate_window_around(const struct vocabulary *vocabulary,
                                                const struct tokens *tokens, uint32_t match_start,
                                                uint32_t match_end, uint64_t left, uint64_t right);

void collocates_add_window(struct collocates *collocates, const struct vocabulary *vocabulary,
                           const struct tokens *tokens, struct collocate_window window);
/* Counts any string as if a window held it. */
void collocates_add_near(struct collocates *collocates, struct span word);
/* For the z-scores: give every stretch of the text once. */
void collocates_add_text(struct collocates *collocates, const struct vocabulary *vocabulary,
                         const struct tokens *tokens);

/* For a caller that finds the words itself, and leaves out those of the matches. No word of the
 * text may then count twice as near. */
uint32_t collocates_number_of(struct collocates *collocates, struct span word);
void collocates_add(struct collocates *collocates, uint32_t word, uint64_t near, uint64_t in_text);
/* How often the word would be near if it were spread evenly. */
double collocates_expected(const struct collocates *collocates, const struct collocate *word);
/* Dunning's G², negative if the word is near less often than that. */
double collocates_log_likelihood(const struct collocates *collocates, const struct collocate *word);

enum collocate_order { COLLOCATES_BY_COUNT, COLLOCATES_BY_Z_SCORE };

/* Fills `ranked`, which is empty, from the highest down; equals stay in the order first met. With
 * `any_case`, words that differ only by that alphabet's capitals count as the first one met. */
void collocates_rank(const struct collocates *collocates, const struct alphabet *any_case,
                     enum collocate_order order, collocate_vector *ranked);
void collocates_free(struct collocates *collocates);

#endif
