/* Reads one shard file; shard.h gives the format. */
#ifndef LACIS_EMIT_SHARD_READ_H
#define LACIS_EMIT_SHARD_READ_H

#include "emit/report/tally.h"
#include "emit/shard/shard.h"
#include "io/file.h"

struct shard_reader {
    const char *path;
    struct file file;
    struct buffer decoded;
    struct shard shard;
    struct report_options options;
    struct arena names;

    struct lines lines;
    struct span kind;   /* of the current line */
    struct span fields; /* what is left of it, each field after a tab */
    bool damaged;
    bool found;        /* a match has been read */
    uint64_t document; /* the number of the next one, or UINT64_MAX after the last */

    struct arena line_arena;
    struct buffer scratch;
    VECTOR(const struct match *) outputs;
};

/* Checks that the file is complete. The reader must be closed even after a failure. */
bool shard_reader_open(struct shard_reader *reader, const char *path, struct error *error);
void shard_reader_close(struct shard_reader *reader);
/* Hands the next document of a concordance to `accept` and `end`. */
enum sink_reply shard_reader_replay(struct shard_reader *reader, const struct sink *sink,
                                    struct error *error);
bool shard_reader_add_counts(struct shard_reader *reader, struct tally *tally, struct error *error);

#endif
