/* A grammar of any kind, made ready for one algorithm. */
#ifndef LACIS_PARSE_PARSER_H
#define LACIS_PARSE_PARSER_H

#include "compile/rules/cfg.h"
#include "parse/context_free/lr.h"
#include "parse/dependency/dependency.h"
#include "parse/network/network.h"

enum formalism {
    FORMALISM_NETWORK,
    FORMALISM_CONTEXT_FREE,
    FORMALISM_DEPENDENCY,
    FORMALISM_RCG,
    FORMALISM_TAG,
    FORMALISM_TREEBANK,
};

#define ALGORITHM_NAMES "earley|breadth-first|lr0|glr|cky|top-down|threads|projective"

enum algorithm {
    ALGORITHM_EARLEY,
    ALGORITHM_BREADTH_FIRST,
    ALGORITHM_LR0,
    ALGORITHM_GLR,
    ALGORITHM_CKY,
    ALGORITHM_TOP_DOWN,
    ALGORITHM_THREADS,
    ALGORITHM_PROJECTIVE,
};

/* By the extension. Anything unknown is a network. */
enum formalism formalism_of(const char *path);
enum algorithm formalism_default_algorithm(enum formalism formalism);
/* Fails, naming the algorithms that do take the formalism. */
bool formalism_check(enum formalism formalism, enum algorithm algorithm, struct error *error);

struct parser_options {
    enum formalism formalism;
    enum algorithm algorithm;
    enum output_store store;     /* only a network has a choice */
    struct cfg_options spelling; /* of the terminals of rules */
    struct parse_options parse;
    struct warnings warnings;
};

/* It points into itself, and must not move. */
struct parser {
    struct parser_options options;
    struct grammar *grammar; /* a network; or for rules, the labels that their terminals read */
    const struct legend *legend;
    struct network network;
    struct rules rules;
    struct legend symbols;
    id_vector spellings;    /* see cfg_spell_terminals */
    id_vector spelt_from;   /* for each symbol, where its spelling starts */
    struct lists terminals; /* by their first label */
    struct context_free context_free;
    struct lr_table lr;
    struct dependency_table dependency;
};

/* A parser must be freed even after a failure. It takes `grammar` over. */
bool parser_open_network(struct parser *parser, struct grammar *grammar,
                         const struct parser_options *options, struct error *error);
/* Context-free rules become a network under breadth-first, with markup, or with a store other than
 * the forest. `name` is for messages. */
bool parser_open_rules(struct parser *parser, struct span text, const char *name,
                       const struct parser_options *options, struct error *error);
void parser_free(struct parser *parser);

/* Turns a sentence's readings of the grammar's labels into those of the parser's terminals. */
void parser_read_terminals(const struct parser *parser, struct sentence *sentence);
/* Starts `parse`, which must be freed even after a failure. */
bool parser_run(const struct parser *parser, const struct sentence *sentence, struct parse *parse,
                struct error *error);

#endif
