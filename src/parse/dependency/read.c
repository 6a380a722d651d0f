/* A category's words are kept as rules that hold one terminal. */
#include "parse/dependency/dependency.h"

static bool read_words(struct rule_reader *reader, uint32_t category)
{
    do {
        /* As in the paper, a word needs no quotes here. */
        if (reader->next.kind == LEXEME_NAME) {
            reader->next.kind = LEXEME_QUOTED;
        }
        uint32_t terminal = rule_reader_terminal(reader);
        if (terminal == NONE) {
            return rule_reader_expected(reader, "a word or a mask");
        }
        rules_add_element(reader->rules, ELEMENT_SYMBOL, terminal, 0);
        rules_end_rule(reader->rules, category);
    } while (rule_reader_accept(reader, "|"));
    return true;
}

static bool read_statement(struct rule_reader *reader)
{
    uint32_t category = rule_reader_phrase(reader);
    if (category == NONE) {
        return rule_reader_expected(reader, "a category");
    }
    if (rule_reader_accept(reader, ":")) {
        return read_words(reader, category);
    }
    if (!rule_reader_accept(reader, "(")) {
        return rule_reader_expected(reader, "'(' or ':'");
    }
    size_t heads = 0;
    while (!rule_reader_accept(reader, ")")) {
        if (rule_reader_accept(reader, "#")) {
            rules_add_element(reader->rules, ELEMENT_HEAD, category, 0);
            heads++;
            continue;
        }
        uint32_t dependent = rule_reader_phrase(reader);
        if (dependent == NONE) {
            return rule_reader_expected(reader, "a category, '#' or ')'");
        }
        bool repeated = rule_reader_accept(reader, "*");
        rules_add_element(reader->rules, repeated ? ELEMENT_REPEATED : ELEMENT_SYMBOL, dependent,
                          0);
    }
    rules_end_rule(reader->rules, category);
    reader->first_start = reader->first_start == NONE ? category : reader->first_start;
    return heads == 1 ||
           error_input(reader->error, "a rule needs one '#' for its head, and this has %zu", heads);
}

static bool check_category(const struct rules *rules, uint32_t category, struct error *error)
{
    const struct symbol *symbol = &rules->symbols.items[category];
    bool has_words = false;
    bool has_rules = false;
    for (uint32_t rule = symbol->first_rule; rule != NONE; rule = rules->rules.items[rule].next) {
        uint32_t first = rules->elements.items[rules->rules.items[rule].first_dot].symbol;
        *(rules_is_terminal(rules, first) ? &has_words : &has_rules) = true;
    }
    const char *name = symbol->name.data;
    if (!has_words) {
        return error_input(error, "the category %s has no words; add a line like %s: 'word'", name,
                           name);
    }
    return has_rules ||
           error_input(error, "the category %s has no rule; if nothing depends on it, add %s(#)",
                       name, name);
}

const struct notation dependency_notation = {.read_statement = read_statement,
                                             .check_symbol = check_category,
                                             .has_heads = true,
                                             .several_starts = true};
