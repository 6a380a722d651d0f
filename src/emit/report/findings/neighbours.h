/* The sink that counts collocates as a text goes by.
 *
 * Each word that is in no match is either near a match or not, however many windows hold it, so
 * that the counts make a true table of two rows and two columns. A window stops at the end of a
 * document, and where no match can cross. Start from `{.options = …}`. */
#ifndef LACIS_EMIT_REPORT_FINDINGS_NEIGHBOURS_H
#define LACIS_EMIT_REPORT_FINDINGS_NEIGHBOURS_H

#include "emit/report/collocates.h"
#include "emit/report/report.h"

struct neighbour {
    uint64_t from, to;
    uint32_t word; /* in the collocates, or NONE for the place where windows stop */
    bool counted;  /* it is near a match already, or in one */
};

struct neighbours {
    const struct report_options *options;
    struct collocates collocates;
    VECTOR(struct neighbour) words;
    size_t next;        /* the first that may still be in a match */
    uint64_t covered;   /* the furthest end of a match */
    uint64_t left_over; /* how many more words the last window takes */
    id_vector by_type;
    struct buffer text;
};

struct sink neighbours_sink(struct neighbours *neighbours);
void neighbours_free(struct neighbours *neighbours);

#endif
