/* The elements that are open in the output, the document's and the added ones alike. They decide
 * the namespace of the next added element and, for TEI, what it may be.
 *
 * Start from `{.tei = …}`. */
#ifndef LACIS_EMIT_TAGGED_NESTING_H
#define LACIS_EMIT_TAGGED_NESTING_H

#include "base/interner.h"
#include "emit/tagged/tei_tag.h"

struct nesting_level {
    size_t name;                /* where it starts in `names` */
    size_t prefix, prefix_size; /* for the elements added inside it, with the colon; in `names` */
    bool added;
    /* Only for TEI. */
    unsigned holds;
    bool foreign_default; /* a name with no prefix is not TEI's */
};

struct nesting {
    struct tei_schema *tei; /* NULL if any element may stand anywhere */
    VECTOR(struct nesting_level) levels;
    struct buffer names;
    struct interner tei_prefixes;
    bool foreign_root; /* TEI is wanted, and the document is something else */
};

void nesting_clear(struct nesting *nesting);
/* Notes a start tag of the document. */
void nesting_enter(struct nesting *nesting, const struct xml_tag *tag);
/* Writes a start tag or an empty tag that a grammar gave, in the form that this place needs.
 * False if it allows none. A `leaf` will be given no element to hold. */
bool nesting_add(struct nesting *nesting, struct span text, bool leaf, struct buffer *out);
/* Ends the innermost element, and writes its end tag unless `out` is NULL. */
void nesting_leave(struct nesting *nesting, struct buffer *out);
/* Whether the innermost element may hold this one of the document. */
bool nesting_allows(const struct nesting *nesting, const struct xml_tag *tag);
/* With its prefix. */
struct span nesting_innermost(const struct nesting *nesting);
void nesting_free(struct nesting *nesting);

static inline bool nesting_in_added(const struct nesting *nesting)
{
    return nesting->levels.count > 0 && vector_last(&nesting->levels).added;
}

#endif
