/* The entries of the morphological dictionaries that start a piece of text, looked up once for each
 * distinct piece. */
#ifndef LACIS_MATCH_CHART_MORPHEMES_H
#define LACIS_MATCH_CHART_MORPHEMES_H

#include "match/chart/crossings.h"
#include "match/program/program.h"

struct morpheme {
    const char *line;                  /* of the dictionary, which gave its entries */
    uint32_t size;                     /* how much of the text it is */
    uint32_t first_entry, entry_count; /* in the lookup's entries */
};

/* A piece is the end of a token, or a piece and one more token. */
struct morpheme_list {
    struct span text;
    uint32_t first, count; /* in `found`, in the dictionaries' order */
    uint32_t trail;        /* in `trails`; NONE until it is first extended */
    uint32_t class;        /* the masks that their codes pass; NONE until asked for */
    bool goes_on;          /* a longer text may have more */
};

struct morphemes {
    const struct program *program;
    struct lookup lookup;
    struct interner texts;
    id_vector of_text;                  /* pieces */
    VECTOR(struct morpheme_list) lists; /* by piece */
    struct table extensions;            /* (piece, type) -> piece */
    uint64_t *dead_ends; /* some (piece, type) that lead nowhere, each in the slot of its hash */
    VECTOR(struct trail) trails; /* as in a glossary, with the dictionaries as sources */
    VECTOR(struct footing) footings;
    struct buffer joined;
    struct crossings crossings; /* which depend on the pieces' numbers */
    VECTOR(struct morpheme) found;
    struct table expanded; /* hash of a hit -> the first morpheme found for it */
};

void morphemes_start(struct morphemes *morphemes, const struct program *program);
void morphemes_free(struct morphemes *morphemes);
size_t morphemes_bytes(const struct morphemes *morphemes);
/* The piece of a text that ends where a token does. */
uint32_t morphemes_piece(struct morphemes *morphemes, struct span text);
/* The piece that is `piece` and then a token, or NONE if it would have and lead to nothing more. */
uint32_t morphemes_extend(struct morphemes *morphemes, uint32_t piece, uint32_t type,
                          const struct vocabulary *vocabulary);

#endif
