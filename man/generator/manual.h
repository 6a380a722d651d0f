/* What the build derives from a program's flag tables, so that all of it agrees with --help. */
#ifndef LACIS_MAN_MANUAL_H
#define LACIS_MAN_MANUAL_H

#include "base/arguments.h"

struct manual {
    const char *program;
    VECTOR(const struct syntax *) commands;
};

/* A subsection of the man page for each command. */
void manual_add_roff(struct buffer *out, const struct manual *manual);
/* Whole completion scripts. They leave out the flags that are refused. */
void manual_add_bash(struct buffer *out, const struct manual *manual);
void manual_add_zsh(struct buffer *out, const struct manual *manual);
void manual_add_fish(struct buffer *out, const struct manual *manual);

#endif
