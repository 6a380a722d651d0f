/* Writes each document back with the grammar's outputs in it.
 *
 * Of the outputs of a span the first is written, and a match that overlaps one already written is
 * left out, as in Unitex's merge. The matches must have their pieces. */
#ifndef LACIS_EMIT_TAGGED_TAGGER_H
#define LACIS_EMIT_TAGGED_TAGGER_H

#include "emit/sink.h"
#include "emit/tagged/enclosure.h"
#include "emit/tagged/splicer.h"
#include "emit/tagged/standoff.h"
#include "io/writer.h"

struct tagger_options {
    bool plain;   /* text rather than XML */
    bool replace; /* an output takes the place of its match */
    bool tei;     /* the result is to be valid TEI */
    /* How the documents were read, to give HTML, CoNLL-U and JSON Lines back as such. When NULL
     * they are written as plain text is, and so they are inside a <corpus>. */
    const struct source_options *source;
    struct warnings warnings;
    /* For a file for each document: its path, by the document's number. Folders are made. */
    const char *const *paths;
    void (*on_result)(void *context, uint64_t number); /* once it has its name; may be NULL */
    void *context;
    /* Or else, for one result: its path, NULL for standard output, and whether it is to hold
     * several documents. */
    const char *path;
    bool several;
    bool joined; /* they are all CoNLL-U, or all JSON Lines, and simply follow one another */
    struct buffer *memory; /* if not NULL, it takes that result in place of `path` */
};

struct tagger {
    struct tagger_options options;
    struct writer writer;
    struct splicer splicer; /* its `written` serves every format */
    struct fragment fragment;
    struct enclosure enclosure;
    struct standoff standoff;
    const char *name;          /* of the document */
    enum source_format format; /* the one that it is written in */
    bool splicing;             /* new elements go through the splicer */
    bool whole;                /* the last document was read to its end */
};

/* An open tagger ends in tagger_free, after tagger_commit if all went well. */
bool tagger_open(struct tagger *tagger, const struct tagger_options *options, struct error *error);
struct sink tagger_sink(struct tagger *tagger);
bool tagger_commit(struct tagger *tagger, struct error *error);
void tagger_free(struct tagger *tagger);

#endif
