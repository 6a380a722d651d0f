/* A match that reads on round a note, with the matches in that note. They overlap in the document
 * but not in what is read, so all must be written: the outer one is held until the others are
 * known. A zeroed enclosure holds nothing. */
#ifndef LACIS_EMIT_TAGGED_ENCLOSURE_H
#define LACIS_EMIT_TAGGED_ENCLOSURE_H

#include "emit/sink.h"
#include "emit/tagged/fragment.h"

enum enclosure_style { ENCLOSURE_TAGS, ENCLOSURE_TEXT, ENCLOSURE_REPLACE };

struct enclosure {
    struct passage passage;
    VECTOR(struct match) matches; /* the outer one first; their ends are offsets */
    VECTOR(struct piece) pieces;
    struct arena arena;
    struct fragment fragment;
};

/* Holds the occurrence if it runs round an aside, with its text from `written` on. */
bool enclosure_open(struct enclosure *enclosure, const struct occurrence *occurrence,
                    uint64_t written);
/* Whether an offset lies before the end of a match that is held. */
bool enclosure_reaches(const struct enclosure *enclosure, uint64_t offset);
/* For an occurrence that starts there. One that overlaps another in what is read is left out. */
void enclosure_add(struct enclosure *enclosure, const struct occurrence *occurrence);
/* Gives `write` what is held, as occurrences that do not overlap, and empties the enclosure. */
void enclosure_flush(struct enclosure *enclosure, enum enclosure_style style,
                     void (*write)(void *context, const struct occurrence *occurrence),
                     void *context);
void enclosure_free(struct enclosure *enclosure);

#endif
