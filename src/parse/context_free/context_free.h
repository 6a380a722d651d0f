/* The parsers of context-free grammars. The sentence's terminals are the rules' symbols, and so
 * are the labels of words and phrases in the forest. A part's label is a dot. */
#ifndef LACIS_PARSE_CONTEXT_FREE_CONTEXT_FREE_H
#define LACIS_PARSE_CONTEXT_FREE_CONTEXT_FREE_H

#include "compile/rules/rules.h"
#include "parse/lists.h"
#include "parse/parse.h"

struct context_free {
    const struct rules *rules;
    uint32_t start;
    id_vector shortest; /* for each dot, the fewest terminals that can finish its rule */
    struct lists dots;  /* by symbol: the first dot of each of its rules that can be finished */
};

/* The rules must outlive the grammar. */
struct context_free context_free_start(const struct rules *rules);
void context_free_free(struct context_free *grammar);

/* The symbol after a dot, or NONE at the end of the rule. */
static inline uint32_t context_free_next(const struct context_free *grammar, uint32_t dot)
{
    const struct element *element = &grammar->rules->elements.items[dot];
    return element->kind == ELEMENT_END ? NONE : element->symbol;
}

/* Makes the phrase that a finished part is. */
uint32_t context_free_complete(const struct context_free *grammar, struct parse *parse,
                               uint32_t part);
/* Moves a part's dot over a word or a phrase. */
uint32_t context_free_advance(struct parse *parse, uint32_t part, uint32_t child);
/* Traces a part as an item of a chart. */
void context_free_show(const struct context_free *grammar, struct parse *parse,
                       struct forest_node part);
/* Accepts the sentence if the start symbol spans it, and fails if the steps ran out. */
bool context_free_finish(const struct context_free *grammar, struct parse *parse,
                         struct error *error);

/* Only the first says what was expected. */
bool earley_parse(const struct context_free *grammar, struct parse *parse, struct error *error);
bool cky_parse(const struct context_free *grammar, struct parse *parse, struct error *error);
/* Not for a grammar in which a symbol derives itself. */
bool top_down_parse(const struct context_free *grammar, struct parse *parse, struct error *error);

#endif
