/* Keeps the tokens of a text in step with its changes, so that a text is tokenised only once.
 *
 * The tokens are those of a tokeniser with exact spaces and no tags. Such a token depends on no
 * more than the character on either side of it. */
#ifndef LACIS_TEXT_RETOKENISE_H
#define LACIS_TEXT_RETOKENISE_H

#include "text/layer.h"
#include "text/tokens.h"

/* From the tokens of a finished layer's input, those of its result, `text`. The layer changes
 * nothing before the first token. */
void retokenise(const struct tokeniser *tokeniser, const struct layer *layer, struct span text,
                const struct token_list *old, struct token_list *fresh);
/* Turns such tokens into those of a tokeniser that has tags and joins white space. */
void retokenise_tags_and_spaces(const struct tokeniser *tokeniser, struct span text,
                                struct token_list *list);

#endif
