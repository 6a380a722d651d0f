/* The text that a cascade works on: a row of *cells*, each an original token or a token of some
 * output. Graphs search the cells as they are, unless an output has left two words or two spaces
 * side by side; then they search the *joined* tokens, as if the text had been tokenised again. */
#ifndef LACIS_CASCADE_TEXT_H
#define LACIS_CASCADE_TEXT_H

#include "match/match.h"

struct cells {
    id_vector types;
    id_vector origins; /* the rank of each among the original tokens, or NONE */
};

/* Start from `{.tokeniser = …}`. */
struct cascade_text {
    struct tokeniser tokeniser;
    struct tokens original; /* its count falls as the end proves unsettled */
    VECTOR(bool) touched;   /* by original token: some candidate has read it */
    struct cells cells, next;
    bool ragged;
    id_vector joined, first_cells;
    id_vector tags; /* the types of the tags that outputs have held, with repeats */
    struct match_list candidates;
    struct buffer output;
    id_vector types, starts;
};

/* What one application of a graph did. */
struct cascade_pass {
    bool changed;
    bool trimmed;   /* it dropped cells that the text to come could change */
    size_t written; /* bytes of output */
};

/* The tokens must outlive the work on them. */
void cascade_text_start(struct cascade_text *text, struct tokens tokens);
/* Puts the output of each match in its place. The options are those of the cursor's program. */
bool cascade_text_apply(struct cascade_text *text, struct cursor *cursor,
                        const struct match_options *options, struct cascade_pass *pass,
                        struct error *error);
/* Turns each lexical tag that a graph wrote into the tokens of its markup. See `reads_markup`. */
void cascade_text_spell_out(struct cascade_text *text);
/* Drops every cell, as if the text to come could change them all. */
void cascade_text_give_up(struct cascade_text *text);
/* See cascade_rewrite. */
void cascade_text_list_changes(struct cascade_text *text, uint64_t base, struct match_list *found);
void cascade_text_free(struct cascade_text *text);

#endif
