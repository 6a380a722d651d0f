/* The inside of a language, for the modules of this folder. */
#ifndef LACIS_LANGUAGE_PARTS_H
#define LACIS_LANGUAGE_PARTS_H

#include "language/language.h"
#include "text/layer.h"
#include "text/normalise.h"

enum preprocessing { PREPROCESSING_SENTENCE, PREPROCESSING_REPLACE, PREPROCESSING_COUNT };

struct language_graph {
    struct grammar *grammar;
    struct match_options options;
    struct program *program;
    enum priority priority;
    size_t sources_before; /* how many of the lexicon's sources it sees */
};

struct language_parts {
    char *encoding;
    struct normaliser *normaliser;
    struct lexicon bare; /* for the preprocessing graphs, which know no dictionary */
    struct grammar *grammars[PREPROCESSING_COUNT]; /* NULL where the folder has none */
    struct match_options options[PREPROCESSING_COUNT];
    struct program *programs[PREPROCESSING_COUNT];

    VECTOR(char *) paths; /* of the dictionaries, in order */
    bool loaded;
    struct error failure; /* of the loading */
    VECTOR(const struct dictionary *) compressed;
    VECTOR(struct word_list *) lists;
    VECTOR(struct language_graph *) graphs;
    struct interner traits; /* of all those, when there are graphs */
};

/* The folder that `name` stands for: itself, or else a language that comes with lacis. NULL is
 * French. The caller frees it. */
char *language_locate(const char *name, struct error *error);
/* The path of a file in the language's folder, packed or not, or NULL. The caller frees it. */
char *language_find(const struct language *language, const char *name);
/* Fills `paths` from system_dic.def, user_dic.def and the options. */
bool language_list_dictionaries(struct language *language, const struct language_options *options,
                                struct error *error);
void language_free_dictionaries(struct language_parts *parts);
/* Reads a .fst2 or compiles a graph, and respells it. */
struct grammar *language_read_grammar(const struct language *language, const char *path,
                                      struct error *error);
/* Sets the options that come from the loaded dictionaries. */
void language_lend_dictionaries(const struct language *language, struct match_options *options);

#endif
