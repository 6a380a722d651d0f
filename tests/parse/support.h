/* Parses strings of letters, one token each, without the matcher or a language. */
#ifndef LACIS_TESTS_PARSE_SUPPORT_H
#define LACIS_TESTS_PARSE_SUPPORT_H

#include "harness.h"
#include "parse/parser.h"

enum { SHORT_INPUT = 4, SHORT_INPUT_COUNT = (2 << SHORT_INPUT) - 1, MOST_LISTED = 200 };

/* The strings of a and b, shortest first, from the empty one. */
const char *short_input(size_t rank);
size_t short_input_rank(struct span input);

/* A number under `bound`. The same seed gives the same series everywhere. */
uint32_t random_below(uint64_t *seed, uint32_t bound);

/* In order, each with a line end. Empties `lines`. */
typedef VECTOR(const char *) line_vector;
const char *sorted_lines(line_vector *lines);

struct answer {
    bool answered, accepted;
    const char *count;        /* "infinite" for a forest with a cycle */
    const char *trees;        /* sorted, when there are at most MOST_LISTED; or else NULL */
    const char *translations; /* sorted and distinct, under the same condition */
    const char *message;      /* the error or the rejection */
    uint64_t steps;
};

void open_rules(struct parser *parser, const char *text, enum formalism formalism,
                enum algorithm algorithm);
struct answer answer_of(const struct parser *parser, const char *letters);

/* Graphs named G0, G1… that read a, b and any word, write, and call one another. */
struct grammar *random_network(uint64_t seed);
/* One state a line, for a failure's message. */
const char *network_text(const struct grammar *grammar);

#endif
