/* One chunk of a document as the grammar saw it, for a sink that asks for the words. Notes that
 * stand in the middle of the text are not in it. */
#ifndef LACIS_EMIT_STRETCH_H
#define LACIS_EMIT_STRETCH_H

#include "lexicon/glossary.h"
#include "text/way_back.h"

struct stretch {
    struct tokens tokens;
    uint32_t first, end; /* the chunk's own tokens */
    uint64_t to;         /* the offset where it ends */
    bool last;
    struct glossary *glossary;
    struct way_back way;
};

static inline uint32_t stretch_shape(const struct stretch *stretch, uint32_t token)
{
    return glossary_phrase(stretch->glossary, stretch->tokens.types[token])->shape;
}

/* As for <MOT>. */
static inline bool stretch_is_word(const struct stretch *stretch, uint32_t token)
{
    return (stretch_shape(stretch, token) & (SHAPE_WORD | SHAPE_SENTENCE | SHAPE_STOP)) ==
           SHAPE_WORD;
}

static inline uint64_t stretch_start_of(const struct stretch *stretch, uint32_t token)
{
    return stretch->way.start_of(stretch->way.context, token, 0);
}

static inline uint64_t stretch_end_of(const struct stretch *stretch, uint32_t token)
{
    return stretch->way.end_of(stretch->way.context, token + 1, 0);
}

#endif
