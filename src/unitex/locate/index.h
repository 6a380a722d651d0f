/* Writes Locate's results: concord.ind, and the totals in concord.n. */
#ifndef LACIS_UNITEX_LOCATE_INDEX_H
#define LACIS_UNITEX_LOCATE_INDEX_H

#include "io/writer.h"
#include "match/selector.h"

/* ".7.0", for a match that ends with a token of eight characters. The size is 0 until known. */
struct line_end {
    char text[7];
    uint8_t size;
};

/* Set the first four fields, then open it. */
struct locate_index {
    const struct vocabulary *vocabulary;
    struct tokens tokens;
    const struct match_options *options;
    uint64_t limit; /* of matches */

    struct writer index, totals;
    VECTOR(struct line_end) line_ends; /* by type */
    bool has_text;
    uint64_t matches, outputs;
    int64_t units, spared_units;
    uint64_t last_end, cluster_end;
};

/* An open index ends in locate_index_commit or locate_index_abandon. */
bool locate_index_open(struct locate_index *index, const char *folder,
                       const struct grammar *grammar, struct text_format format,
                       struct error *error);
struct match_sink locate_index_sink(struct locate_index *index);
bool locate_index_commit(struct locate_index *index, struct error *error);
void locate_index_abandon(struct locate_index *index);
/* The totals as Locate prints them. */
void locate_index_add_summary(const struct locate_index *index, struct buffer *out);

#endif
