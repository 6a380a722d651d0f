/* Where the results of a search go. Each output format is a sink.
 *
 * The calls come one at a time and in the order of the text, though not all on one thread: for each
 * document `begin`, any number of `accept` and `pass`, then `end`. Any of them may be NULL. What
 * they are given lasts only for the call, except that a document lasts until its `end`. */
#ifndef LACIS_EMIT_SINK_H
#define LACIS_EMIT_SINK_H

#include "document/options.h"
#include "document/passage.h"
#include "match/match.h"

struct document {
    const char *name;     /* the path as given or as found in a folder; "-" for standard input */
    const char *relative; /* the part of the path below the operand, or else its last part */
    uint64_t number;      /* its rank among all the inputs, from 0, whatever the shard */
    enum source_format format;
    bool xml;
    /* These are known at `end`. Characters are counted only for a sink that asks for places. */
    uint64_t bytes, characters;
    bool failed; /* it proved unreadable after `begin`, and that has been reported */
};

/* In the document as it was saved, markup included. Bytes are those of its text as UTF-8. */
struct location {
    uint64_t byte;      /* from 0 */
    uint64_t character; /* code points, from 0 */
    uint64_t line;      /* from 1 */
};

/* A span that the grammar matched. They come by start, the longer first, and may overlap. */
struct occurrence {
    const struct document *document;
    struct location start, end; /* `end` is excluded */
    /* As written, line ends and all; from XML, without the markup. */
    struct span left, text, right;
    /* At least one. Each has the parts that `match_options.wanted` asks for. The `position` of a
     * piece is a byte offset between `start` and `end`; the other positions mean nothing here. */
    const struct match *const *outputs;
    size_t output_count;
    const struct passage *passage; /* holds all from the last `pass` to beyond `end` */
};

enum sink_reply {
    SINK_GO_ON,
    SINK_ENOUGH, /* end this document and the run, with success */
    SINK_FAILED, /* end the run with the error; `end` is not called */
};

struct sink {
    void *context;
    /* Without `places`, an occurrence has only its byte offsets, its outputs and its passage. */
    bool places;
    size_t context_characters; /* the most that `left` and `right` each hold */

    enum sink_reply (*begin)(void *context, const struct document *document, struct error *error);
    enum sink_reply (*accept)(void *context, const struct occurrence *occurrence,
                              struct error *error);
    /* No later occurrence starts before `offset`. The passage holds all since the last `pass`, and
     * the last `pass` of a document is to its end. For sinks that write the text back. */
    enum sink_reply (*pass)(void *context, const struct passage *passage, uint64_t offset,
                            struct error *error);
    enum sink_reply (*end)(void *context, const struct document *document, struct error *error);
};

#endif
