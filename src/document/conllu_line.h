/* The lines of CoNLL-U, and of CoNLL-U Plus, whose first line names its columns. */
#ifndef LACIS_DOCUMENT_CONLLU_LINE_H
#define LACIS_DOCUMENT_CONLLU_LINE_H

#include "base/span.h"

enum conllu_column {
    CONLLU_ID,
    CONLLU_FORM,
    CONLLU_LEMMA,
    CONLLU_UPOS,
    CONLLU_XPOS,
    CONLLU_FEATS,
    CONLLU_MISC,
    CONLLU_COLUMNS,
};

enum conllu_kind {
    CONLLU_BLANK,
    CONLLU_COMMENT,
    CONLLU_WORD,
    CONLLU_RANGE,      /* a token that stands for the next words, as "au" for "à" and "le" */
    CONLLU_EMPTY_NODE, /* a word that is understood, and not written */
    CONLLU_MALFORMED,
};

struct conllu_line {
    enum conllu_kind kind;
    struct span columns[CONLLU_COLUMNS]; /* their data is NULL if the file has no such column */
    size_t count;                        /* of the columns that the line has */
    bool in_range;                       /* it is one of the words of a range */
};

/* A zeroed one is ready for the first line of a file. */
struct conllu_layout {
    size_t count;
    size_t places[CONLLU_COLUMNS];
    uint64_t range_end;
};

/* `text` is the next line, with or without its end. */
struct conllu_line conllu_line_read(struct conllu_layout *layout, struct span text);
/* The size of the line that starts `text`, with its end; or 0 if more of it may come. */
size_t conllu_line_size(struct span text, bool last);

#endif
