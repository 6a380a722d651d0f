/* A language's dictionaries together with what its dictionary graphs make of one text. As in
 * Unitex, an entry that a graph finds holds wherever the text has its form. */
#ifndef LACIS_LANGUAGE_GRAPH_LEXICON_H
#define LACIS_LANGUAGE_GRAPH_LEXICON_H

#include "language/language.h"

/* A zeroed one is empty. */
struct graph_lexicon {
    struct lexicon lexicon;
    struct word_list *lists; /* one for each graph */
    size_t list_count;
    struct buffer found; /* the entries, a line each, with an empty line after each graph's */
};

/* Applies the language's graphs in turn. The vocabulary is that of the tokens. */
bool graph_lexicon_build(struct graph_lexicon *built, const struct language *language,
                         struct vocabulary *vocabulary, struct tokens tokens, struct error *error);
/* Makes it again from what was `found`, which must outlive it. */
void graph_lexicon_restore(struct graph_lexicon *built, const struct language *language,
                           struct span found);
void graph_lexicon_free(struct graph_lexicon *built);

#endif
