/* What the commands that work on a grammar's sources share. */
#ifndef LACIS_CLI_SOURCE_H
#define LACIS_CLI_SOURCE_H

#include "cli/command.h"
#include "language/language.h"

/* --strict. */
extern const struct flag source_flags[];
/* Those of `language_flags` that say how graphs are compiled. */
extern const struct flag source_alphabet_flags[];

struct source {
    struct compile_options options;
    struct language *language; /* if source_open opened one */
    struct arena strings;
};

/* Reads `source_flags`. The source must be closed. */
void source_start(struct source *source, const struct arguments *arguments,
                  const struct language *language);
/* Reads both tables. The source must be closed even after a failure. */
bool source_open(struct source *source, const struct arguments *arguments, struct error *error);
/* The grammar that -e gives, or else the only operand. */
struct grammar *source_load(const struct source *source, const struct arguments *arguments,
                            struct error *error);
/* The graph that a flag names. */
bool source_find_graph(const struct grammar *grammar, const char *name, uint32_t *graph,
                       struct error *error);
/* Writes a grammar and frees it. NULL is a failure, whose error is already set. */
bool source_save(struct grammar *grammar, const char *path, struct error *error);
void source_close(struct source *source);

#endif
