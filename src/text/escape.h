/* Keeps any bytes as text in each format that reports are written in.
 *
 * The result is always UTF-8 with nothing that a terminal obeys. A byte that is not UTF-8, as in
 * some file names, is spelled \xE9. */
#ifndef LACIS_TEXT_ESCAPE_H
#define LACIS_TEXT_ESCAPE_H

#include "base/buffer.h"

enum escape_style {
    ESCAPE_TSV,    /* \t, \n, \r, \\ and \xHH; loses nothing */
    ESCAPE_CSV,    /* in quotes, and never the start of a formula */
    ESCAPE_JSON,   /* in quotes, and safe inside a <script> element */
    ESCAPE_XML,    /* for content and attributes alike */
    ESCAPE_SCREEN, /* control characters become their pictures */
};

/* Without a byte-order mark, spreadsheets read a CSV file in a legacy code page. */
#define ESCAPE_CSV_MARK "\xEF\xBB\xBF"

void escape_add(struct buffer *out, struct span text, enum escape_style style);
/* The inverse of ESCAPE_TSV. False on an escape that it does not write. */
bool escape_undo_tsv(struct buffer *out, struct span field);
/* `text` with each run of spaces, tabs and line ends as one space: `text` itself when that changes
 * nothing, or else the content of `storage`. */
struct span escape_flatten(struct span text, struct buffer *storage);

#endif
