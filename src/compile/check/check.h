/* Looks for mistakes in a compiled grammar. A debug build lets each finding name its box. */
#ifndef LACIS_COMPILE_CHECK_CHECK_H
#define LACIS_COMPILE_CHECK_CHECK_H

#include "grammar/grammar.h"
#include "lexicon/lexicon.h"

struct check_options {
    struct warnings findings;
    bool loops;              /* that read nothing */
    bool left_recursion;     /* which we can match, and Unitex cannot */
    bool empty_matches;      /* graphs that accept the empty string */
    id_vector *empty_graphs; /* if not NULL, gets the numbers of those */
    bool pairs;              /* variables, contexts and tags that do not balance on some path */
    /* With a lexicon: malformed masks, filters and outputs, and codes that no dictionary has. */
    const struct lexicon *lexicon;
};

void check_grammar(const struct grammar *grammar, const struct check_options *options);

#endif
