/* Lexical tags inside one another: "{{Jean,.first} Bart,.name+person}".
 *
 * To be one token, a tag has a backslash before each special character of its form, the marks of
 * the inner tags among them. There is one backslash at any depth. */
#ifndef LACIS_CASCADE_TAGS_H
#define LACIS_CASCADE_TAGS_H

#include "base/buffer.h"

struct lexical_tag {
    bool annotated; /* false for "{S}" and the like, which have only a form */
    struct span lemma, codes;
    struct span after; /* what follows the tag in its parent */
};

enum tag_event { TAG_END, TAG_TEXT, TAG_OPEN, TAG_CLOSE };

/* Reads a text from left to right. Start from `{.rest = …}`. A brace that is not closed is text. */
struct tag_walk {
    struct span rest;
    bool unprotect; /* each outermost tag is a token: drop its backslashes and look inside */
    VECTOR(struct lexical_tag) open;
    struct buffer plain;
    struct span text;       /* after TAG_TEXT */
    struct lexical_tag tag; /* after TAG_OPEN and TAG_CLOSE */
    size_t depth;           /* how many tags are around that text or that tag */
};

enum tag_event tag_walk_next(struct tag_walk *walk);
void tag_walk_free(struct tag_walk *walk);

/* Iterates over the codes of a tag. Start from `{.rest = tag.codes}`. */
struct tag_codes {
    struct span rest;
    struct span code;
    bool inflection; /* `code` is one */
    bool colon_seen;
};

bool tag_codes_next(struct tag_codes *codes);

/* Adds a graph's output, with each outermost tag made one token. */
void tags_add_protected(struct buffer *out, struct span output);
/* Adds what a cascade left as Cassys writes it: "<csc><form>Jean</form><code>first</code></csc>".
 */
void tags_add_as_markup(struct buffer *out, struct span output);

#endif
