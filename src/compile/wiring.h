/* Turns a graph's boxes into an acceptor, in which state n is the way into box n. */
#ifndef LACIS_COMPILE_WIRING_H
#define LACIS_COMPILE_WIRING_H

#include "compile/acceptor.h"
#include "compile/box.h"
#include "compile/grf.h"
#include "compile/subgraphs.h"

/* What the graphs of one grammar share. Labels are numbered as they are first met, as in Unitex,
 * since their numbers order the transitions. Calls are numbered as in `subgraphs`. */
struct wiring {
    const struct compile_options *options; /* its alphabet is not NULL */
    struct subgraphs subgraphs;
    struct interner labels; /* their lines */
    uint32_t context_count;
    bool lost_output;         /* some call had an output */
    struct acceptor acceptor; /* of the last graph */
    /* Of the box at hand. */
    struct box box;
    struct call_site site;
    uint32_t line_number;
    id_vector steps; /* the labels of each line, then NONE */
    struct buffer label;
};

/* `path` is for messages. */
bool wiring_build(struct wiring *wiring, const struct grf *grf, uint32_t graph, const char *path,
                  struct error *error);
void wiring_free(struct wiring *wiring);

#endif
