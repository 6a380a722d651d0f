/* The one-pass pipeline: from documents as they were saved to occurrences in a sink.
 *
 * A document is read in chunks. Workers prepare and search one chunk each, and one selector joins
 * their candidates in order, so the results do not depend on the number of threads. */
#ifndef LACIS_CORPUS_PIPELINE_H
#define LACIS_CORPUS_PIPELINE_H

#include "corpus/inputs.h"
#include "corpus/query.h"
#include "document/source.h"
#include "emit/sink.h"

/* Told, after each chunk, how many bytes of the input files are done. False ends the run there,
 * with success, and with no `end` for the document. */
struct progress {
    bool (*report)(void *context, uint64_t done);
    void *context;
};

/* Zeroed options suit: one thread, and all else detected. What they point to must outlive the
 * pipeline. */
struct pipeline_options {
    size_t threads;
    struct source_options source;
    /* Told of each document that cannot be read, and the run goes on. When this is zeroed, such a
     * document ends the run with its error. */
    struct warnings unreadable;
    struct progress progress;
    size_t chunk_size; /* in bytes; 0 for the default */
    unsigned rarity;   /* see PLAN_USUAL_RARITY, for which this is 0 */
};

struct pipeline_totals {
    uint64_t occurrences;
    uint64_t unreadable;
};

struct pipeline;

/* One thread at a time may use a pipeline. It keeps what it has learnt from run to run. */
struct pipeline *pipeline_new(const struct query *query, const struct pipeline_options *options);
void pipeline_free(struct pipeline *pipeline);
bool pipeline_run(struct pipeline *pipeline, const struct input *inputs, size_t count,
                  const struct sink *sink, struct pipeline_totals *totals, struct error *error);

#endif
