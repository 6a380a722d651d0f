/* What a grammar reads in a document. */
#ifndef LACIS_TESTS_SUPPORT_READING_H
#define LACIS_TESTS_SUPPORT_READING_H

#include "document/options.h"
#include "harness.h"

#define USUAL                                                                                      \
    {                                                                                              \
        .format = SOURCE_DETECT                                                                    \
    }

/* The main text, then that of any asides after " // ". A barrier is a bar, a doubtful hyphen has a
 * question mark after it, and spaces are single. Or else the error. Warnings come last. */
const char *reading_of(const char *name, const char *document, struct source_options options);
/* Asserts the reading, also with the edge of a block at each byte of the document. For that, filler
 * goes between `before` and `after`, which start it and must read as nothing. */
void reading_assert(const char *name, const char *before, const char *after, const char *document,
                    struct source_options options, const char *expected);

#endif
