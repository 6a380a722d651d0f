/* The flags that choose a language, and that override what its folder says. */
#ifndef LACIS_CLI_JOB_LANGUAGE_FLAGS_H
#define LACIS_CLI_JOB_LANGUAGE_FLAGS_H

#include "cli/command.h"
#include "language/language.h"

/* The commands that only compile share these. */
#define CUTTING_FLAGS                                                                              \
    {0, "char-by-char", NULL, "make each letter a token, as in Thai (default: as Config says)",    \
     NULL},                                                                                        \
    {                                                                                              \
        0, "word-by-word", NULL, "make each run of letters a token", NULL                          \
    }
#define REPOSITORY_FLAG                                                                            \
    {                                                                                              \
        0, "repository", "DIR",                                                                    \
            "where ::graph is kept (default: as Config says, or the language's Graphs); "          \
            "NAME=DIR, which may be repeated, is for ::$NAME:graph",                               \
            NULL                                                                                   \
    }

extern const struct flag language_flags[];

/* From those of `language_flags` that were given, and LACIS_LANG. The options point to the
 * arguments and to `arena`. */
bool language_flags_read(const struct arguments *arguments, struct language_options *options,
                         struct arena *arena, struct error *error);
struct language *job_open_language(const struct arguments *arguments, struct error *error);

#endif
