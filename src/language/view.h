/* A text as a grammar sees it: cleaned, normalised, cut into sentences, rewritten and tokenised,
 * with the way back to the text as it was written. A view belongs to one thread, and keeps what it
 * has learnt about words from one text to the next. */
#ifndef LACIS_LANGUAGE_VIEW_H
#define LACIS_LANGUAGE_VIEW_H

#include "document/passage.h"
#include "language/language.h"
#include "text/way_back.h"

struct view;

/* A token that no match of the sentence or the replace graph touches. All that follows it is read
 * in the same way whatever came before, so a reading may start there. */
struct seam {
    uint64_t offset; /* in the document */
    uint64_t lead;   /* where the token before it starts */
    uint32_t size;   /* of its text; 0 for a place that is only taken for a seam */
};

/* How much of the document before a seam's `lead` a reading must be given. */
enum { VIEW_MARGIN = 1 << 10 };

struct view_window {
    const struct passage *passage;
    struct seam start; /* zeroed for the start of the passage */
    bool ends_text;
};

/* Make it after the language's dictionaries are loaded, if they are to be. */
struct view *view_new(const struct language *language);
void view_free(struct view *view);

/* Reads a whole plain text in UTF-8, under 1 GiB. What follows holds until the next reading. */
bool view_read(struct view *view, struct span text, struct error *error);
/* Reads a part of a document. Unless it ends the document, the tokens stop short: those that the
 * text to come could change are left out. */
bool view_read_window(struct view *view, const struct view_window *window, struct error *error);
/* {S} parts sentences. The types are those of the glossary's vocabulary. */
struct tokens view_tokens(const struct view *view);
/* For cursor_new. If language_has_graphs, each reading starts a new glossary, and so needs a new
 * cursor. */
struct glossary *view_glossary(struct view *view);
/* How many times it has done so. */
uint64_t view_generation(const struct view *view);
/* What the dictionary graphs found in the last reading. */
struct span view_found_by_graphs(const struct view *view);
/* In the place of a reading: starts the glossary with what they once found. Does nothing if that is
 * what it has. The bytes must last as long as the view. */
void view_recall_graphs(struct view *view, struct span found);
struct vocabulary *view_vocabulary(struct view *view);
/* Each of the tokens that a word was rewritten to comes from the whole word, and a {S} that a graph
 * added from no bytes at all. */
struct way_back view_way_back(struct view *view);
/* For tokens of the view's vocabulary that it did not read itself: if a grammar asks for unknown
 * words, marks those that stand in a compound, and drops the last ones while that is in doubt. */
void view_excuse(struct view *view, id_vector *types, bool ends_text);
/* How many tokens before a word that takes. */
enum { VIEW_EXCUSE_REACH = 256 };
/* Whether a token is a seam. The first two never are. */
bool view_find_seam(struct view *view, uint32_t token, struct seam *seam);

#endif
