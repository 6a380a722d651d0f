/* Turns the bytes of a file into UTF-8. */
#ifndef LACIS_IO_ENCODING_H
#define LACIS_IO_ENCODING_H

#include "base/buffer.h"
#include "base/error.h"

/* The encodings that text is written in, and that a byte-order mark can announce. */
enum encoding { ENCODING_UTF8, ENCODING_UTF16LE, ENCODING_UTF16BE };

/* How to read text files. A zeroed one detects the encoding and changes nothing else. */
struct decoding {
    const char *encoding; /* an ICU name for files that have no mark: see decoder.h */
    bool compose;         /* to normal form C */
    uint64_t expansion;   /* see stream.h */
    struct warnings warnings;
};

/* Tells the encoding from a byte-order mark, or from the look of unmarked UTF-16, and returns
 * the size of the mark. Anything else is reported as UTF-8. */
size_t encoding_detect(struct span bytes, enum encoding *encoding);

/* Refuses by name a PDF, a Word file and the like, from its first bytes. */
bool encoding_refuse_documents(struct span bytes, const char *name, struct error *error);
bool encoding_is_known(const char *encoding);

/* Sets `text` to `bytes` as UTF-8 with no mark: a part of `bytes` if that will do, or else the
 * content of `storage`. `name` is for messages. */
bool encoding_decode(struct span bytes, const char *name, const struct decoding *decoding,
                     struct buffer *storage, struct span *text, struct error *error);

void encoding_add_utf16(struct buffer *out, struct span text, enum encoding encoding);

#endif
