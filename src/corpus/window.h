/* The tokens of a chunk, and of as much round it as a search needs.
 *
 * How a text is read depends on all that comes before: a quotation mark opens or closes. So a
 * window starts at a seam that the chunk before it found. When that chunk is not done yet, the
 * window starts a little early and guesses; the guess holds if it finds the same seam, and if not
 * the chunk is read again. Either way, cutting changes no token.
 *
 * An index has the tokens ready. There only a cascade needs seams. */
#ifndef LACIS_CORPUS_WINDOW_H
#define LACIS_CORPUS_WINDOW_H

#include "corpus/chunker.h"
#include "corpus/scale.h"
#include "index/read/tokens.h"

/* Tells the tokens that a later step has touched, and so are no seams. A zeroed one has none. */
struct later_steps {
    bool (*touch)(const void *context, uint32_t token);
    const void *context;
};

/* Start from `{.language = …, .memory = …}`. */
struct window {
    const struct language *language;
    size_t memory; /* as in match_options */
    bool has_later_steps;
    struct view *view;
    struct token_reader reader;

    struct chunk chunk;
    const struct stored_document *stored; /* NULL unless the tokens come from there */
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

/* The input's document in an index, if its tokens there will do for the language; or NULL. */
const struct stored_document *window_stored_tokens(const struct input *input);
/* The size of its chunks, which is `wanted` if that is possible and not 0. */
size_t window_chunk_size(const struct language *language, const struct input *input, size_t wanted);

void window_open(struct window *window, struct chunk chunk);
/* Reads at least the chunk's own tokens. */
bool window_read(struct window *window, struct error *error);
/* For a stored window, reads only the positions from `from` to before `to` and a little more, and
 * takes those for its own. False if it must be widened. */
bool window_read_part(struct window *window, uint64_t from, uint64_t to);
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
