/* The one decoder: turns bytes into UTF-8, whole or block by block.
 *
 * A byte-order mark comes first, then the encoding that was named, then the one that the document
 * declares, then what the bytes look like. In a file that has both UTF-8 and bytes that are not,
 * each line is read as what it is. */
#ifndef LACIS_IO_DECODER_H
#define LACIS_IO_DECODER_H

#include "io/encoding.h"

struct UConverter;

enum { DECODER_PIVOT = 1024 };

enum decoder_state {
    DECODER_NEW,
    DECODER_UTF8,
    DECODER_DOUBTING, /* another encoding is named, and the bytes are UTF-8 so far */
    DECODER_MIXED,
    DECODER_UTF16LE,
    DECODER_UTF16BE,
    DECODER_CONVERTING,
};

/* Start from `{.name = …, .decoding = …}`. */
struct decoder {
    const char *name;
    const struct decoding *decoding;
    /* The named encoding is meant for documents. It holds for any other file too, unless that one
     * is plainly in UTF-8: one run reads a language folder, a grammar and texts of any origin. */
    bool document;
    const char *declared; /* the encoding that the document names, or NULL */

    enum decoder_state state;
    bool beyond_ascii;
    size_t held;    /* how many bytes the last call looked at and left */
    uint64_t lines; /* that have ended */
    size_t first;   /* where this call started in its result */
    struct UConverter *from, *to;
    uint16_t pivot[DECODER_PIVOT];
    uint16_t *pivot_read, *pivot_written;
};

/* Moves `bytes` to the end of `out`, but for those that cannot be judged yet. The first call is
 * given enough to tell the encoding by. */
bool decoder_run(struct decoder *decoder, struct buffer *bytes, bool last, struct buffer *out,
                 struct error *error);
/* Sets `text` to a part of `bytes` if that will do, or else to the content of `storage`. */
bool decoder_whole(struct decoder *decoder, struct span bytes, struct buffer *storage,
                   struct span *text, struct error *error);
void decoder_free(struct decoder *decoder);

#endif
