/* A grammar written as rules, in any of the notations of rule_reader.h.
 *
 * The right sides lie end to end in `elements`, each closed by ELEMENT_END. So an index into
 * `elements` is a dotted rule, called a *dot*, and moving the dot is adding 1. */
#ifndef LACIS_COMPILE_RULES_RULES_H
#define LACIS_COMPILE_RULES_RULES_H

#include "base/buffer.h"
#include "base/interner.h"

enum symbol_role {
    SYMBOL_PHRASE,
    SYMBOL_TERMINAL, /* its name is a <mask>, or text between quotes */
    /* Those that a tree-adjoining grammar is translated with. No tree shows them. */
    SYMBOL_HIDDEN,
    SYMBOL_SITE, /* what stood at a node before a tree was adjoined there */
    SYMBOL_FOOT, /* where the last site goes */
};

struct symbol {
    struct span name;
    enum symbol_role role;
    uint32_t stretches;             /* how many it covers; 0 until a notation says */
    uint32_t first_rule, last_rule; /* NONE when it has none */
    size_t line;                    /* of its first mention; 0 for one that needs no rule */
};

enum element_kind {
    ELEMENT_SYMBOL,   /* a terminal, or the next stretch of a phrase */
    ELEMENT_REPEATED, /* a symbol, any number of times */
    ELEMENT_HEAD,     /* the word that the other elements depend on */
    ELEMENT_GAP,      /* between two stretches of the rule's own phrase */
    ELEMENT_END,
};

struct element {
    enum element_kind kind;
    uint32_t symbol;   /* the left side, for the last three kinds */
    uint32_t daughter; /* tells apart phrases whose stretches interleave */
};

struct rule {
    uint32_t symbol, first_dot;
    uint32_t next; /* of the same symbol, or NONE */
};

/* A zeroed one is empty. */
struct rules {
    VECTOR(struct symbol) symbols;
    VECTOR(struct element) elements;
    VECTOR(struct rule) rules;
    id_vector rule_of_dot;
    id_vector starts;
    struct interner names;  /* numbered as the symbols are */
    struct interner bodies; /* numbered as the rules are */
};

/* Finds a symbol by its name, or adds it. */
uint32_t rules_symbol(struct rules *rules, struct span name, enum symbol_role role, size_t line);
/* Adds a symbol that no name finds. `name` must last as long as the rules. */
uint32_t rules_new_symbol(struct rules *rules, struct span name, enum symbol_role role);
void rules_add_element(struct rules *rules, enum element_kind kind, uint32_t symbol,
                       uint32_t daughter);
/* Makes a rule of the elements added since the last one, unless it is already there. */
void rules_end_rule(struct rules *rules, uint32_t symbol);
void rules_free(struct rules *rules);

static inline const struct rule *rules_rule_of(const struct rules *rules, uint32_t dot)
{
    return &rules->rules.items[rules->rule_of_dot.items[dot]];
}

static inline bool rules_is_terminal(const struct rules *rules, uint32_t symbol)
{
    return rules->symbols.items[symbol].role == SYMBOL_TERMINAL;
}

/* As in "NP -> Det • N". */
void rules_add_dotted(struct buffer *out, const struct rules *rules, uint32_t dot);

#endif
