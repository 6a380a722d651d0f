/* How documents are to be read. Apart from `decoding`, all is numbers and strings, to be stored or
 * compared as they are. Zeroed options detect everything. */
#ifndef LACIS_DOCUMENT_OPTIONS_H
#define LACIS_DOCUMENT_OPTIONS_H

#include "io/encoding.h"

enum source_format {
    SOURCE_DETECT,
    SOURCE_TEXT,
    SOURCE_XML,
    SOURCE_HTML,
    SOURCE_CONLLU,
    SOURCE_JSONL,
};

struct source_options {
    struct decoding decoding;
    enum source_format format;
    /* Lists of selectors (xml/selector.h), or NULL: the only elements to search, those never to
     * search, and those that a match may run across. */
    const char *within, *skip, *inlined;
    const char *fields; /* of JSON Lines, between commas; NULL for "text" */
    bool original;      /* of alternatives, read the source's rather than the editor's */
    bool annotations;   /* a word that has any reads as a lexical tag */
    const char *codes;  /* a table to use in the place of annotations.tsv, or NULL */
};

static inline struct span source_fields(const struct source_options *options)
{
    return span_of(options->fields != NULL ? options->fields : "text");
}

#endif
