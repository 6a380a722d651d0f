/* The first half of tokenising: where tokens start. */
#ifndef LACIS_TEXT_CUTTER_H
#define LACIS_TEXT_CUTTER_H

#include "text/tokens.h"

/* A character goes on with the token before it if their kinds share a bit. */
enum { KIND_ALONE = 0, KIND_LETTER = 1, KIND_SPACE = 2, KIND_LOOK_CLOSER = 4 };

/* The bytes cut at a time, and those that one vector step looks at. */
enum { CUTTER_BLOCK = 2048, CUTTER_STEP = 64, CUTTER_ASCII = 0x80 };

struct cutter {
    const struct tokeniser *tokeniser;
    struct span text;
    size_t at;
    unsigned last_kind;
    bool tabulated, vectors;
    uint8_t kinds[UINT8_MAX + 1]; /* by byte, if `tabulated` */
    size_t count;
    size_t starts[CUTTER_BLOCK + CUTTER_STEP + 2];
};

void cutter_start(struct cutter *cutter, const struct tokeniser *tokeniser, struct span text,
                  size_t from);
/* Adds the starts of about a block of text, and after the last token the text's end. */
void cutter_cut(struct cutter *cutter);

/* Whether this processor can run cutter_cut_with_vectors. */
bool cutter_has_vectors(void);
/* Goes on to about `end`, but stops before a brace that may open a tag and near the text's end. */
void cutter_cut_with_vectors(struct cutter *cutter, size_t end);

#endif
