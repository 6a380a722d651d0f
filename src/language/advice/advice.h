/* Says why a search cannot match. What is said before the search depends on no text, so it is said
 * once, and for an index as for documents. The matcher itself reports the masks that it cannot
 * compile, and the codes that no entry has. */
#ifndef LACIS_LANGUAGE_ADVICE_ADVICE_H
#define LACIS_LANGUAGE_ADVICE_ADVICE_H

#include "language/language.h"

enum advice_depth {
    ADVICE_BRIEF,    /* a few warnings, and none that would delay the search of a large grammar */
    ADVICE_THOROUGH, /* all of them */
};

/* Warns of lemmas and inflections that no dictionary has, of masks that Unitex reads otherwise, and
 * of words that the text never keeps. The grammar is respelt, and any dictionaries are loaded. */
void advise_on_grammar(const struct language *language, const struct grammar *grammar,
                       enum advice_depth depth, const struct warnings *warnings);
/* For an expression that found nothing or was refused: says how the habits that it shows, of other
 * regular expressions or of CQL, are written here. */
void advise_on_expression(struct span expression, const struct warnings *warnings);

#endif
