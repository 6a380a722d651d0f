/* Writes each document back with the grammar's outputs in it.
 *
 * Of the outputs of a span the first is written, and a match that overlaps one already written is
 * left out, as in Unitex's merge. The matches must have their pieces. */
#ifndef LACIS_EMIT_TAGGED_TAGGER_H
#define LACIS_EMIT_TAGGED_TAGGER_H

#include "emit/sink.h"
#include "emit/tagged/splicer.h"
#include "io/writer.h"

struct tagger_options {
    bool plain;   /* text rather than XML */
    bool replace; /* an output takes the place of its match */
    bool tei;     /* the result is to be valid TEI */
    struct warnings warnings;
    /* For a file for each document: its path, by the document's number. Folders are made. */
    const char *const *paths;
    void (*on_result)(void *context, uint64_t number); /* once it has its name; may be NULL */
    void *context;
    /* Or else, for one result: its path, NULL for standard output, and whether it is to hold
     * several documents. */
    const char *path;
    bool several;
    struct buffer *memory; /* if not NULL, it takes that result in place of `path` */
};

struct tagger {
    struct tagger_options options;
    struct writer writer;
    struct splicer splicer; /* its `written` serves every format */
    struct fragment fragment;
    const char *name; /* of the document */
    bool splicing;    /* new elements go through the splicer */
    bool whole;       /* the last document was read to its end */
};

/* An open tagger ends in tagger_free, after tagger_commit if all went well. */
bool tagger_open(struct tagger *tagger, const struct tagger_options *options, struct error *error);
struct sink tagger_sink(struct tagger *tagger);
bool tagger_commit(struct tagger *tagger, struct error *error);
void tagger_free(struct tagger *tagger);

#endif
