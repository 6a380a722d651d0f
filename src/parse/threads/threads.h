/* Thread automata, and the two kinds of grammar that they are built from. */
#ifndef LACIS_PARSE_THREADS_THREADS_H
#define LACIS_PARSE_THREADS_THREADS_H

#include "compile/rules/reader.h"
#include "parse/parse.h"

/* Ordered simple range concatenation grammars: "A('a' X, 'b' Y) -> A(X, Y)". */
extern const struct notation rcg_notation;
/* Tree-adjoining grammars: "(S 'a' S* 'b')". */
extern const struct notation tag_notation;

/* Also takes context-free rules. The sentence's terminals are the rules' symbols. */
bool threads_parse(const struct rules *rules, struct parse *parse, struct error *error);

#endif
