/* Cuts XML or HTML into text and markup, byte for byte, without checking that tags are balanced. */
#ifndef LACIS_DOCUMENT_XML_MARKUP_SCAN_H
#define LACIS_DOCUMENT_XML_MARKUP_SCAN_H

#include "base/span.h"

enum scanned_kind {
    SCANNED_TEXT,
    SCANNED_REFERENCE,
    SCANNED_TAG,
    SCANNED_COMMENT,
    SCANNED_SCRIPT,    /* from its opening tag to its closing one */
    SCANNED_DATA_EDGE, /* either end of a CDATA section */
    SCANNED_STRAY,     /* a < or a & that starts nothing */
};

struct markup_part {
    enum scanned_kind kind;
    struct span text;
    uint32_t character; /* of a reference */
};

/* Start from `{.rest = …}`. */
struct markup_scan {
    struct span rest;
    bool scripts; /* a script is one part, rather than tags and text */
    bool in_data;
    size_t data_left;
    unsigned unclosed; /* a bit for each kind that was seen never to end */
};

bool markup_next(struct markup_scan *scan, struct markup_part *part);

#endif
