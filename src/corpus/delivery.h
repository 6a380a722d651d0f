/* Chooses among the candidates of each chunk in turn, and hands occurrences to a sink, with their
 * places and their text. Start from `{.sink = …, .error = …, .selector.options = …}`. */
#ifndef LACIS_CORPUS_DELIVERY_H
#define LACIS_CORPUS_DELIVERY_H

#include "corpus/chunker.h"
#include "match/selector.h"

struct delivered {
    uint64_t start, end;
    struct span text;
};

struct delivery {
    const struct sink *sink;
    struct error *error;
    struct selector selector;
    enum sink_reply reply; /* the first that was not SINK_GO_ON */
    uint64_t occurrences;

    struct chunker *chunker;
    bool skips; /* the text between occurrences, which an index can do for a sink that needs none */
    struct passage kept;   /* from a little before `place` */
    struct location place; /* no occurrence will start before it */
    uint64_t furthest;     /* the highest end of any candidate */
    uint64_t record_end;   /* for `whole_records`: `kept` holds the end of a record there */
    struct buffer left, text, right;
    VECTOR(struct delivered) latest; /* the outputs that start where the last occurrence did */
    struct arena latest_texts;

    /* The matches chosen in asides wait for their turn among the others. */
    struct match_list asides;
    id_vector aside_counts; /* of the outputs of each span */
    size_t next_aside, next_aside_match;
    match_refs outputs;
};

/* All the candidates of a chunk's asides, before its others. */
void delivery_add_asides(struct delivery *delivery, const struct match_list *candidates);

/* Each of these is false once the sink has asked to stop. */
bool delivery_begin(struct delivery *delivery, struct chunker *chunker);
bool delivery_add(struct delivery *delivery, const struct match_list *candidates);
/* Tells that all the candidates of a chunk have been added. */
bool delivery_pass(struct delivery *delivery, const struct chunk *chunk);
bool delivery_end(struct delivery *delivery, bool failed);

/* The line of an offset that no occurrence has passed yet. */
uint64_t delivery_line(struct delivery *delivery, uint64_t offset);
void delivery_free(struct delivery *delivery);

#endif
