/* An open document: the part of it that has been read and is still needed. Any thread may copy from
 * it, and reads on if need be.
 *
 * A document of an index is read from there, and any part of it can be had at any time.
 *
 * A document that proves unreadable part-way just ends there, and keeps its error. */
#ifndef LACIS_CORPUS_CHUNKER_H
#define LACIS_CORPUS_CHUNKER_H

#include "corpus/inputs.h"
#include "document/source.h"
#include "emit/sink.h"
#include "index/read/plan.h"
#include "language/view.h"

#include <pthread.h>

/* A share of a document: the matches that start from `from` and before `to`. */
struct chunk {
    struct chunker *chunker;
    uint64_t from, to;
    bool first, last;
    uint64_t consumed; /* about how much of the file lies before `to` */
    /* In an index, the matches that start in these blocks. With a plan, only round its anchors. */
    uint64_t first_block, end_block;
    const struct search_plan *plan;
};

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
    struct chunk latest; /* the last that was cut */
    bool started;
};

static inline bool chunk_has_failed(const struct chunk *chunk)
{
    return chunk->last && chunk->chunker->error.kind != ERROR_NONE;
}

/* A document that fails within its first chunk is left out altogether. */
static inline bool chunk_is_left_out(const struct chunk *chunk)
{
    return chunk->first && chunk_has_failed(chunk) &&
           (chunk->chunker->input->stored == NULL ||
            chunk->chunker->input->stored->block_count == 0);
}

/* How much text before a chunk may be read with it, for the graphs to fall in step. */
enum { CHUNK_MARGIN = 1 << 12 };
/* Sizes of chunks. */
enum { CHUNK_USUAL = 1 << 18, CHUNK_WHOLE = 1 << 30 };

struct chunker *chunker_open(const struct input *input, const struct source_options *options,
                             size_t chunk_size);
void chunker_close(struct chunker *chunker);

/* In an index, the block that the next chunk starts with. */
uint64_t chunker_next_block(const struct chunker *chunker);
/* The next chunk. `plan` is NULL, or for the segment of its first block. */
struct chunk chunker_cut(struct chunker *chunker, const struct search_plan *plan);
/* Empties `passage`, and has it start at a boundary up to `offset`. In an index, this also gives
 * the location there. */
struct location chunker_start(struct chunker *chunker, struct passage *passage, uint64_t offset);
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
