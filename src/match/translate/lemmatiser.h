/* Gives a match its lemma: word by word, those of the entries that the grammar accepted on any path
 * to its end. A label that asks nothing of the entries accepts them all.
 *
 * It reads the chart, which knows every path at once, so ambiguity costs nothing. A zeroed
 * lemmatiser is ready. */
#ifndef LACIS_MATCH_TRANSLATE_LEMMATISER_H
#define LACIS_MATCH_TRANSLATE_LEMMATISER_H

#include "match/chart/chart.h"

/* An edge that reads the tokens from `first` to before `end`. */
struct read_edge {
    uint32_t first, end, edge;
};

struct lemmatiser {
    VECTOR(bool) reached; /* by node */
    id_vector pending;
    VECTOR(struct read_edge) edges;
    VECTOR(bool) chosen; /* by entry */
    struct buffer text;
};

/* For the matches from `first` on, which have just been made of the chart. */
void lemmatiser_run(struct lemmatiser *lemmatiser, struct chart *chart, uint64_t base,
                    struct match_list *found, size_t first);
void lemmatiser_free(struct lemmatiser *lemmatiser);

#endif
