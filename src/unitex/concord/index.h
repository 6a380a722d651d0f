/* Reads concord.ind: a line that says what became of the outputs, then one for each match,
 * "token.character.letter token.character.letter output", where both ends are included. */
#ifndef LACIS_UNITEX_CONCORD_INDEX_H
#define LACIS_UNITEX_CONCORD_INDEX_H

#include "unitex/files/snt.h"

struct indexed_match {
    uint32_t first, last; /* tokens; an empty match may start at `last + 1` */
    uint32_t from, to;    /* bytes of the first and of the last; `to` is excluded */
    struct span output;
};

struct concord_index {
    const struct snt_text *text;
    const char *name;
    struct lines lines;
    char mode; /* the letter after the "#" */
    bool failed;
};

/* The content, the name and the text must outlive the index. */
bool concord_index_start(struct concord_index *index, struct span content, const char *name,
                         const struct snt_text *text, struct error *error);
/* False at the end, and after setting `failed`. A match that is given lies within the text. */
bool concord_index_next(struct concord_index *index, struct indexed_match *match,
                        struct error *error);

static inline bool concord_index_has_outputs(const struct concord_index *index)
{
    return index->mode != 'I';
}

#endif
