#include "compile/rules/cfg.h"

#include "text/tokens.h"

static bool read_rule(struct rule_reader *reader)
{
    uint32_t left = rule_reader_phrase(reader);
    if (left == NONE) {
        return rule_reader_expected(reader, "the name that a rule defines");
    }
    if (!rule_reader_accept(reader, "->")) {
        return rule_reader_expected(reader, "'->'");
    }
    reader->first_start = reader->first_start == NONE ? left : reader->first_start;
    for (;;) {
        uint32_t symbol = rule_reader_terminal(reader);
        symbol = symbol == NONE ? rule_reader_phrase(reader) : symbol;
        if (symbol != NONE) {
            rules_add_element(reader->rules, ELEMENT_SYMBOL, symbol, 0);
            continue;
        }
        if (rule_reader_accept(reader, "[")) {
            return error_set(reader->error, ERROR_UNSUPPORTED,
                             "rules take no probabilities or features between [ and ]");
        }
        rules_end_rule(reader->rules, left);
        if (!rule_reader_accept(reader, "|")) {
            return true;
        }
    }
}

const struct notation cfg_notation = {.read_statement = read_rule, .allows_undefined = true};

static uint32_t add_label(struct grammar *grammar, struct interner *labels, struct span line)
{
    uint32_t label = interner_add(labels, line);
    return label < grammar->labels.count ? label : grammar_add_label(grammar, line);
}

struct speller {
    const struct cfg_options *options;
    struct grammar *grammar;
    id_vector *spellings;
    struct tokeniser tokeniser;
    struct interner labels;
    struct buffer line;
    id_vector types;
};

static void spell_label(struct speller *speller, char sign, struct span input, bool word)
{
    speller->line.size = 0;
    buffer_add_byte(&speller->line, sign);
    (word ? cfg_add_word : buffer_add)(&speller->line, input);
    vector_push(speller->spellings,
                add_label(speller->grammar, &speller->labels, buffer_span(&speller->line)));
}

static void spell_words(struct speller *speller, struct span text)
{
    while (text.size > 0) {
        struct span word = span_take_field(&text, ' ');
        if (word.size > 0) {
            spell_label(speller, '@', word, true);
        }
    }
}

static void spell_tokens(struct speller *speller, struct span text)
{
    speller->types.count = 0;
    tokenise(&speller->tokeniser, text, &speller->types, NULL);
    bool touches = false;
    for (size_t i = 0; i < speller->types.count; i++) {
        struct span token = vocabulary_text(speller->tokeniser.vocabulary, speller->types.items[i]);
        bool space = span_is(token, " ");
        if (!space && touches && !speller->options->by_character) {
            spell_label(speller, '%', SPAN("#"), false);
        }
        if (!space) {
            spell_label(speller, span_is(token, "#") ? '@' : '%', token, false);
        }
        touches = !space;
    }
}

void cfg_spell_terminals(const struct rules *rules, const struct cfg_options *options,
                         struct grammar *grammar, id_vector *spellings)
{
    struct alphabet *unicode = alphabet_unicode();
    struct vocabulary vocabulary = {0};
    struct speller speller = {
        .options = options,
        .grammar = grammar,
        .spellings = spellings,
        .tokeniser = {.alphabet = options->alphabet != NULL ? options->alphabet : unicode,
                      .vocabulary = &vocabulary,
                      .by_character = options->by_character}};
    vector_reserve(spellings, rules->symbols.count);
    add_label(grammar, &speller.labels, SPAN("%<E>"));
    for (uint32_t symbol = 0; symbol < rules->symbols.count; symbol++) {
        struct span name = rules->symbols.items[symbol].name;
        if (rules_is_terminal(rules, symbol) && name.data[0] == '<') {
            spell_label(&speller, '%', name, false);
        } else if (rules_is_terminal(rules, symbol)) {
            (options->words ? spell_words : spell_tokens)(&speller,
                                                          span_slice(name, 1, name.size - 1));
        }
        vector_push(spellings, NONE);
    }
    vector_free(&speller.types);
    buffer_free(&speller.line);
    interner_free(&speller.labels);
    vocabulary_free(&vocabulary);
    alphabet_free(unicode);
}

struct compiler {
    const struct rules *rules;
    const struct cfg_options *options;
    struct grammar *grammar;
    id_vector spellings;
    id_vector meanings;       /* of each symbol: its graph, or where its spelling starts */
    bool *nullable;           /* by symbol */
    uint32_t space, no_space; /* labels */
    id_vector paths;          /* the labels of one graph's rules, each rule closed by NONE */
};

/* The label that writes a phrase's tag, with "_" for what an XML name cannot hold. */
static uint32_t tag_label(struct compiler *compiler, const char *opening, struct span name)
{
    if (!compiler->options->markup) {
        return 0;
    }
    struct buffer line = {0};
    buffer_format(&line, "%%<E>/%s%s", opening, strchr("0123456789", name.data[0]) ? "_" : "");
    for (size_t i = 0; i < name.size; i++) {
        buffer_add(&line, strchr("/^<>", name.data[i]) ? SPAN("_") : span_slice(name, i, i + 1));
    }
    buffer_add_byte(&line, '>');
    uint32_t label = grammar_add_label(compiler->grammar, buffer_span(&line));
    buffer_free(&line);
    return label;
}

static void add_path(struct compiler *compiler, uint32_t dot)
{
    const struct element *element = &compiler->rules->elements.items[dot];
    if (element->kind == ELEMENT_END) {
        vector_push(&compiler->paths, 0);
    }
    for (; element->kind != ELEMENT_END; element++) {
        uint32_t meaning = compiler->meanings.items[element->symbol];
        if (!rules_is_terminal(compiler->rules, element->symbol)) {
            vector_push(&compiler->paths, meaning | TRANSITION_CALL);
            continue;
        }
        for (; compiler->spellings.items[meaning] != NONE; meaning++) {
            vector_push(&compiler->paths, compiler->spellings.items[meaning]);
        }
    }
    vector_push(&compiler->paths, NONE);
}

static void find_nullable(struct compiler *compiler)
{
    const struct rules *rules = compiler->rules;
    bool *nullable = compiler->nullable = memory_zeroed(rules->symbols.count, sizeof *nullable);
    for (bool changed = true; changed;) {
        changed = false;
        for (size_t i = 0; i < rules->rules.count; i++) {
            const struct element *element = &rules->elements.items[rules->rules.items[i].first_dot];
            while (element->kind != ELEMENT_END && nullable[element->symbol]) {
                element++;
            }
            if (element->kind == ELEMENT_END && !nullable[element->symbol]) {
                nullable[element->symbol] = changed = true;
            }
        }
    }
}

/* The states of a graph, before the inside of each rule in turn. */
enum { INITIAL, FINAL, OPENING, OPENED, CLOSING, INSIDE };

/* A space before a phrase stays outside its element, if a token is sure to follow. */
static uint32_t open_graph(struct compiler *compiler, uint32_t symbol)
{
    struct grammar *grammar = compiler->grammar;
    struct span name = compiler->rules->symbols.items[symbol].name;
    grammar_add_graph(grammar, name);
    uint32_t initial = grammar_add_state(grammar, false);
    if (compiler->options->markup && !compiler->nullable[symbol]) {
        grammar_add_transition(grammar, compiler->space, initial + OPENING);
        grammar_add_transition(grammar, compiler->no_space, initial + OPENING);
    } else {
        grammar_add_transition(grammar, 0, initial + OPENING);
    }
    grammar_add_state(grammar, true);
    grammar_add_state(grammar, false);
    grammar_add_transition(grammar, tag_label(compiler, "<", name), initial + OPENED);
    grammar_add_state(grammar, false);
    return initial;
}

static void add_graph(struct compiler *compiler, uint32_t id)
{
    const struct rules *rules = compiler->rules;
    const struct symbol *symbol = &rules->symbols.items[id];
    struct grammar *grammar = compiler->grammar;
    compiler->paths.count = 0;
    for (uint32_t rule = symbol->first_rule; rule != NONE; rule = rules->rules.items[rule].next) {
        add_path(compiler, rules->rules.items[rule].first_dot);
    }
    const uint32_t *paths = compiler->paths.items;
    uint32_t initial = open_graph(compiler, id);
    uint32_t closing = initial + CLOSING;
    uint32_t inside = initial + INSIDE;
    for (size_t i = 0; i < compiler->paths.count; i++) {
        if (i == 0 || paths[i - 1] == NONE) {
            grammar_add_transition(grammar, paths[i], paths[i + 1] == NONE ? closing : inside);
        } else {
            inside += paths[i] != NONE;
        }
    }
    grammar_add_state(grammar, false);
    grammar_add_transition(grammar, tag_label(compiler, "</", symbol->name), initial + FINAL);
    for (size_t i = 1; i < compiler->paths.count; i++) {
        if (paths[i - 1] != NONE && paths[i] != NONE) {
            uint32_t next = grammar_add_state(grammar, false) + 1;
            grammar_add_transition(grammar, paths[i], paths[i + 1] == NONE ? closing : next);
        }
    }
}

static void add_graphs(struct compiler *compiler)
{
    const struct rules *rules = compiler->rules;
    uint32_t start = rules->starts.items[0];
    uint32_t graphs = 1;
    uint32_t spelling = 0;
    vector_reserve(&compiler->meanings, rules->symbols.count);
    vector_reserve(&compiler->paths, rules->elements.count);
    for (uint32_t symbol = 0; symbol < rules->symbols.count; symbol++) {
        uint32_t meaning = spelling;
        if (!rules_is_terminal(rules, symbol)) {
            meaning = symbol == start ? 0 : graphs++;
        }
        vector_push(&compiler->meanings, meaning);
        while (compiler->spellings.items[spelling++] != NONE) {
        }
    }
    add_graph(compiler, start);
    for (uint32_t symbol = 0; symbol < rules->symbols.count; symbol++) {
        if (symbol != start && !rules_is_terminal(rules, symbol)) {
            add_graph(compiler, symbol);
        }
    }
}

struct grammar *cfg_compile(struct span text, const char *name, const struct cfg_options *options,
                            struct error *error)
{
    struct rules rules = {0};
    struct compiler compiler = {.rules = &rules, .options = options};
    if (rules_parse(&rules, &cfg_notation, text, name, options->undefined, error)) {
        compiler.grammar = grammar_new(name);
        cfg_spell_terminals(&rules, options, compiler.grammar, &compiler.spellings);
        compiler.space = grammar_add_label(compiler.grammar, SPAN("% "));
        compiler.no_space = grammar_add_label(compiler.grammar, SPAN("%#"));
        find_nullable(&compiler);
        add_graphs(&compiler);
    }
    vector_free(&compiler.spellings);
    vector_free(&compiler.meanings);
    vector_free(&compiler.paths);
    free(compiler.nullable);
    rules_free(&rules);
    return compiler.grammar;
}
