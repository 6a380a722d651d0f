/* The inside of a language, for the modules of this folder. */
#ifndef LACIS_LANGUAGE_PARTS_H
#define LACIS_LANGUAGE_PARTS_H

#include "language/language.h"
#include "text/layer.h"
#include "text/normalise.h"

#include <pthread.h>

enum preprocessing { PREPROCESSING_SENTENCE, PREPROCESSING_REPLACE, PREPROCESSING_COUNT };

struct language_graph {
    struct grammar *grammar;
    struct match_options options;
    struct program *program;
    enum priority priority;
    size_t sources_before; /* how many of the lexicon's sources it sees */
};

struct listed_dictionary {
    char *path;
    bool missing; /* then `path` is where it was expected */
};

typedef VECTOR(struct listed_dictionary) dictionary_listing;

struct language_parts {
    struct arena strings; /* of the options */
    char *name;           /* the folder's own, such as "French" */
    bool start_on_space;
    char *repository;

    struct normaliser *normaliser;
    struct lexicon bare; /* for the preprocessing graphs, which know no dictionary */
    struct grammar *grammars[PREPROCESSING_COUNT]; /* NULL where the folder has none */
    struct match_options options[PREPROCESSING_COUNT];
    struct program *programs[PREPROCESSING_COUNT];

    dictionary_listing listed, listed_morphology;
    bool loaded;
    _Atomic bool asks_unknown; /* other threads may be searching when a grammar is adopted */
    struct error failure;      /* of the loading */
    VECTOR(const struct dictionary *) compressed;
    VECTOR(const struct dictionary *) morphology; /* some of `compressed` */
    VECTOR(struct word_list *) lists;
    VECTOR(struct language_graph *) graphs;
    struct interner traits; /* of all those, when there are graphs */
    const char *codes;      /* Annotations.tsv, or NULL */

    pthread_mutex_t speller_lock; /* for the next two, which hyphens.c explains */
    bool speller_sought;
    struct language *speller;
};

/* Sets the folder and its name, and refuses a language that lacis cannot read. */
bool language_locate(struct language *language, struct error *error);
/* Settles what Config decides, unless the options do. */
bool language_read_config(struct language *language, struct error *error);
/* The path of a file in the language's folder, packed or not, or NULL. The caller frees it, as for
 * the next two. */
char *language_find(const struct language *language, const char *name);
/* The same in Unitex's system folder for the language. */
char *installation_find_file(const struct language *language, const char *name);
/* The personal folder of Unitex that has this name, or else its system folder. */
char *installation_find_language(const char *unitex, const char *name);

/* Lists the dictionaries of system_dic.def, user_dic.def and the options. */
bool language_list_dictionaries(struct language *language, struct error *error);
/* Lists the dictionaries of morphological mode: those of the options, or else Config's `paths`. */
bool language_list_morphology(struct language *language, struct span paths, struct error *error);
/* Fails if a listed dictionary is missing, or only warns if the options give others. */
bool language_check_listed(const struct language *language, struct error *error);
/* Warns of what morphological mode will not see, if the grammar uses it. */
void language_check_morphology(const struct language *language, const struct grammar *grammar);
void dictionary_listing_free(dictionary_listing *listing);
void language_free_dictionaries(struct language_parts *parts);
/* Reads a .fst2 or compiles a graph, and respells it. */
struct grammar *language_read_grammar(const struct language *language, const char *path,
                                      struct error *error);
bool language_grammar_asks_unknown(const struct grammar *grammar);
/* Sets the options that come from the loaded dictionaries. */
void language_lend_dictionaries(const struct language *language, struct match_options *options);

#endif
