/* Counts matches by the values of their keys, or else the words near them. Start from
 * `{.options = …}`.
 *
 * A *name* is the values of all the keys, with a NUL between each two. */
#ifndef LACIS_EMIT_REPORT_TALLY_H
#define LACIS_EMIT_REPORT_TALLY_H

#include "emit/report/findings/neighbours.h"

struct named_counts {
    struct interner names;
    VECTOR(uint64_t) counts; /* one for each name */
};

struct tally {
    const struct report_options *options;
    struct named_counts matches;
    struct named_counts words; /* of each part: in its name, only the keys of parts have a value */
    struct neighbours neighbours;
    id_vector counted; /* the names of the current match */
    struct buffer name;
};

/* A match counts once for each distinct name that its outputs give it. Under the key `file` alone,
 * a file with no match counts 0. */
struct sink tally_sink(struct tally *tally);
uint32_t named_counts_add(struct named_counts *counts, struct span name, uint64_t count);
/* Sets a cell for each key. */
void tally_split(const struct tally *tally, struct span name, struct span *cells);
/* The size of the part that holds the matches of that name. */
uint64_t tally_words_of(struct tally *tally, struct span name);
void tally_free(struct tally *tally);

#endif
