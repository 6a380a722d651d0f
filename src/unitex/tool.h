/* One of Unitex's programs. Each has a file of its own, and a line in tools.c. */
#ifndef LACIS_UNITEX_TOOL_H
#define LACIS_UNITEX_TOOL_H

#include "base/arguments.h"
#include "io/writer.h"

/* By the time a tool runs, the flags that all tools share have been dealt with, no refused flag
 * is present, and the number of operands is right. */
struct tool_call {
    struct arguments arguments;
    struct decoding decoding;  /* from -k; its warnings go to standard error */
    struct text_format format; /* from -q; lines end in CR LF */
    /* For what may well be no mistake. It goes to standard output, since the IDEs stop at anything
     * on standard error. */
    struct warnings notes;
    size_t threads;
    size_t memory; /* from LACIS_MEMORY, for `match_options`; 0 when it is not set */
};

struct tool {
    struct syntax syntax; /* its last table is `tool_flags` */
    size_t fewest_operands, most_operands;
    /* Prints its summary on standard output. It fails with ERROR_UNSUPPORTED only before it has
     * changed any file, since the call may then go to LACIS_FALLBACK. */
    bool (*run)(const struct tool_call *call, struct error *error);
};

/* -k, -q, -V and -h. */
extern const struct flag tool_flags[];

extern const struct tool *const tools[];
extern const size_t tool_count;
#define TOOLS_PROGRAM "lacis-unitex"

/* Whether Unitex has a program of this name, be it one that lacis refuses. */
bool tools_have(const char *name);
/* `words` are the arguments after the tool's name. */
bool tools_run(const char *name, char *const *words, size_t count, struct error *error);

/* Sets `*value` to that of a flag that must be given. */
bool tool_require(const struct tool_call *call, const char *flag, const char **value,
                  struct error *error);
/* For a file that Unitex does without when it is missing: warns, and gives NULL. */
const char *tool_unless_missing(const struct tool_call *call, const char *path);
/* Reads the shared flags into `call`, whose arguments are parsed. */
bool tool_prepare_call(const struct tool *tool, struct tool_call *call, struct error *error);

#endif
