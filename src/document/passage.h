/* A part of a document as it was saved, in UTF-8, with what an XML reader found in it.
 *
 * Offsets count the bytes of the whole document as UTF-8, after any byte-order mark. */
#ifndef LACIS_DOCUMENT_PASSAGE_H
#define LACIS_DOCUMENT_PASSAGE_H

#include "base/buffer.h"

enum markup_kind {
    MARKUP_START,     /* a start tag */
    MARKUP_END,       /* an end tag */
    MARKUP_CDATA,     /* "<![CDATA[" */
    MARKUP_CDATA_END, /* "]]>" */
    MARKUP_REFERENCE, /* to an entity or a character */
    MARKUP_PROLOG,    /* the XML declaration, or the document type */
    MARKUP_OTHER,     /* an empty element, a comment, an instruction, text that is not searched */
};

/* Bytes of an XML document that do not stand for themselves. */
struct markup {
    uint64_t from, to;
    struct span reading; /* what they stand for; lasts as long as the document is open */
    enum markup_kind kind;
    bool barrier; /* no match runs across it, and it reads as a space */
};

/* A zeroed passage is empty. */
struct passage {
    uint64_t offset; /* of the first byte of `text` */
    struct buffer text;
    VECTOR(struct markup) markup; /* in order, and each wholly inside `text` */
};

static inline uint64_t passage_end(const struct passage *passage)
{
    return passage->offset + passage->text.size;
}

static inline struct span passage_slice(const struct passage *passage, uint64_t from, uint64_t to)
{
    return span_slice(buffer_span(&passage->text), (size_t)(from - passage->offset),
                      (size_t)(to - passage->offset));
}

/* The index of the first markup that ends after `offset`, or the count. */
size_t passage_markup_after(const struct passage *passage, uint64_t offset);
/* The nearest offset at or before `offset` that is inside no character, CR LF or markup. */
uint64_t passage_boundary(const struct passage *passage, uint64_t offset);
/* Adds the text between two boundaries as one reads it, without markup. */
void passage_add_reading(const struct passage *passage, uint64_t from, uint64_t to,
                         struct buffer *out);

/* Appends the part of `source` from the end of `passage` to the boundary `to`. */
void passage_extend(struct passage *passage, const struct passage *source, uint64_t to);
/* Forgets what is before a boundary. */
void passage_drop(struct passage *passage, uint64_t before);
/* Empties the passage, and has it start at `offset`. */
void passage_reset(struct passage *passage, uint64_t offset);
void passage_free(struct passage *passage);

#endif
