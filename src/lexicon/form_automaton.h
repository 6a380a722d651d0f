/* The minimal automaton of a dictionary's forms, on its way to a .bin. */
#ifndef LACIS_LEXICON_FORM_AUTOMATON_H
#define LACIS_LEXICON_FORM_AUTOMATON_H

#include "lexicon/compress.h"

struct form_automaton_word {
    struct span form;
    uint32_t line;
};

struct form_automaton_arc {
    uint32_t character, target;
    uint32_t output; /* in `outputs`, or NONE */
};

struct form_automaton_state {
    uint32_t line; /* NONE when the state is not final */
    size_t count;
    const struct form_automaton_arc *arcs;
};

/* A zeroed one is empty. States come after those that they lead to, so the root is the last. */
struct form_automaton {
    struct interner states; /* each is its line, then its arcs */
    struct interner outputs;
};

/* The forms are distinct, not empty, and in order. With the text of the `lines`, the arcs write
 * it, each as much as it can. */
void form_automaton_build(struct form_automaton *automaton, const struct form_automaton_word *words,
                          size_t count, const struct span *lines);
struct form_automaton_state form_automaton_state(const struct form_automaton *automaton,
                                                 uint32_t state);
bool form_automaton_write_bin(const struct form_automaton *automaton, enum bin_format format,
                              struct compressed *compressed, struct error *error);
void form_automaton_free(struct form_automaton *automaton);

#endif
