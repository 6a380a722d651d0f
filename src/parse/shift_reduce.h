/* Ljunglöf's transition-based parsing: shift one token, then reduce until nothing changes. LR(0),
 * GLR, Earley and the dependency parsers are all this loop, over different states. */
#ifndef LACIS_PARSE_SHIFT_REDUCE_H
#define LACIS_PARSE_SHIFT_REDUCE_H

#include "parse/parse.h"

/* An algorithm puts this first in the struct that holds its state. */
struct shift_reduce {
    struct parse *parse;
    /* Takes in what ends at `position`: the last token, and any compound that it completes. */
    void (*shift)(struct shift_reduce *automaton);
    /* Makes one reduction. False at the fixed point. */
    bool (*reduce)(struct shift_reduce *automaton);
    uint32_t position;
};

static inline void shift_reduce_run(struct shift_reduce *automaton)
{
    struct parse *parse = automaton->parse;
    for (;;) {
        while (parse_has_room(parse) && automaton->reduce(automaton)) {
            parse->steps++;
        }
        if (!parse_has_room(parse) || automaton->position == sentence_length(parse->sentence)) {
            return;
        }
        automaton->position++;
        automaton->shift(automaton);
    }
}

#endif
