/* The entries of the morphological dictionaries that start a piece of text, looked up once for each
 * distinct piece. */
#ifndef LACIS_MATCH_CHART_MORPHEMES_H
#define LACIS_MATCH_CHART_MORPHEMES_H

#include "match/program/program.h"

struct morpheme {
    const char *line;                  /* of the dictionary, which gave its entries */
    uint32_t size;                     /* how much of the text it is */
    uint32_t first_entry, entry_count; /* in the lookup's entries */
};

struct morpheme_list {
    uint32_t first, count; /* in `found`, in the dictionaries' order */
    bool goes_on;          /* a longer text may have more */
};

struct morphemes {
    const struct program *program;
    struct lookup lookup;
    struct interner texts;
    VECTOR(struct morpheme_list) lists; /* by text */
    VECTOR(struct morpheme) found;
    struct table expanded; /* hash of a hit -> the first morpheme found for it */
};

void morphemes_start(struct morphemes *morphemes, const struct program *program);
void morphemes_free(struct morphemes *morphemes);
size_t morphemes_bytes(const struct morphemes *morphemes);
/* `text` ends where a token does. */
struct morpheme_list morphemes_find(struct morphemes *morphemes, struct span text);

#endif
