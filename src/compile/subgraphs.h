/* The graphs that a grammar calls, numbered as they are first met, and where each is kept.
 *
 * A name is a path from the main graph's folder, with colons for slashes and no extension. One
 * that starts with a colon is in a repository. */
#ifndef LACIS_COMPILE_SUBGRAPHS_H
#define LACIS_COMPILE_SUBGRAPHS_H

#include "base/interner.h"
#include "compile/load.h"

enum { SUBGRAPHS_MOST_FILES = 1000000 };

struct call_site {
    uint32_t graph, box;
};

/* Start from `{.folder = …}`. */
struct subgraphs {
    struct span folder;
    bool simplifies; /* two spellings of a path are one graph */
    struct interner names;
    VECTOR(struct call_site) callers; /* the first of each graph; NONE for the main one */
    struct buffer name, simple_name, simple_ancestor;
};

uint32_t subgraphs_add(struct subgraphs *subgraphs, struct span name, struct call_site caller);
/* `call` is what a box has after its first colon. */
uint32_t subgraphs_add_call(struct subgraphs *subgraphs, struct span call, struct call_site caller);
/* The path of a graph's .grf, which the caller frees. */
char *subgraphs_path(const struct subgraphs *subgraphs, uint32_t graph,
                     const struct compile_options *options, struct error *error);
void subgraphs_free(struct subgraphs *subgraphs);

#endif
