/* Turns what a cascade made of a stretch of text into pieces of XML among its original tokens.
 *
 * "{Paris,.place+kind="city"+capital:ms}" becomes the element <place kind="city" traits="capital"
 * inflections="ms">. The original text is then found in the result; any more that it holds is
 * output. If that is only elements, each outermost one is a match, without the words beside it that
 * a graph read too. If the result lacks some of the original, the stretch becomes <match>, with all
 * that it became in an attribute. */
#ifndef LACIS_CASCADE_MARKUP_H
#define LACIS_CASCADE_MARKUP_H

#include "cascade/tags.h"
#include "match/match.h"

/* A part of the result, and the original tokens that it holds. */
struct markup_stretch {
    size_t from, to;
    uint32_t first_token, end_token;
};

/* Working memory. Start from `{.vocabulary = …, .options = …}`. */
struct cascade_markup {
    const struct vocabulary *vocabulary;
    const struct match_options *options;
    /* A further cascade may erase a tag, so a stretch that is as it was is then no match. */
    bool chained;
    struct buffer original, result, scratch;
    id_vector starts;    /* of each original token, and the end of the last */
    VECTOR(bool) copied; /* whether each byte of the result is the next of the original */
    VECTOR(struct markup_stretch) stretches;
    VECTOR(struct piece) pieces;
    struct tag_walk walk;
    struct interner attributes;
};

/* `change` comes from cascade_rewrite, and `types` are its tokens. */
void cascade_markup_add_match(struct cascade_markup *markup, const struct match *change,
                              const uint32_t *types, struct match_list *found);
void cascade_markup_free(struct cascade_markup *markup);

#endif
