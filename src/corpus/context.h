/* The text on either side of a match. Indentation, and any other space or tab after white
 * space, does not count among its characters. */
#ifndef LACIS_CORPUS_CONTEXT_H
#define LACIS_CORPUS_CONTEXT_H

#include "document/passage.h"

struct context_request {
    const struct passage *passage;
    enum passage_flow flow;
    size_t characters;
    uint64_t reach;  /* the most bytes to look at */
    bool fell_short; /* set once a context has fewer characters than were asked for */
};

/* Each result is a part of the passage or of `storage`. */
struct span context_text(const struct context_request *request, uint64_t from, uint64_t to,
                         struct buffer *storage);
struct span context_before(struct context_request *request, uint64_t offset,
                           struct buffer *storage);
struct span context_after(struct context_request *request, uint64_t offset, struct buffer *storage);

#endif
