/* Turns a stream of bytes into well-formed UTF-8, block by block, by the rules of encoding.h. */
#ifndef LACIS_IO_DECODER_H
#define LACIS_IO_DECODER_H

#include "io/encoding.h"

struct UConverter;

enum { DECODER_PIVOT = 1024 };

/* Start from `{.name = …, .decoding = …}`. */
struct decoder {
    const char *name;
    const struct decoding *decoding;
    const char *declared; /* the encoding that the document names, or NULL */
    bool started, beyond_ascii;
    uint64_t lines;               /* that have ended */
    struct UConverter *from, *to; /* NULL while the bytes are UTF-8 */
    uint16_t pivot[DECODER_PIVOT];
    uint16_t *pivot_read, *pivot_written;
};

/* Moves `bytes` to the end of `out`, but for an unfinished character. The first call is given
 * enough to judge the encoding by. */
bool decoder_run(struct decoder *decoder, struct buffer *bytes, bool last, struct buffer *out,
                 struct error *error);
void decoder_free(struct decoder *decoder);

#endif
