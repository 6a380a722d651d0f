/* Turns what a cascade made of a stretch of text into pieces of XML among its original tokens.
 *
 * "{Paris,.place+kind="city"+capital:ms}" becomes the element <place kind="city" traits="capital"
 * inflections="ms">. What is left once the tags are taken away is laid over the original text; any
 * more that it holds is output. If it lacks some of the original, the stretch becomes <match>, with
 * all that it became in an attribute. */
#ifndef LACIS_CASCADE_MARKUP_H
#define LACIS_CASCADE_MARKUP_H

#include "cascade/tags.h"
#include "match/match.h"

/* A start or end tag, and where it stands in the plain text. */
struct markup_mark {
    size_t at;
    struct span xml;
};

/* Working memory. Start from `{.vocabulary = …, .options = …}`. */
struct cascade_markup {
    const struct vocabulary *vocabulary;
    const struct match_options *options;
    struct buffer original, plain, scratch;
    id_vector starts;    /* of each original token, and the end of the last */
    VECTOR(bool) copied; /* whether each byte of the plain text is the next of the original */
    VECTOR(struct markup_mark) marks;
    VECTOR(struct piece) pieces;
    struct tag_walk walk;
    struct interner attributes;
    struct arena arena;
};

/* `change` comes from cascade_rewrite, and `types` are its tokens. */
void cascade_markup_add_match(struct cascade_markup *markup, const struct match *change,
                              const uint32_t *types, struct match_list *found);
void cascade_markup_free(struct cascade_markup *markup);

#endif
