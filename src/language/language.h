/* A Unitex language folder: what decides how a grammar sees a text.
 *
 * Once its dictionaries are loaded a language never changes, and threads share it. */
#ifndef LACIS_LANGUAGE_LANGUAGE_H
#define LACIS_LANGUAGE_LANGUAGE_H

#include "compile/load.h"
#include "document/options.h"
#include "language/options.h"
#include "match/match.h"

struct language {
    struct language_options options; /* as they were given, but for `unitex` */
    char *folder;
    struct decoding decoding; /* also for the grammars that go with it */
    struct alphabet *alphabet;
    struct lexicon lexicon;       /* has no source until language_load_dictionaries */
    struct language_parts *parts; /* the rest, for this folder's other modules */
};

/* Reads Config, the alphabet, Norm.txt and the preprocessing graphs, and lists the dictionaries.
 * Keeps nothing that `options` points to but the context of the warnings. */
struct language *language_open(const struct language_options *options, struct error *error);
/* Reads only what language_compile_options needs. Such a language can read no text. */
struct language *language_open_for_compiling(const struct language_options *options,
                                             struct error *error);
/* Does nothing the second time. Not to be called while another thread uses the language. */
bool language_load_dictionaries(struct language *language, struct error *error);
/* Respells the grammar's words as texts are (a curly apostrophe as a straight one, say), and loads
 * the dictionaries if it asks about entries. Sets the options that the language decides. */
bool language_adopt(struct language *language, struct grammar *grammar,
                    struct match_options *options, struct error *error);
/* Sets the options of documents that the language decides. */
void language_lend_to_source(const struct language *language, struct source_options *options);
/* How the graphs that go with the language are compiled. */
struct compile_options language_compile_options(const struct language *language);
/* Whether a grammar that it adopted has <!DIC>, so that tokens need glossary_excuse. */
bool language_asks_unknown(const struct language *language);
/* Whether a loaded dictionary is a graph, so that a word's entries depend on the text. */
bool language_has_graphs(const struct language *language);
void language_free(struct language *language);

/* A folder of the data that comes with lacis, or NULL. The caller frees it. */
char *language_locate_data(const char *name);

#endif
