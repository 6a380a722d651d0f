/* The reader of rule files. Every notation has the same names, terminals, comments and %start
 * line, and differs only in the shape of a statement. */
#ifndef LACIS_COMPILE_RULES_READER_H
#define LACIS_COMPILE_RULES_READER_H

#include "base/error.h"
#include "compile/rules/rules.h"

enum lexeme_kind {
    LEXEME_NAME,
    LEXEME_QUOTED,
    LEXEME_MASK,
    LEXEME_EMPTY, /* '', <E> or ε */
    LEXEME_SIGN,  /* "->", or any one character */
    LEXEME_END,   /* of a statement */
    LEXEME_FAULT,
};

struct lexeme {
    enum lexeme_kind kind;
    struct span text; /* without its quotes */
    size_t line;
    const char *fault;
};

struct rule_reader {
    const struct notation *notation;
    struct rules *rules;
    struct error *error;
    struct lexeme next;
    size_t statement_line;
    uint32_t first_start; /* the start symbol if no %start names one; NONE until a rule says */
    struct lines lines;
    struct span rest; /* of the current line */
    size_t depth;     /* in parentheses */
    struct buffer scratch;
};

struct notation {
    /* Reads up to the end of a statement. A failure says only the cause. */
    bool (*read_statement)(struct rule_reader *reader);
    /* NULL, or a last look at each symbol that has a rule. */
    bool (*check_symbol)(const struct rules *rules, uint32_t symbol, struct error *error);
    bool has_heads;      /* between parentheses, # starts no comment */
    bool spans_lines;    /* between parentheses, a line end ends nothing */
    bool several_starts; /* %start may name more than one symbol */
    bool allows_undefined;
};

/* The rules must be freed even after a failure. After a success they have a start. `name` is for
 * messages. A name that has no rule is an error, unless the notation allows it and `undefined` is
 * there to be warned: it then matches nothing. */
bool rules_parse(struct rules *rules, const struct notation *notation, struct span text,
                 const char *name, const struct warnings *undefined, struct error *error);

void rule_reader_advance(struct rule_reader *reader);
/* Moves past the next lexeme if it is this sign. */
bool rule_reader_accept(struct rule_reader *reader, const char *sign);
/* Fails with "expected WHAT, not …". */
bool rule_reader_expected(struct rule_reader *reader, const char *what);
/* Each of these moves past the next lexeme and returns its symbol; or returns NONE if the lexeme
 * is of another kind. The first passes over empty terminals. */
uint32_t rule_reader_terminal(struct rule_reader *reader);
uint32_t rule_reader_phrase(struct rule_reader *reader);

#endif
