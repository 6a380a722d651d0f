/* What a language is made from: a folder, and what the user says beyond it. */
#ifndef LACIS_LANGUAGE_OPTIONS_H
#define LACIS_LANGUAGE_OPTIONS_H

#include "base/arena.h"
#include "io/encoding.h"

enum language_switch { SWITCH_AS_FOLDER, SWITCH_OFF, SWITCH_ON };

struct path_list {
    const char *const *items;
    size_t count;
};

/* A zeroed one is the French that comes with lacis. From `by_character` on, a field that is left
 * zero is decided by the folder's Config. */
struct language_options {
    const char *folder;
    /* Where Unitex is installed, for the system dictionaries of a personal folder. NULL for
     * $LACIS_UNITEX, or else the usual places. */
    const char *unitex;
    struct path_list dictionaries; /* .bin, .bin2, .dic or graphs, after the folder's own */
    struct decoding decoding;      /* its warnings are the language's too */
    bool ignore_accents;
    bool dehyphenate; /* join a known word that a hyphen and a line end cut in two */
    bool annotations; /* words have the entries that their documents give, and no others */

    enum language_switch by_character;   /* each letter is a token */
    enum language_switch start_on_space; /* Unitex's "morphological use of space" */
    /* The .bin of morphological mode. If the folder names none either, they all serve. */
    struct path_list morphology;
    const char *repository;         /* the folder of "::graph" */
    const char *named_repositories; /* "name=folder;…" for "::$name:graph" */
};

/* A copy that points only to `arena`, and to the context of the warnings. */
struct language_options language_options_copy(const struct language_options *options,
                                              struct arena *arena);

#endif
