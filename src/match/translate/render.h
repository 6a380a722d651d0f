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

/* Paths where they lie, in a struct paths or in a recording. */
struct path_view {
    const struct path *list;
    const struct segment *segments;
    uint32_t count;
    int32_t weight;
    struct place origin;
    uint32_t shift; /* to add to each token that they name */
};

static inline struct path_view paths_view(const struct paths *paths)
{
    return (struct path_view){paths->list.items, paths->segments.items, (uint32_t)paths->list.count,
                              paths->weight,     paths->origin,         0};
}

struct renderer {
    struct chart *chart;
    const uint32_t *types; /* of the tokens, as the paths count them */
    struct buffer text;
    VECTOR(struct place) rewinds;
    struct table rendered;
};

static inline bool path_same_span(const struct path *a, const struct path *b)
{
    return a->start == b->start && a->end.token == b->end.token && a->end.offset == b->end.offset;
}

/* Adds a match for each distinct output of each span. */
bool render(struct renderer *renderer, const struct path_view *paths, struct search *search,
            struct match_list *found, struct error *error);
void renderer_free(struct renderer *renderer);

#endif
