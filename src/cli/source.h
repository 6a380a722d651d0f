/* What the commands that work on a grammar's sources share. */
#ifndef LACIS_CLI_SOURCE_H
#define LACIS_CLI_SOURCE_H

#include "cli/command.h"
#include "compile/load.h"

/* --repository, --strict. */
extern const struct flag source_flags[];
/* --lang and --encoding, for a command that needs no more of a language than its alphabet. */
extern const struct flag source_alphabet_flags[];

struct source {
    struct compile_options options;
    struct alphabet *alphabet;
    struct buffer named_repositories;
    char *repository; /* the language's */
};

/* Reads `source_flags`. `language` is a folder, or NULL. The source must be closed. */
void source_start(struct source *source, const struct arguments *arguments, const char *language);
/* Reads both tables. The source must be closed even after a failure. */
bool source_open(struct source *source, const struct arguments *arguments, struct error *error);
/* The grammar that -e gives, or else the only operand. */
struct grammar *source_load(const struct source *source, const struct arguments *arguments,
                            struct error *error);
/* Writes a grammar and frees it. NULL is a failure, whose error is already set. */
bool source_save(struct grammar *grammar, const char *path, struct error *error);
void source_close(struct source *source);

#endif
