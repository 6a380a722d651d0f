/* Translates elementary trees into the rules of a thread automaton.
 *
 * Each inner node gives a thread for what is *below* it and one for what is *above*: the first, or
 * an auxiliary tree wrapped round the first. A node over the foot covers two stretches, so its
 * thread is suspended at the foot and resumed after it. The name X stands for the initial trees
 * with that root, and X* for the auxiliary ones. */
#include "parse/threads/threads.h"

#include <stdio.h>

struct branch {
    uint32_t symbol;
    bool has_foot;
};

struct open_node {
    uint32_t label;
    size_t first_branch;
    bool may_adjoin, must_adjoin;
};

struct tree_reader {
    struct rule_reader *reader;
    struct rules *rules;
    VECTOR(struct open_node) path;
    VECTOR(struct branch) branches;
    bool has_foot;
};

static uint32_t named_after(struct tree_reader *tree, uint32_t label, const char *suffix,
                            enum symbol_role role)
{
    char *name = memory_format("%s%s", tree->rules->symbols.items[label].name.data, suffix);
    uint32_t symbol = rules_symbol(tree->rules, span_of(name), role, 0);
    free(name);
    return symbol;
}

static void add_branch(struct rules *rules, uint32_t left, struct branch branch)
{
    rules_add_element(rules, ELEMENT_SYMBOL, branch.symbol, 0);
    if (branch.has_foot) {
        rules_add_element(rules, ELEMENT_GAP, left, 0);
        rules_add_element(rules, ELEMENT_SYMBOL, branch.symbol, 0);
    }
}

static void add_unit_rule(struct rules *rules, uint32_t left, struct branch branch)
{
    add_branch(rules, left, branch);
    rules_end_rule(rules, left);
}

static void close_node(struct tree_reader *tree)
{
    struct rules *rules = tree->rules;
    struct open_node node = vector_pop(&tree->path);
    struct branch below = {
        rules_new_symbol(rules, rules->symbols.items[node.label].name, SYMBOL_PHRASE), false};
    for (size_t i = node.first_branch; i < tree->branches.count; i++) {
        add_branch(rules, below.symbol, tree->branches.items[i]);
        below.has_foot |= tree->branches.items[i].has_foot;
    }
    rules_end_rule(rules, below.symbol);
    tree->branches.count = node.first_branch;

    char suffix[sizeof ".4294967295'"];
    size_t size = (size_t)snprintf(suffix, sizeof suffix, ".%u'", below.symbol);
    uint32_t site = named_after(tree, node.label, suffix, SYMBOL_SITE);
    suffix[size - 1] = '\0';
    uint32_t above = named_after(tree, node.label, suffix, SYMBOL_HIDDEN);
    if (!node.must_adjoin) {
        add_unit_rule(rules, above, below);
    }
    if (node.may_adjoin) {
        uint32_t auxiliary = named_after(tree, node.label, "*", SYMBOL_HIDDEN);
        add_unit_rule(rules, site, below);
        rules_add_element(rules, ELEMENT_SYMBOL, auxiliary, 1);
        add_branch(rules, above, (struct branch){site, below.has_foot});
        rules_add_element(rules, ELEMENT_SYMBOL, auxiliary, 1);
        rules_end_rule(rules, above);
    }
    vector_push(&tree->branches, (struct branch){above, below.has_foot});
}

/* NONE if the next lexeme is no name. */
static uint32_t read_label(struct tree_reader *tree)
{
    struct lexeme name = tree->reader->next;
    if (name.kind != LEXEME_NAME) {
        return NONE;
    }
    rule_reader_advance(tree->reader);
    uint32_t label = rules_symbol(tree->rules, name.text, SYMBOL_HIDDEN, 0);
    tree->rules->symbols.items[label].role = SYMBOL_HIDDEN; /* %start may have named it first */
    return label;
}

static bool open_node(struct tree_reader *tree)
{
    struct rule_reader *reader = tree->reader;
    struct open_node node = {read_label(tree), tree->branches.count, true, false};
    if (node.label == NONE) {
        return rule_reader_expected(reader, "a node's label");
    }
    if (rule_reader_accept(reader, "@")) {
        node.may_adjoin = node.must_adjoin = span_is(reader->next.text, "OA");
        if (!node.must_adjoin && !span_is(reader->next.text, "NA")) {
            return rule_reader_expected(reader, "NA or OA after '@'");
        }
        rule_reader_advance(reader);
    }
    vector_push(&tree->path, node);
    return true;
}

/* A foot, or a place for substitution. */
static bool read_leaf(struct tree_reader *tree)
{
    struct rule_reader *reader = tree->reader;
    struct rules *rules = tree->rules;
    size_t line = reader->next.line;
    uint32_t label = read_label(tree);
    if (label == NONE) {
        return rule_reader_expected(reader, "a terminal, a label, '(' or ')'");
    }
    struct span name = rules->symbols.items[label].name;
    if (!rule_reader_accept(reader, "*")) {
        rule_reader_accept(reader, "↓");
        vector_push(&tree->branches,
                    (struct branch){rules_symbol(rules, name, SYMBOL_HIDDEN, line), false});
        return true;
    }
    if (tree->has_foot || label != tree->path.items[0].label) {
        return error_input(reader->error, "the foot %s* %s", name.data,
                           tree->has_foot ? "is this tree's second" : "must have the root's label");
    }
    tree->has_foot = true;
    uint32_t foot = rules_symbol(rules, SPAN("(foot)"), SYMBOL_FOOT, 0);
    rules_add_element(rules, ELEMENT_GAP, foot, 0);
    rules_end_rule(rules, foot);
    vector_push(&tree->branches, (struct branch){foot, true});
    return true;
}

static bool read_nodes(struct tree_reader *tree)
{
    struct rule_reader *reader = tree->reader;
    bool good = true;
    while (good && tree->path.count > 0) {
        uint32_t terminal = rule_reader_terminal(reader);
        if (terminal != NONE) {
            vector_push(&tree->branches, (struct branch){terminal, false});
        } else if (rule_reader_accept(reader, ")")) {
            close_node(tree);
        } else {
            good = rule_reader_accept(reader, "(") ? open_node(tree) : read_leaf(tree);
        }
    }
    return good;
}

static bool read_tree(struct rule_reader *reader)
{
    struct tree_reader tree = {.reader = reader, .rules = reader->rules};
    vector_reserve(&tree.path, 1);
    vector_reserve(&tree.branches, 1);
    bool good = (rule_reader_accept(reader, "(") || rule_reader_expected(reader, "'('")) &&
                open_node(&tree);
    uint32_t root = good ? tree.path.items[0].label : NONE;
    good = good && read_nodes(&tree);
    if (good) {
        uint32_t left = tree.has_foot ? named_after(&tree, root, "*", SYMBOL_HIDDEN) : root;
        add_unit_rule(tree.rules, left, tree.branches.items[0]);
        if (!tree.has_foot && reader->first_start == NONE) {
            reader->first_start = root;
        }
    }
    vector_free(&tree.path);
    vector_free(&tree.branches);
    return good;
}

const struct notation tag_notation = {.read_statement = read_tree, .spans_lines = true};
