/* Searches the notes that stand in the middle of a text. Each is a text of its own, and belongs
 * whole to the chunk that it starts in. A zeroed one is ready. */
#ifndef LACIS_CORPUS_ASIDES_H
#define LACIS_CORPUS_ASIDES_H

#include "corpus/matcher.h"

struct asides {
    struct passage bytes, reading;
    struct match_list found;
};

/* Fills `found`. It uses the window's view, so it comes before window_read. */
bool asides_search(struct asides *asides, struct window *window, struct matcher *matcher,
                   struct error *error);
void asides_free(struct asides *asides);

#endif
