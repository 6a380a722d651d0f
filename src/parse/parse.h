/* One run of one algorithm on one sentence: what it is given, and what it leaves.
 *
 * An algorithm returns false only when it cannot answer. A rejection is an answer. */
#ifndef LACIS_PARSE_PARSE_H
#define LACIS_PARSE_PARSE_H

#include "base/interner.h"
#include "parse/forest.h"
#include "parse/sentence.h"

/* A step is an item or a pack tried, and keeps at most about PARSE_STEP_BYTES. */
enum { PARSE_STEP_BYTES = 100, PARSE_DEFAULT_STEPS = 20000000, PARSE_MOST_STEPS = 1000000000 };

struct parse_options {
    uint64_t most_steps; /* 0 for the default */
    uint64_t enough;     /* a search may stop after this many analyses; 0 for all */
    /* When not NULL, is told what the algorithm does, line by line. */
    void (*trace)(void *context, struct span line);
    void *trace_context;
};

/* Start from `{.sentence = …, .options = …}`. */
struct parse {
    const struct sentence *sentence;
    struct parse_options options;
    uint64_t steps;
    struct buffer line; /* of the trace */

    bool accepted;
    struct forest forest;
    bool has_root; /* false after an algorithm that builds no forest */
    uint32_t root;
    struct interner translations;
    /* The last position that an analysis reached, and what could have come next. */
    uint32_t furthest;
    struct interner expected;
};

void parse_free(struct parse *parse);

static inline uint64_t parse_most_steps(const struct parse *parse)
{
    return parse->options.most_steps != 0 ? parse->options.most_steps : PARSE_DEFAULT_STEPS;
}

static inline bool parse_has_room(const struct parse *parse)
{
    return parse->steps + parse->forest.work <= parse_most_steps(parse);
}

static inline bool parse_traces(const struct parse *parse)
{
    return parse->options.trace != NULL;
}

/* Sends `line` to the trace, and empties it. */
void parse_trace(struct parse *parse);
/* Accepts the sentence, unless `root` is NONE. */
void parse_set_root(struct parse *parse, uint32_t root);
/* Fails if the steps ran out. */
bool parse_finish(const struct parse *parse, struct error *error);

void parse_expect(struct parse *parse, uint32_t position, struct span what);
void parse_expect_end(struct parse *parse, uint32_t position);
/* Says where a rejected sentence failed, and what was expected there. */
void parse_add_rejection(struct buffer *out, const struct parse *parse);

#endif
