/* Applies a preprocessing grammar to plain text, as Fst2Txt does: sentence marks, contractions.
 *
 * It is the one matcher in another dialect, which `match_options.rewriting` asks for. There are no
 * dictionaries; <^> is a line end, <PNC> a sentence's punctuation and <L> one letter; text between
 * braces starts no match; the longest match wins, with the last of its outputs, and the search goes
 * on after it. The program's lexicon gives only the alphabet and `by_character`. */
#ifndef LACIS_MATCH_REWRITE_REWRITER_H
#define LACIS_MATCH_REWRITE_REWRITER_H

#include "match/match.h"

/* The bytes from `from` to `to` become `text`. A merge makes an insertion for each output, and a
 * replacement one edit for each match. */
struct edit {
    size_t from, to;
    struct span text;
};

struct stride {
    uint32_t from, to;
};

/* A zeroed list is empty. */
struct edit_list {
    VECTOR(struct edit) edits;
    /* The bytes that the search took in one step, in order: matches, and text between braces.
     * Started anywhere else, a search goes on as this one did. */
    VECTOR(struct stride) strides;
    struct arena arena;
};

/* A stretch of text, under 4 GiB, whose lines end in LF alone. */
struct rewrite {
    struct span text;
    const struct token_list *tokens; /* by rewriter_tokeniser; `next` is not before the first */
    bool starts_text, ends_text;     /* of the tokens */
    bool in_braces;                  /* at `next` */
    size_t next, to; /* the offsets that matches may start from; `next` moves on, maybe past `to` */
};

struct rewriter;

/* A rewriter belongs to one thread. The glossary is of the program's lexicon. */
struct rewriter *rewriter_new(const struct program *program, struct glossary *glossary);
void rewriter_free(struct rewriter *rewriter);
struct tokeniser rewriter_tokeniser(const struct program *program, struct vocabulary *vocabulary);
/* Appends the edits in order. Never pauses. */
enum search_status rewriter_run(struct rewriter *rewriter, struct rewrite *rewrite,
                                struct edit_list *found, struct error *error);

/* Whether a stride holds a byte from `from` to `to`, or is empty and touches one. */
bool edit_list_touches(const struct edit_list *list, size_t from, size_t to);
void edit_list_clear(struct edit_list *list);
void edit_list_free(struct edit_list *list);

#endif
