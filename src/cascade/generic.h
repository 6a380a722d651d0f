/* A generic graph finds again, anywhere in the text, what earlier graphs have tagged somewhere.
 *
 * It is a .grf in which a box "$G/{" leads to a box "<E>/,.CODE": the pair stands for the forms of
 * the tags that have that code. With "INNER/,.CODE" it stands for those of their inner tags that
 * have the code INNER, and with "INNER.NEW/,.CODE" the tag that it writes has the code NEW. */
#ifndef LACIS_CASCADE_GENERIC_H
#define LACIS_CASCADE_GENERIC_H

#include "compile/grf.h"
#include "text/tokens.h"

struct generic_box {
    uint32_t box, following;
    struct span code, inner, written;
};

/* Read the graph into `source`, then call generic_find_boxes. */
struct generic_graph {
    struct grf source;
    VECTOR(struct generic_box) boxes;
};

bool generic_find_boxes(struct generic_graph *graph, const char *name, struct error *error);
/* Fills an empty graph with an ordinary one, given the types of some tags. False when no box
 * stands for anything. */
bool generic_expand(const struct generic_graph *graph, const struct vocabulary *vocabulary,
                    const id_vector *tags, struct grf *out);
void generic_free(struct generic_graph *graph);

#endif
