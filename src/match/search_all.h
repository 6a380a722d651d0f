/* Searches a whole text that is in memory, on several threads, with the same result as on one. */
#ifndef LACIS_MATCH_SEARCH_ALL_H
#define LACIS_MATCH_SEARCH_ALL_H

#include "match/selector.h"

struct whole_search {
    const struct program *program;
    const struct vocabulary *vocabulary;
    struct tokens tokens;
    struct match_sink sink;
    size_t threads;
};

/* A failure names the token at which it happened, and the words there. */
bool search_all(const struct whole_search *search, struct error *error);

#endif
