/* A text as a grammar sees it: cleaned, normalised, cut into sentences, rewritten and tokenised,
 * with the way back to the text as it was written. A view belongs to one thread, and keeps what it
 * has learnt about words from one text to the next. */
#ifndef LACIS_LANGUAGE_VIEW_H
#define LACIS_LANGUAGE_VIEW_H

#include "document/passage.h"
#include "language/language.h"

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
/* Reads a part of a document, and counts offsets from the start of that part. Unless it ends the
 * document, the tokens stop short: those that the text to come could change are left out. */
bool view_read_passage(struct view *view, const struct passage *passage, bool ends_text,
                       struct error *error);
/* {S} parts sentences. The types are those of the glossary's vocabulary. */
struct tokens view_tokens(const struct view *view);
/* For cursor_new. If language_has_graphs, each reading starts a new glossary and a new vocabulary,
 * and so needs a new cursor. */
struct glossary *view_glossary(struct view *view);
struct vocabulary *view_vocabulary(struct view *view);
/* Where the tokens from `first` to before `end` come from. Each of the tokens that a word was
 * rewritten to comes from the whole word, and a {S} that a graph added from no bytes at all. */
struct extent view_extent(struct view *view, uint32_t first, uint32_t end);

/* A *spot* is an offset in the text that the tokens were cut from. These are the spot of each
 * token, then that of the end of the last. */
const uint32_t *view_spots(const struct view *view);
/* The original offset of something that starts at a spot, and of something that ends there. */
size_t view_start_of(struct view *view, size_t spot);
size_t view_end_of(struct view *view, size_t spot);
/* Whether nothing was changed between two spots or next to them, so that they lie as far apart in
 * the original. If so `*offset` is where the first one does. */
bool view_is_straight(struct view *view, size_t from, size_t to, size_t *offset);

#endif
