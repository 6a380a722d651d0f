/* The tokens of a chunk, and of as much round it as a search needs.
 *
 * How a text is read depends on all that comes before: a quotation mark opens or closes. So a
 * window starts at a seam that the chunk before it found. When that chunk is not done yet, the
 * window starts a little early and guesses; the guess holds if it finds the same seam, and if not
 * the chunk is read again. Either way, cutting changes no token. */
#ifndef LACIS_CORPUS_WINDOW_H
#define LACIS_CORPUS_WINDOW_H

#include "corpus/chunker.h"
#include "corpus/scale.h"

/* Tells the tokens that a later step has touched, and so are no seams. A zeroed one has none. */
struct later_steps {
    bool (*touch)(const void *context, uint32_t token);
    const void *context;
};

/* Start from `{.language = …, .memory = …}`. */
struct window {
    const struct language *language;
    size_t memory; /* as in match_options */
    struct view *view;

    struct chunk chunk;
    struct seam start;
    bool guessing;
    struct seam confirmed; /* the tokens are right from there on */
    size_t ahead;          /* the bytes read after the chunk */
    struct passage passage;

    /* After window_read. Widening only adds tokens at the end. */
    struct tokens tokens;
    struct way_back way;
    uint32_t first, end; /* the chunk's own */
};

void window_open(struct window *window, struct chunk chunk);
/* Reads at least the chunk's own tokens. */
bool window_read(struct window *window, struct error *error);
/* Has the next reading go further, unless that takes too much memory. */
bool window_widen(struct window *window, struct error *error);

/* These two are for the chunk whose turn has come. The first tells whether the window was read as
 * the chunk before would have it, and otherwise moves it to the right start. */
bool window_confirm(struct window *window, bool was_read, struct later_steps later);
/* Leaves the next chunk a seam. */
void window_hand_on(struct window *window, struct later_steps later);

/* Whether so many words have been seen that the view should start afresh. */
bool window_is_crowded(struct window *window);
void window_forget_words(struct window *window);
void window_free(struct window *window);

#endif
