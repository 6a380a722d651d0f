/* Chooses among candidates that start at different tokens, and puts them in Unitex's order: by
 * start, the longer first. Matches of one span are handed over together, one for each output; the
 * first is the one that a merge keeps. Start from `{.options = …, .sink = …}`. */
#ifndef LACIS_MATCH_SELECTOR_H
#define LACIS_MATCH_SELECTOR_H

#include "match/match.h"

struct match_sink {
    /* The matches last only for the call. False to stop. */
    bool (*accept)(void *context, const struct match *const *outputs, size_t count);
    void *context;
    /* Optional: no match so far reaches as far as the origin of the next. */
    void (*mark_gap)(void *context);
};

typedef VECTOR(const struct match *) match_refs;

struct selector {
    const struct match_options *options;
    struct match_sink sink;
    match_refs pending; /* in order; a later candidate may still displace them */
    match_refs merged;
    struct match_list kept[2]; /* copies of what was pending when the last list ended */
    uint64_t covered;          /* the furthest end handed over */
    uint64_t reach;            /* the furthest end met */
    bool started, weighted, stopped;
    bool thinned; /* `thin_weights` has left a match out */
};

/* Lists must come in the order of the text. False once the sink has asked to stop. */
bool selector_add(struct selector *selector, const struct match_list *candidates);
/* Hands over what is left, and makes the selector ready for another text. */
bool selector_finish(struct selector *selector);
void selector_free(struct selector *selector);

#endif
