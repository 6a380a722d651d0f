/* A text as a grammar sees it: cleaned, normalised, cut into sentences, rewritten and tokenised,
 * with the way back to the text as it was written. A view belongs to one thread, and keeps what it
 * has learnt about words from one text to the next. */
#ifndef LACIS_CORPUS_VIEW_H
#define LACIS_CORPUS_VIEW_H

#include "corpus/language.h"

struct view;

/* Bytes of the original text; `to` is excluded. */
struct extent {
    size_t from, to;
};

/* Make it after the language's dictionaries are loaded, if they are to be. */
struct view *view_new(const struct language *language);
void view_free(struct view *view);

/* Reads a whole plain text in UTF-8, under 1 GiB. What follows holds until the next reading. */
bool view_read(struct view *view, struct span text, struct error *error);
/* {S} parts sentences. The types are those of the glossary's vocabulary. */
struct tokens view_tokens(const struct view *view);
/* For cursor_new. */
struct glossary *view_glossary(struct view *view);
/* Where the tokens from `first` to before `end` come from. Each of the tokens that a word was
 * rewritten to comes from the whole word, and a {S} that a graph added from no bytes at all. */
struct extent view_extent(struct view *view, uint32_t first, uint32_t end);

#endif
