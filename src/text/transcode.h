/* Converts text between any two encodings that ICU knows, and to or from character references. */
#ifndef LACIS_TEXT_TRANSCODE_H
#define LACIS_TEXT_TRANSCODE_H

#include "base/buffer.h"
#include "base/error.h"

struct transcoding {
    const char *from, *to; /* ICU's names */
    bool mark;             /* start with a byte-order mark; the input's own is always dropped */
    bool decode_letters;   /* "&eacute;" becomes "é" */
    bool decode_markup;    /* with that, "&lt;" becomes "<" */
    bool encode_markup;
    bool encode_missing; /* what `to` lacks becomes "&#457;" rather than "?" */
};

/* The characters that became "?". */
struct losses {
    size_t count;
    uint32_t first;
};

/* Fails, with the offset, on bytes that are not of the encoding. */
bool transcode(const struct transcoding *transcoding, struct span bytes, struct buffer *out,
               struct losses *losses, struct error *error);

#endif
