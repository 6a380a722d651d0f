/* Where each token of a .snt stood in the original text, as Tokenize reports it. */
#ifndef LACIS_UNITEX_FILES_TOKEN_OFFSETS_H
#define LACIS_UNITEX_FILES_TOKEN_OFFSETS_H

#include "unitex/files/offsets.h"

/* Start from `{.changes = …}`, which lead from the original to the .snt. */
struct token_offsets {
    const offset_vector *changes;
    size_t next;   /* the first change that no token has used up */
    int64_t shift; /* from the .snt to the original, before that change */
    int64_t at;    /* in the .snt */
};

/* Writes the line of the next token, which takes `units` in the .snt. */
void token_offsets_write(struct token_offsets *offsets, uint32_t type, struct span text,
                         size_t units, struct writer *out);

#endif
