/* What each format provides. A reader describes the text of a draft, piece by piece. */
#ifndef LACIS_DOCUMENT_READER_H
#define LACIS_DOCUMENT_READER_H

#include "document/draft.h"
#include "document/options.h"

/* It outlives the reader. */
struct reader_input {
    const char *name;
    const struct source_options *options;
    struct draft draft;
    struct span fresh; /* the end of the draft's text, which the reader has not seen yet */
    bool last;         /* no more text will come */
};

struct format_reader {
    /* Returns the reader's state, or NULL. */
    void *(*open)(struct reader_input *input, struct error *error);
    /* Describes as much of the draft as it can, and all of it if the text is at its end. */
    bool (*read)(void *state, struct error *error);
    void (*close)(void *state);
};

extern const struct format_reader xml_reader, html_reader, conllu_reader, jsonl_reader;

#endif
