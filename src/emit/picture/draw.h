/* A picture of a grammar's automata, in Graphviz's DOT language. */
#ifndef LACIS_EMIT_PICTURE_DRAW_H
#define LACIS_EMIT_PICTURE_DRAW_H

#include "grammar/grammar.h"

/* Draws each of `graphs` in a frame of its own, and returns the number of arrows. */
size_t draw_grammar(struct buffer *out, const struct grammar *grammar, const id_vector *graphs);

#endif
