/* Makes the text, pieces, trace and variables of a match from the strokes of one path. */
#ifndef LACIS_MATCH_RENDER_H
#define LACIS_MATCH_RENDER_H

#include "match/translator.h"

struct renderer {
    id_vector strokes;
    struct buffer text;
    VECTOR(struct place) rewinds;
};

struct rendering {
    const struct chart *chart;
    const struct node *result;
    uint64_t base; /* the position of the first token */
    struct arena *arena;
};

/* Fills in what the program wants of `match`, from the renderer's strokes. */
bool render(struct renderer *renderer, const struct rendering *rendering, struct match *match,
            struct error *error);
void renderer_free(struct renderer *renderer);

#endif
