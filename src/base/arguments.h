/* Command lines. A flag is declared once, in a table that serves the parser, the help, the man
 * pages and the shell completions. Programs ask for flags by their long name. */
#ifndef LACIS_BASE_ARGUMENTS_H
#define LACIS_BASE_ARGUMENTS_H

#include "base/buffer.h"
#include "base/error.h"

/* A table of flags ends with a zeroed one. */
struct flag {
    char letter; /* 0 when there is no short form */
    const char *name;
    /* NULL when the flag takes no value. "FILE" names one; "a|b" lists all that are allowed;
     * "[FILE]" is optional, and so must touch the flag. */
    const char *value;
    const char *help;
    const char *refused; /* the feature, if the flag is known only to be refused */
};

enum { SYNTAX_TABLES = 8 };

struct syntax {
    const char *name;
    const char *operands; /* as in "GRAMMAR [FILE...]" */
    const char *summary;  /* one line, with no full stop */
    const char *details;  /* paragraphs for the help and the man page, or NULL */
    const struct flag *tables[SYNTAX_TABLES];
    bool abbreviations; /* accept any unambiguous start of a long name, and - for _ */
};

struct setting {
    const struct flag *flag;
    const char *value; /* "" when there is none */
};

struct arguments {
    const struct syntax *syntax;
    VECTOR(struct setting) settings; /* in the order given */
    VECTOR(const char *) operands;
};

/* Flags and operands may come in any order, and "--" ends the flags. `words` does not include the
 * command's name, and must outlive `arguments`, which must be freed even after a failure. */
bool arguments_parse(struct arguments *arguments, const struct syntax *syntax, size_t count,
                     char *const *words, struct error *error);
void arguments_free(struct arguments *arguments);

/* The last value given to a flag, or NULL. */
const char *arguments_value(const struct arguments *arguments, const char *name);
bool arguments_has(const struct arguments *arguments, const char *name);
/* Iterates over the values of a repeated flag: start `*index` at 0, and stop at NULL. */
const char *arguments_next(const struct arguments *arguments, const char *name, size_t *index);
/* Among rival flags "a|b|c", the rank of the one given last, or `otherwise`. */
int arguments_last_of(const struct arguments *arguments, const char *names, int otherwise);
/* For a flag whose value is one of "a|b|c", the rank of that value, or `otherwise`. */
int arguments_choice(const struct arguments *arguments, const char *name, int otherwise);
/* Leaves `*number` alone when the flag is absent. */
bool arguments_number(const struct arguments *arguments, const char *name, uint64_t lowest,
                      uint64_t highest, uint64_t *number, struct error *error);

/* Iterates over every flag of a syntax: start `*index` at 0, and stop at NULL. */
const struct flag *syntax_next_flag(const struct syntax *syntax, size_t *index);
void syntax_add_help(struct buffer *out, const char *program, const struct syntax *syntax);

#endif
