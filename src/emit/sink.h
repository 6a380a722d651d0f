/* Where the results of a search go. Each output format is a sink.
 *
 * The calls come one at a time and in the order of the text, though not all on one thread: for each
 * document `begin`, any number of `read`, `accept` and `pass`, then `end`. Any of them may be NULL,
 * and what a sink does not ask for need not be prepared. What they are given lasts only for the
 * call, except that a document lasts until its `end`. */
#ifndef LACIS_EMIT_SINK_H
#define LACIS_EMIT_SINK_H

#include "document/location.h"
#include "document/options.h"
#include "emit/stretch.h"
#include "match/match.h"

struct document {
    const char *name;     /* the path as given or as found in a folder; "-" for standard input */
    const char *relative; /* the part of the path below the operand, or else its last part */
    uint64_t number;      /* its rank among all the inputs, from 0, whatever the shard */
    enum source_format format;
    /* These are known at `end`. Characters are counted only for a sink that asks for places. */
    uint64_t bytes, characters;
    bool failed; /* it proved unreadable after `begin`, and that has been reported */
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
    /* From the sinks of report/findings, for a report that asks. */
    const struct span *fields; /* the value of each key */
    struct span before, after; /* the rest of the sentence */
};

/* The words of a document for which the keys have the same values. */
struct corpus_part {
    const struct document *document;
    const struct span *fields;
    uint64_t words;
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
    size_t reach;       /* the bytes that a passage must hold round a match, and before a `pass` */
    bool whole_records; /* a passage must hold the end of any record that it has begun */
    bool writes_at_end; /* so a progress bar does not get in its way */

    enum sink_reply (*begin)(void *context, const struct document *document, struct error *error);
    /* Every chunk in turn, before the occurrences that start in it. */
    void (*read)(void *context, const struct stretch *stretch);
    enum sink_reply (*accept)(void *context, const struct occurrence *occurrence,
                              struct error *error);
    /* No later occurrence starts before `offset`. The passage holds all since the last `pass`, and
     * the last `pass` of a document is to its end. For sinks that write the text back. */
    enum sink_reply (*pass)(void *context, const struct passage *passage, uint64_t offset,
                            struct error *error);
    /* Each part of the document, before its `end`. Only a describer calls this. */
    void (*measure)(void *context, const struct corpus_part *part);
    enum sink_reply (*end)(void *context, const struct document *document, struct error *error);
};

/* For a sink that hands its calls on to another. */
static inline enum sink_reply sink_begin(const struct sink *sink, const struct document *document,
                                         struct error *error)
{
    return sink->begin != NULL ? sink->begin(sink->context, document, error) : SINK_GO_ON;
}

static inline enum sink_reply sink_pass(const struct sink *sink, const struct passage *passage,
                                        uint64_t offset, struct error *error)
{
    return sink->pass != NULL ? sink->pass(sink->context, passage, offset, error) : SINK_GO_ON;
}

static inline enum sink_reply sink_end(const struct sink *sink, const struct document *document,
                                       struct error *error)
{
    return sink->end != NULL ? sink->end(sink->context, document, error) : SINK_GO_ON;
}

#endif
