/* Reads dependency trees in CoNLL-U, one at a time, and is the oracle that follows each. */
#ifndef LACIS_PARSE_DEPENDENCY_TREEBANK_H
#define LACIS_PARSE_DEPENDENCY_TREEBANK_H

#include "parse/dependency/projective.h"

struct treebank_word {
    uint32_t head; /* counted from 1; 0 for the root */
    uint32_t label, dependents;
    size_t line;
};

/* Start from `{.lines = {.rest = text}, .name = …}`. */
struct treebank {
    struct lines lines;
    const char *name;
    struct interner labels;
    struct legend legend;
    /* The tree last read. */
    struct sentence sentence;
    VECTOR(struct treebank_word) words;
    struct span source; /* its lines, with its comments */
};

/* At the end of the text it succeeds, and leaves no words. */
bool treebank_next(struct treebank *treebank, struct error *error);
struct oracle treebank_oracle(const struct treebank *treebank);
/* If the tree is not projective, names an arc that shows it and returns that arc's line; or else
 * returns 0. */
size_t treebank_add_crossing(struct buffer *out, const struct treebank *treebank);
void treebank_free(struct treebank *treebank);

#endif
