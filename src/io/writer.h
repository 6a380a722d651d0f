/* Writes a result that is complete or absent: the file takes its name only in writer_commit.
 *
 * A link leads to the file that is replaced, even one that does not exist yet. A device, a pipe or
 * a descriptor that is already open, such as /dev/stdout, is written straight through.
 *
 * Text goes in as UTF-8. Adding never fails; the first failure is kept for writer_commit. */
#ifndef LACIS_IO_WRITER_H
#define LACIS_IO_WRITER_H

#include "io/encoding.h"

/* A zeroed format is UTF-8 with no mark and LF, which also suits binary files. */
struct text_format {
    enum encoding encoding;
    bool mark; /* start with a byte-order mark */
    bool crlf; /* how writer_end_line ends a line */
};

/* Callers may add whole characters to `pending` with any buffer function, then call writer_spill
 * or writer_end_line. */
struct writer {
    struct buffer pending;
    struct buffer encoded;
    struct text_format format;
    char *path;      /* as given, for messages */
    char *target;    /* NULL when writing straight to a pipe or a device */
    char *temporary; /* NULL while the file has no name at all */
    /* A file is synced before it takes its name, so that a power cut cannot leave it empty. Set
     * this for working files, which are quickly made again. */
    bool unsynced;
    struct buffer *memory; /* takes the place of the descriptor */
    int descriptor;
    int failure; /* an errno value */
};

enum { WRITER_BATCH = 1 << 16 };

/* A NULL path is standard output. An open writer ends in writer_commit or writer_abandon. */
bool writer_open(struct writer *writer, const char *path, struct text_format format,
                 struct error *error);
/* A writer that adds UTF-8 to a buffer, and never fails. */
void writer_open_memory(struct writer *writer, struct buffer *memory);
/* Whether a writer would put a new file at this path, and not write straight through it. */
bool writer_replaces(const char *path);
void writer_flush(struct writer *writer);
void writer_add(struct writer *writer, struct span text);
/* Fails if a write has, for a caller that would otherwise go on for long. */
bool writer_check(const struct writer *writer, struct error *error);
/* Does all of writer_commit but the renaming, for a caller that has several files to commit. */
bool writer_close(struct writer *writer, struct error *error);
bool writer_commit(struct writer *writer, struct error *error);
/* Does nothing to a writer that is zeroed or already ended. */
void writer_abandon(struct writer *writer);
/* Opens, adds and commits. */
bool writer_save(const char *path, struct text_format format, struct span text,
                 struct error *error);

static inline void writer_spill(struct writer *writer)
{
    if (writer->pending.size >= WRITER_BATCH) {
        writer_flush(writer);
    }
}

static inline void writer_end_line(struct writer *writer)
{
    if (writer->format.crlf) {
        buffer_add_byte(&writer->pending, '\r');
    }
    buffer_add_byte(&writer->pending, '\n');
    writer_spill(writer);
}

static inline void writer_add_line(struct writer *writer, struct span line)
{
    buffer_add(&writer->pending, line);
    writer_end_line(writer);
}

/* Formats one line, and ends it. */
void writer_format_line(struct writer *writer, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

#endif
