/* The part of a document that is being read, and whose reading may still change.
 *
 * What stands between two words is known only at the second: `<lb break="no"/>` takes back the
 * indentation and the hyphen before it, and an elided word the space after it. So a reader says
 * what each piece of the text is, and the draft holds the pieces since the last character. */
#ifndef LACIS_DOCUMENT_DRAFT_H
#define LACIS_DOCUMENT_DRAFT_H

#include "base/interner.h"
#include "document/annotation.h"
#include "document/passage.h"

/* What markup does to the text round it. */
enum draft_effect {
    DRAFT_NOTHING,
    DRAFT_PAGE_END, /* nothing, unless it follows a soft hyphen */
    DRAFT_LINE_END, /* a space, unless it follows a soft hyphen or a join */
    DRAFT_SPACE,
    DRAFT_JOIN, /* the word goes on */
    DRAFT_BARRIER,
};

enum draft_hyphen { HYPHEN_NONE, HYPHEN_DOUBTFUL, HYPHEN_WEAK, HYPHEN_STRONG };

/* Pieces are numbered from the start of the document. */
struct draft_flow {
    bool amid;    /* there are words since the last barrier */
    bool spaced;  /* and a space since the last of them */
    bool joining; /* spaces are dropped until the next character */
    bool owes_barrier;
    uint32_t last, before_last; /* characters */
    uint64_t tail;              /* the piece after that of the last character */
    uint64_t cleared;           /* the spaces before this piece have been dropped already */
    enum draft_hyphen hyphen;   /* what the last character is */
    enum { WORD_NONE, WORD_OPEN, WORD_BEGUN, WORD_CLOSED } word;
    uint64_t word_edge;  /* the piece that opened the word, or closed it */
    uint64_t word_first; /* that of its first character */
};

/* A zeroed draft is empty. */
struct draft {
    struct passage held; /* with markup for every piece, plain text too */
    size_t described;    /* how much of its text the pieces cover */
    uint64_t delivered;  /* how many pieces came before them */
    struct draft_flow flows[2];
    bool in_aside;
    /* The reader sets these two for the text that it describes next. */
    bool wraps;              /* a line end is a mere space */
    enum draft_hyphen force; /* of a hyphen, if the document tells */
    struct annotator annotator;
    struct interner readings;
    struct buffer form, tag;
};

/* What has not been described. It has a NUL after it. */
static inline struct span draft_rest(const struct draft *draft)
{
    return span_from(buffer_span(&draft->held.text), draft->described);
}

static inline struct draft_flow *draft_flow(struct draft *draft)
{
    return &draft->flows[draft->in_aside];
}

/* Each of these describes the next `size` bytes. A `reading` must last as long as the document. */
void draft_text(struct draft *draft, size_t size);
void draft_reference(struct draft *draft, size_t size, struct span reading);
/* The piece that it returns may be changed until the next call. */
struct markup *draft_markup(struct draft *draft, size_t size, enum markup_kind kind,
                            enum draft_effect effect);
/* The reading of one character. */
struct span draft_keep_character(struct draft *draft, uint32_t character);
/* Drops the spaces before this place and after it. */
void draft_join(struct draft *draft);

/* A word lies between the piece that came last before each of these two. It is kept apart from its
 * neighbours, but for those that it would touch in running text. */
void draft_open_word(struct draft *draft);
/* With an annotation, the word reads as a lexical tag. */
void draft_close_word(struct draft *draft, const struct annotation *annotation);
/* The bytes of the piece that opened the word, or nothing if it has no character. */
struct span draft_word_opening(struct draft *draft);

/* Moves to the end of `passage` what can no longer change, or with `all` whatever is described. */
void draft_deliver(struct draft *draft, struct passage *passage, bool all);
void draft_free(struct draft *draft);

#endif
