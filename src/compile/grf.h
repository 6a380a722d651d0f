/* A graph as its author drew it: what a .grf holds. Box 0 is the initial one, and box 1 the final.
 */
#ifndef LACIS_COMPILE_GRF_H
#define LACIS_COMPILE_GRF_H

#include "base/interner.h"
#include "io/writer.h"

enum { GRF_INITIAL, GRF_FINAL };

struct grf_box {
    struct span content; /* as it stands between the file's quotes, backslashes and all */
    int32_t x, y;
    uint32_t number; /* for messages: in the graph that its author drew */
    uint32_t first_link, link_count;
};

/* A zeroed graph has no box. */
struct grf {
    struct span header; /* the lines from "#Unigraph" to "#" */
    VECTOR(struct grf_box) boxes;
    id_vector links;
    struct arena strings;
};

/* What these give has at least two boxes, and every link in range. It keeps nothing of its
 * source, and needs no freeing after a failure. */
bool grf_read(struct grf *grf, const char *path, const struct decoding *decoding,
              struct error *error);
bool grf_parse(struct grf *grf, struct span text, const char *name, struct error *error);
bool grf_save(const struct grf *grf, const char *path, struct text_format format,
              struct error *error);

/* The content is copied. A link leaves the last box added. */
uint32_t grf_add_box(struct grf *grf, struct span content, int32_t x, int32_t y);
void grf_add_link(struct grf *grf, uint32_t target);
/* Removes every box, and keeps the memory. */
void grf_clear(struct grf *grf);
void grf_free(struct grf *grf);

static inline struct id_list grf_links(const struct grf *grf, uint32_t box)
{
    const struct grf_box *source = &grf->boxes.items[box];
    return (struct id_list){source->link_count > 0 ? grf->links.items + source->first_link : NULL,
                            source->link_count};
}

#endif
