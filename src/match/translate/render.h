/* Makes matches, with their text, pieces, trace and variables, from the paths chosen at one token.
 */
#ifndef LACIS_MATCH_TRANSLATE_RENDER_H
#define LACIS_MATCH_TRANSLATE_RENDER_H

#include "match/chart/chart.h"

struct path {
    uint32_t start;
    struct place end, read_to; /* they differ only for a match of nothing */
    uint32_t first_segment, segment_count;
    uint32_t variable_count; /* each has two more segments: its name and its value */
    bool spare, thinned;     /* as in a match */
};

/* By start, the longer first, then as Unitex finds them. */
struct paths {
    struct place origin;
    int32_t weight;
    VECTOR(struct path) list;
    VECTOR(struct segment) segments;
};

struct renderer {
    struct chart *chart; /* for the tokens */
    struct buffer text;
    VECTOR(struct place) rewinds;
    struct table rendered;
};

static inline bool path_same_span(const struct path *a, const struct path *b)
{
    return a->start == b->start && a->end.token == b->end.token && a->end.offset == b->end.offset;
}

/* Adds a match for each distinct output of each span. */
bool render(struct renderer *renderer, const struct paths *paths, struct search *search,
            struct match_list *found, struct error *error);
void renderer_free(struct renderer *renderer);

#endif
