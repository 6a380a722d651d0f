/* An open document: the part of it that has been read and is still needed. Any thread may copy from
 * it, and reads on if need be.
 *
 * A document that proves unreadable part-way just ends there, and keeps its error. */
#ifndef LACIS_CORPUS_CHUNKER_H
#define LACIS_CORPUS_CHUNKER_H

#include "corpus/inputs.h"
#include "document/source.h"
#include "emit/sink.h"
#include "language/view.h"

#include <pthread.h>

struct chunker {
    const struct input *input;
    struct document document; /* belongs to whoever delivers */
    struct chunker *next;     /* for the pipeline's list */

    pthread_mutex_t
        lock; /* guards the rest, which is for all to read after the last chunk is cut */
    struct source_reader *source; /* NULL if it could not be opened */
    struct passage text;
    bool ended;
    struct error error;
    size_t chunk_size;
    struct seam seam; /* for the chunk that starts at `seam_for` */
    uint64_t seam_for;
};

/* A share of a document: the matches that start from `from` and before `to`. */
struct chunk {
    struct chunker *chunker;
    uint64_t from, to;
    bool last;
    uint64_t consumed; /* about how much of the file lies before `to` */
};

/* How much text before a chunk may be read with it, for the graphs to fall in step. */
enum { CHUNK_MARGIN = 1 << 12 };

struct chunker *chunker_open(const struct input *input, const struct source_options *options,
                             size_t chunk_size);
void chunker_close(struct chunker *chunker);

/* The chunk that starts at `from`. */
struct chunk chunker_cut(struct chunker *chunker, uint64_t from);
/* Empties `passage`, and has it start at the last boundary up to `offset`. */
void chunker_start(struct chunker *chunker, struct passage *passage, uint64_t offset);
/* Extends `passage` to about `to`, and tells whether it now holds the end of the document. */
bool chunker_copy(struct chunker *chunker, struct passage *passage, uint64_t to);
/* Makes later chunks at least this large. */
void chunker_widen(struct chunker *chunker, size_t chunk_size);
/* Keeps a seam for the chunk that starts at `from`. */
void chunker_hand_on(struct chunker *chunker, uint64_t from, struct seam seam);
/* False until the chunk before has left one. */
bool chunker_find_seam(struct chunker *chunker, uint64_t from, struct seam *seam);
/* Tells that the chunks before `offset` are done. */
void chunker_release(struct chunker *chunker, uint64_t offset);

#endif
