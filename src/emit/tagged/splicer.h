/* Copies an XML document byte for byte, and splices new elements into it.
 *
 * A new element takes in the tags that touch it, if that makes it nest. Where it would still
 * overlap an element of the document, it is closed before the tag in its way and opened again
 * after. For TEI it is also closed wherever it may not stand, and round what it may not hold.
 * Start from `{.out = …, .nesting.tei = …}`. */
#ifndef LACIS_EMIT_TAGGED_SPLICER_H
#define LACIS_EMIT_TAGGED_SPLICER_H

#include "document/passage.h"
#include "emit/tagged/fragment.h"
#include "emit/tagged/links.h"
#include "emit/tagged/nesting.h"

struct splicer {
    struct buffer *out;
    bool embedded;    /* the document goes inside another, so without prolog or entities */
    bool plain_text;  /* the document has no markup, and is escaped as it is copied */
    uint64_t written; /* how much of the document */
    bool in_cdata;
    struct nesting nesting;

    /* For TEI. */
    uint64_t document;       /* its number */
    uint64_t unplaced;       /* how many of its new elements had nowhere to stand */
    struct interner ids;     /* of all the embedded documents */
    struct span repeated_id; /* the first that two of them share */

    /* Of the match being written. */
    size_t first_markup;
    id_vector partners; /* for each markup from the first, the other tag of its element */
    id_vector open;     /* the new elements that have started, outermost first */
    size_t shown;       /* how many of them are open in the output */
    struct links links;
};

void splicer_start(struct splicer *splicer, uint64_t document, bool plain_text);
void splicer_copy(struct splicer *splicer, const struct passage *passage, uint64_t to);
/* Copies up to the last of the fragment's tags, and adds them. It may move their positions. */
void splicer_tags(struct splicer *splicer, const struct passage *passage,
                  struct fragment *fragment);
/* Writes the fragment in place of the text up to an offset, and keeps the markup that lies there.
 */
void splicer_replace(struct splicer *splicer, const struct passage *passage, uint64_t to,
                     const struct fragment *fragment);
/* Closes what an embedded document that was cut short has left open. */
void splicer_close_all(struct splicer *splicer);
void splicer_free(struct splicer *splicer);

#endif
