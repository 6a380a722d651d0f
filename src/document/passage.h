/* A part of a document as it was saved, in UTF-8, with the markup that its reader found in it.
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
    MARKUP_REFERENCE, /* to an entity or a character; an escape in JSON */
    MARKUP_PROLOG,    /* the XML declaration, the document type, or HTML's <meta charset> */
    MARKUP_OTHER,     /* an empty element, a comment, an instruction, text that is not searched */
    /* Text that is searched, but not as it stands. A match may start or end inside it, and whoever
     * writes the document back treats it as any text. With no reading of its own it reads as its
     * bytes. */
    MARKUP_TEXT,
    /* No bytes are shared by two *records*: a line of JSON Lines, a sentence of CoNLL-U. This is
     * the line end or the empty line after one, and always a barrier. */
    MARKUP_RECORD_END,
};

enum markup_flag {
    MARKUP_MUTED = 1 << 0, /* it reads as nothing, whatever it stands for */
    /* It is part of an *aside*, such as a note in the middle of a sentence. The main text reads on
     * round it, and its reading holds only in passage_asides. */
    MARKUP_ASIDE = 1 << 1,
    MARKUP_ASIDE_BARRIER = 1 << 2, /* a barrier there */
    MARKUP_LEXICAL = 1 << 3,       /* its reading is a part of a lexical tag: people see the form */
    MARKUP_WRAP = 1 << 4,          /* white space with a line end that stands for a mere space */
    MARKUP_AMID = 1 << 5,          /* there are words between the last barrier and it */
};

/* Follows a hyphen that may be only the printer's, in what a grammar is to read. */
#define MARKUP_DOUBT "\x1F"

/* Bytes of a document that do not stand for themselves. */
struct markup {
    uint64_t from, to;
    struct span reading; /* what they stand for; lasts as long as the document is open */
    enum markup_kind kind;
    bool barrier; /* no match runs across it, and it reads as a space */
    uint8_t flags;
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

/* What a grammar reads in the place of markup that is no barrier. */
static inline struct span markup_reading(const struct markup *markup)
{
    return (markup->flags & (MARKUP_MUTED | MARKUP_ASIDE)) != 0 ? SPAN("") : markup->reading;
}

/* The index of the first markup that ends after `offset`, or the count. */
size_t passage_markup_after(const struct passage *passage, uint64_t offset);
/* The nearest offset at or before `offset` that is inside no character, CR LF or markup. */
uint64_t passage_boundary(const struct passage *passage, uint64_t offset);

enum passage_flow { PASSAGE_MAIN = 1, PASSAGE_ASIDES = 2 };

/* Where a match that starts at `offset` lies. */
enum passage_flow passage_flow_at(const struct passage *passage, uint64_t offset);
/* Adds the text between two offsets as a person reads it, without markup: that of either flow, or
 * of both in the order of the document. */
void passage_add_flows(const struct passage *passage, unsigned flows, uint64_t from, uint64_t to,
                       struct buffer *out);

static inline void passage_add_reading(const struct passage *passage, uint64_t from, uint64_t to,
                                       struct buffer *out)
{
    passage_add_flows(passage, PASSAGE_MAIN, from, to, out);
}

/* Makes `asides` the same bytes as `passage`, of which only the asides are read, each between
 * barriers. Tells whether there is any; if not, `asides` is left as it was. */
bool passage_asides(const struct passage *passage, struct passage *asides);

/* Appends the part of `source` from the end of `passage` to the boundary `to`. */
void passage_extend(struct passage *passage, const struct passage *source, uint64_t to);
/* Forgets what is before a boundary. */
void passage_drop(struct passage *passage, uint64_t before);
/* Empties the passage, and has it start at `offset`. */
void passage_reset(struct passage *passage, uint64_t offset);
void passage_free(struct passage *passage);

#endif
