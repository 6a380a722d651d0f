/* Ljunglöf's projective dependency parser. It has no grammar: an oracle decides each reduction. The
 * forest is laid out as in dependency.h, but a phrase's label is that of the arc to its word. */
#ifndef LACIS_PARSE_DEPENDENCY_PROJECTIVE_H
#define LACIS_PARSE_DEPENDENCY_PROJECTIVE_H

#include "parse/parse.h"

enum governor { GOVERNOR_TOP, GOVERNOR_BELOW, GOVERNOR_NEITHER };

struct decision {
    enum governor governor;
    uint32_t label;
};

/* A word of the stack, counted from 0, and how many dependents it has been given. */
struct stacked {
    uint32_t word, dependents;
};

struct oracle {
    /* Which of the last two words of the stack governs the other. `count` is at least 2. */
    struct decision (*decide)(const void *context, const struct stacked *stack, size_t count);
    const void *context;
    uint32_t root_label;
};

/* Accepts if one word is left at the end. The legend names the labels, for the trace. */
bool projective_parse(const struct oracle *oracle, const struct legend *legend, struct parse *parse,
                      struct error *error);

#endif
