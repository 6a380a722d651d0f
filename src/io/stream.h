/* The bytes of a file, of standard input or of memory, unpacked if they are gzip, xz or zstd. */
#ifndef LACIS_IO_STREAM_H
#define LACIS_IO_STREAM_H

#include "base/buffer.h"
#include "base/error.h"
#include "base/limit.h"

#define STREAM_ADVICE "; --max-expansion or " LIMIT_VARIABLE " raises that limit"

/* Past a free start, a stream may unpack to only so many times what it has read: `chosen`, or the
 * default if that is 0. */
uint64_t stream_expansion(uint64_t chosen);

struct stream;

/* Opens the file `name` ("-" is standard input), or reads `bytes` if their data is not NULL. Both
 * must outlive the stream. An `expansion` of 0 is the default. */
struct stream *stream_open(const char *name, struct span bytes, uint64_t expansion,
                           struct error *error);
void stream_close(struct stream *stream);
/* Appends `size` bytes, or fewer at the end. */
bool stream_read(struct stream *stream, struct buffer *out, size_t size, struct error *error);
/* How many bytes have been read, before unpacking. */
uint64_t stream_consumed(const struct stream *stream);

/* Whether these first bytes are those of a format that a stream unpacks. */
bool stream_is_packed(struct span bytes);
/* `path` without a final ".gz", ".xz" or ".zst". */
struct span stream_plain_name(const char *path);
/* `path` if there is such a file, or else its packed form, or NULL. The caller frees it. */
char *stream_find(const char *path);

#endif
