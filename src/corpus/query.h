/* What to look for: a grammar or a cascade, made ready for a language. A query never changes, and
 * threads share it. */
#ifndef LACIS_CORPUS_QUERY_H
#define LACIS_CORPUS_QUERY_H

#include "language/language.h"

struct query_options {
    const char *path;       /* of a .fst2, a .grf or a .csc */
    const char *expression; /* when there is no path */
    /* Cascades to apply after that of `path`, each to the markup that the one before it leaves. */
    const char *const *further;
    size_t further_count;
    struct match_options match;
};

struct query {
    const struct language *language;
    struct match_options options;
    struct grammar *grammar; /* NULL for a cascade, */
    struct program *program; /* and so is this */
    struct cascade *cascade;
    bool uses_dictionaries;
};

bool query_names_cascade(const char *path);
/* The language must outlive the query. This calls language_adopt. */
struct query *query_load(struct language *language, const struct query_options *options,
                         struct error *error);
void query_free(struct query *query);

#endif
