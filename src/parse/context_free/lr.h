/* Knuth's LR(0) automaton, and the two parsers that run it. State 0 is the initial one. */
#ifndef LACIS_PARSE_CONTEXT_FREE_LR_H
#define LACIS_PARSE_CONTEXT_FREE_LR_H

#include "parse/context_free/context_free.h"

struct lr_table {
    const struct context_free *grammar;
    struct interner kernels; /* of each state, its dots that no prediction added */
    struct table targets;    /* (state, symbol) -> state */
    struct lists reductions; /* by state: the last dot of each rule */
    struct lists shifts;     /* by state: one dot for each terminal that it reads */
};

/* Each item of each state is a step. The table must be freed even after a failure. */
bool lr_table_build(struct lr_table *table, const struct context_free *grammar,
                    const struct parse_options *options, struct error *error);
/* Warns of each conflict, and fails if there is one. `name` is for messages. */
bool lr_table_check(const struct lr_table *table, const char *name, const struct warnings *warnings,
                    struct error *error);
void lr_table_free(struct lr_table *table);

/* NONE if the state has no such move. */
static inline uint32_t lr_table_target(const struct lr_table *table, uint32_t state,
                                       uint32_t symbol)
{
    return table_get(&table->targets, table_pair(state, symbol));
}

/* Needs a table with no conflict. Fails where the sentence can be shifted in two ways. */
bool lr0_parse(const struct lr_table *table, struct parse *parse, struct error *error);
bool glr_parse(const struct lr_table *table, struct parse *parse, struct error *error);

#endif
