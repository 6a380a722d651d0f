/* Applies a preprocessing grammar to a whole text, on several threads. */
#ifndef LACIS_LANGUAGE_REWRITE_TEXT_H
#define LACIS_LANGUAGE_REWRITE_TEXT_H

#include "match/rewrite/rewriter.h"

struct text_rewriting {
    const struct program *program;
    struct span text; /* its lines end in LF alone */
    size_t threads;
    size_t share; /* the bytes that a thread takes at a time; 0 for the default */
    /* Takes each edit in order. They are the same for any number of threads. */
    void (*accept)(void *context, const struct edit *edit);
    void *context;
};

bool rewrite_text(const struct text_rewriting *rewriting, struct error *error);

#endif
