#include "parse/parser.h"

#include "io/path.h"
#include "parse/threads/threads.h"

static const struct {
    const char *extension, *description;
    const struct notation *notation;
    const char *algorithms; /* the default first */
} formalisms[] = {
    [FORMALISM_NETWORK] = {".fst2", "an RTNSO", NULL, "earley, breadth-first"},
    [FORMALISM_CONTEXT_FREE] = {".cfg", "a context-free grammar", &cfg_notation,
                                "earley, glr, lr0, cky, top-down, breadth-first, threads"},
    [FORMALISM_DEPENDENCY] = {".dep", "a dependency grammar", &dependency_notation, "earley"},
    [FORMALISM_RCG] = {".rcg", "a range concatenation grammar", &rcg_notation, "threads"},
    [FORMALISM_TAG] = {".tag", "a tree-adjoining grammar", &tag_notation, "threads"},
    [FORMALISM_TREEBANK] = {".conllu", "a treebank", NULL, "projective"},
};

static struct span algorithm_name(enum algorithm algorithm)
{
    struct span names = SPAN(ALGORITHM_NAMES);
    for (; algorithm > 0; algorithm--) {
        names = span_from(names, span_find_byte(names, '|') + 1);
    }
    return span_slice(names, 0, span_find_byte(names, '|'));
}

enum formalism formalism_of(const char *path)
{
    for (enum formalism formalism = 0; formalism < COUNT_OF(formalisms); formalism++) {
        if (path_has_extension(path, formalisms[formalism].extension)) {
            return formalism;
        }
    }
    return FORMALISM_NETWORK;
}

enum algorithm formalism_default_algorithm(enum formalism formalism)
{
    enum algorithm algorithm = 0;
    while (span_find(span_of(formalisms[formalism].algorithms), algorithm_name(algorithm)) != 0) {
        algorithm++;
    }
    return algorithm;
}

bool formalism_check(enum formalism formalism, enum algorithm algorithm, struct error *error)
{
    struct span known = span_of(formalisms[formalism].algorithms);
    return span_contains(known, algorithm_name(algorithm)) ||
           error_input(error, "the algorithm %.*s does not take %s; these do: %s",
                       SPAN_ARGUMENTS(algorithm_name(algorithm)), formalisms[formalism].description,
                       known.data);
}

static bool check_graph(const struct network *network, uint32_t graph, const char *fault,
                        struct error *error)
{
    return graph == NONE ||
           error_input(error, "%s: %.*s %s", network->grammar->name,
                       SPAN_ARGUMENTS(grammar_graph_name(network->grammar, graph)), fault);
}

bool parser_open_network(struct parser *parser, struct grammar *grammar,
                         const struct parser_options *options, struct error *error)
{
    *parser = (struct parser){.options = *options, .grammar = grammar};
    parser->options.formalism = FORMALISM_NETWORK;
    struct network *network = &parser->network;
    parser->legend = &network->legend;
    return grammar != NULL && network_open(network, grammar, error) &&
           (options->algorithm != ALGORITHM_BREADTH_FIRST ||
            check_graph(network, network_find_left_recursion(network),
                        "is left-recursive, and breadth-first would call it for ever; earley takes "
                        "left recursion",
                        error)) &&
           check_graph(network, network_find_loop(network, true),
                       "has a loop that writes output without reading input", error);
}

static bool refuse_cycles(struct span text, const char *name, struct error *error)
{
    struct grammar *grammar =
        cfg_compile(text, name, &(struct cfg_options){.undefined = &(struct warnings){0}}, error);
    struct network network = {0};
    bool good = grammar != NULL && network_open(&network, grammar, error) &&
                check_graph(&network, network_find_loop(&network, false),
                            "derives itself, and top-down would follow that cycle for ever", error);
    network_free(&network);
    grammar_free(grammar);
    return good;
}

static void spell_terminals(struct parser *parser, const char *name)
{
    parser->grammar = grammar_new(name);
    grammar_add_graph(parser->grammar, SPAN("terminals"));
    grammar_add_state(parser->grammar, false);
    cfg_spell_terminals(&parser->rules, &parser->options.spelling, parser->grammar,
                        &parser->spellings);
    uint32_t at = 0;
    for (uint32_t symbol = 0; symbol < parser->rules.symbols.count; symbol++, at++) {
        vector_push(&parser->symbols.names, parser->rules.symbols.items[symbol].name);
        vector_push(&parser->spelt_from, at);
        lists_add(&parser->terminals, parser->spellings.items[at], symbol);
        while (parser->spellings.items[at] != NONE) {
            at++;
        }
    }
}

static bool build_tables(struct parser *parser, const char *name, struct error *error)
{
    const struct parser_options *options = &parser->options;
    if (options->formalism == FORMALISM_DEPENDENCY) {
        return dependency_table_build(&parser->dependency, &parser->rules, &options->parse, error);
    }
    if (options->formalism == FORMALISM_CONTEXT_FREE) {
        parser->context_free = context_free_start(&parser->rules);
    }
    if (options->algorithm != ALGORITHM_GLR && options->algorithm != ALGORITHM_LR0) {
        return true;
    }
    return lr_table_build(&parser->lr, &parser->context_free, &options->parse, error) &&
           (options->algorithm == ALGORITHM_GLR ||
            lr_table_check(&parser->lr, name, &options->warnings, error));
}

bool parser_open_rules(struct parser *parser, struct span text, const char *name,
                       const struct parser_options *options, struct error *error)
{
    if (options->algorithm == ALGORITHM_BREADTH_FIRST || options->store != STORE_FOREST ||
        options->spelling.markup) {
        return parser_open_network(parser, cfg_compile(text, name, &options->spelling, error),
                                   options, error);
    }
    *parser = (struct parser){.options = *options};
    parser->legend = &parser->symbols;
    if (!rules_parse(&parser->rules, formalisms[options->formalism].notation, text, name,
                     options->spelling.undefined, error) ||
        (options->algorithm == ALGORITHM_TOP_DOWN && !refuse_cycles(text, name, error))) {
        return false;
    }
    spell_terminals(parser, name);
    for (size_t i = 0; options->formalism == FORMALISM_RCG && i < parser->rules.symbols.count;
         i++) {
        parser->symbols.discontinuous |= parser->rules.symbols.items[i].stretches > 1;
    }
    return build_tables(parser, name, error) || error_within(error, "%s", name);
}

void parser_free(struct parser *parser)
{
    dependency_table_free(&parser->dependency);
    lr_table_free(&parser->lr);
    context_free_free(&parser->context_free);
    lists_free(&parser->terminals);
    vector_free(&parser->spelt_from);
    vector_free(&parser->spellings);
    vector_free(&parser->symbols.names);
    rules_free(&parser->rules);
    network_free(&parser->network);
    grammar_free(parser->grammar);
}

/* A terminal of several labels has no mask, so each label reads one token. */
static uint32_t read_on(const struct grammar *grammar, const struct sentence *sentence,
                        const uint32_t *labels, uint32_t end)
{
    for (; *labels != NONE; labels++) {
        bool reads = grammar->labels.items[*labels].kind != LABEL_NO_SPACE;
        struct readings next = sentence_readings_of(sentence, *labels, end);
        if (reads ? next.first == next.end : sentence_has_space(sentence, end)) {
            return NONE;
        }
        end += reads;
    }
    return end;
}

void parser_read_terminals(const struct parser *parser, struct sentence *sentence)
{
    sentence_index(sentence);
    if (parser->options.formalism == FORMALISM_NETWORK) {
        return;
    }
    size_t count = sentence->by_start.count;
    for (size_t i = 0; i < count; i++) {
        struct reading first = sentence->by_start.items[i];
        struct list_walk walk = lists_walk(&parser->terminals, first.terminal);
        for (uint32_t symbol; walk_next(&walk, &symbol);) {
            const uint32_t *labels = parser->spellings.items + parser->spelt_from.items[symbol];
            uint32_t end = read_on(parser->grammar, sentence, labels + 1, first.end);
            if (end != NONE) {
                sentence_add_reading(sentence, (struct reading){symbol, first.start, end});
            }
        }
    }
    sentence->by_start.count -= count;
    memmove(sentence->by_start.items, sentence->by_start.items + count,
            sentence->by_start.count * sizeof(struct reading));
    sentence_index(sentence);
}

static bool run_context_free(const struct parser *parser, struct parse *parse, struct error *error)
{
    switch (parser->options.algorithm) {
    case ALGORITHM_LR0:
        return lr0_parse(&parser->lr, parse, error);
    case ALGORITHM_GLR:
        return glr_parse(&parser->lr, parse, error);
    case ALGORITHM_CKY:
        return cky_parse(&parser->context_free, parse, error);
    case ALGORITHM_TOP_DOWN:
        return top_down_parse(&parser->context_free, parse, error);
    default:
        return earley_parse(&parser->context_free, parse, error);
    }
}

/* Earley's chart stops at the first token that no sentence can have there, which a bottom-up table
 * or a pruned search cannot tell. */
static bool explain_rejection(const struct parser *parser, struct parse *parse, struct error *error)
{
    struct parse again = {.sentence = parse->sentence,
                          .options = {.most_steps = parse->options.most_steps}};
    bool good = earley_parse(&parser->context_free, &again, error);
    struct interner unused = parse->expected;
    parse->furthest = again.furthest;
    parse->expected = again.expected;
    again.expected = unused;
    parse_free(&again);
    return good;
}

bool parser_run(const struct parser *parser, const struct sentence *sentence, struct parse *parse,
                struct error *error)
{
    const struct parser_options *options = &parser->options;
    *parse = (struct parse){.sentence = sentence, .options = options->parse};
    if (options->formalism == FORMALISM_NETWORK) {
        return options->algorithm == ALGORITHM_EARLEY
                   ? earley_like_translate(&parser->network, options->store, parse, error)
                   : breadth_first_translate(&parser->network, options->store, parse, error);
    }
    if (options->formalism == FORMALISM_DEPENDENCY) {
        return dependency_parse(&parser->dependency, parse, error);
    }
    if (options->algorithm == ALGORITHM_THREADS) {
        return threads_parse(&parser->rules, parse, error);
    }
    return run_context_free(parser, parse, error) &&
           (parse->accepted || options->algorithm == ALGORITHM_EARLEY ||
            explain_rejection(parser, parse, error));
}
