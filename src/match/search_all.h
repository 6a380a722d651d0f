/* Searches a whole tokenised text, on several threads, with the same result as on one. */
#ifndef LACIS_MATCH_SEARCH_ALL_H
#define LACIS_MATCH_SEARCH_ALL_H

#include "match/selector.h"

struct whole_search {
    const struct program *program;
    const struct vocabulary *vocabulary;
    struct tokens tokens;
    struct match_sink sink;
    size_t threads;
    /* When `tokens.types` is NULL, this fetches them, a stretch at a time and from any thread. */
    bool (*fetch)(const void *source, uint32_t first, uint32_t count, uint32_t *types,
                  struct error *error);
    const void *source;
};

/* A failure names the token at which it happened, and the words there. */
bool search_all(const struct whole_search *search, struct error *error);

#endif
