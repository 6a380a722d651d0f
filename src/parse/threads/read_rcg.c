/* In an ordered simple RCG each variable stands once on each side, and a daughter's variables come
 * in the same order on both. So a rule is its left side, with each variable replaced by the
 * daughter that it belongs to. */
#include "parse/threads/threads.h"

/* The left side is already among the rules' elements, and its variables wait for their symbols. */
struct clause {
    struct rule_reader *reader;
    struct interner variables;
    id_vector dots; /* of each variable */
};

static bool set_stretches(struct rule_reader *reader, uint32_t id, uint32_t count)
{
    struct symbol *symbol = &reader->rules->symbols.items[id];
    if (symbol->stretches != 0 && symbol->stretches != count) {
        return error_input(reader->error, "%s has %u argument%s here, and %u before",
                           symbol->name.data, count, count == 1 ? "" : "s", symbol->stretches);
    }
    symbol->stretches = count;
    return true;
}

static uint32_t open_predicate(struct rule_reader *reader)
{
    uint32_t symbol = rule_reader_phrase(reader);
    if (symbol == NONE || !rule_reader_accept(reader, "(")) {
        rule_reader_expected(reader, symbol == NONE ? "a predicate" : "'('");
        return NONE;
    }
    return symbol;
}

static bool read_left_side(struct clause *clause, uint32_t left)
{
    struct rule_reader *reader = clause->reader;
    for (uint32_t stretches = 1;;) {
        uint32_t terminal = rule_reader_terminal(reader);
        if (terminal != NONE) {
            rules_add_element(reader->rules, ELEMENT_SYMBOL, terminal, 0);
        } else if (rule_reader_accept(reader, ",")) {
            rules_add_element(reader->rules, ELEMENT_GAP, left, 0);
            stretches++;
        } else if (rule_reader_accept(reader, ")")) {
            return set_stretches(reader, left, stretches);
        } else if (reader->next.kind != LEXEME_NAME) {
            return rule_reader_expected(reader, "a terminal, a variable, ',' or ')'");
        } else if (interner_add(&clause->variables, reader->next.text) < clause->dots.count) {
            return error_input(reader->error, "the rule is not simple: %.*s is twice on the left",
                               SPAN_ARGUMENTS(reader->next.text));
        } else {
            vector_push(&clause->dots, (uint32_t)reader->rules->elements.count);
            rules_add_element(reader->rules, ELEMENT_SYMBOL, NONE, 0);
            rule_reader_advance(reader);
        }
    }
}

static bool read_daughter(struct clause *clause, uint32_t daughter)
{
    struct rule_reader *reader = clause->reader;
    uint32_t symbol = open_predicate(reader);
    if (symbol == NONE) {
        return false;
    }
    uint32_t stretches = 0;
    uint32_t least = 0;
    do {
        if (reader->next.kind != LEXEME_NAME) {
            return rule_reader_expected(reader, "a variable");
        }
        uint32_t variable = interner_find(&clause->variables, reader->next.text);
        struct element *element =
            variable != NONE ? &reader->rules->elements.items[clause->dots.items[variable]] : NULL;
        if (element == NULL || element->symbol != NONE) {
            return error_input(reader->error, "the rule is not simple: %.*s is %s",
                               SPAN_ARGUMENTS(reader->next.text),
                               element == NULL ? "not on the left" : "twice on the right");
        }
        if (variable < least) {
            return error_input(
                reader->error, "the rule is not ordered: %.*s is before %s on the left",
                SPAN_ARGUMENTS(reader->next.text), interner_text(&clause->variables, least).data);
        }
        *element = (struct element){ELEMENT_SYMBOL, symbol, daughter};
        least = variable;
        stretches++;
        rule_reader_advance(reader);
    } while (rule_reader_accept(reader, ","));
    return (rule_reader_accept(reader, ")") || rule_reader_expected(reader, "',' or ')'")) &&
           set_stretches(reader, symbol, stretches);
}

static bool read_right_side(struct clause *clause)
{
    struct rule_reader *reader = clause->reader;
    bool has_arrow = rule_reader_accept(reader, "->");
    if (has_arrow && reader->next.kind == LEXEME_EMPTY) {
        rule_reader_advance(reader);
    }
    if (!has_arrow && reader->next.kind == LEXEME_NAME) {
        return rule_reader_expected(reader, "'->'");
    }
    for (uint32_t daughter = 0; reader->next.kind == LEXEME_NAME; daughter++) {
        if (!read_daughter(clause, daughter)) {
            return false;
        }
    }
    for (uint32_t i = 0; i < clause->dots.count; i++) {
        if (reader->rules->elements.items[clause->dots.items[i]].symbol == NONE) {
            return error_input(reader->error,
                               "the rule is not simple: %s is not on the right; if it is a word, "
                               "put it between quotes",
                               interner_text(&clause->variables, i).data);
        }
    }
    return true;
}

static bool read_clause(struct rule_reader *reader)
{
    struct clause clause = {.reader = reader};
    vector_reserve(&clause.dots, 1);
    uint32_t left = open_predicate(reader);
    bool good = left != NONE && read_left_side(&clause, left) && read_right_side(&clause);
    if (good) {
        rules_end_rule(reader->rules, left);
        reader->first_start = reader->first_start == NONE ? left : reader->first_start;
    }
    interner_free(&clause.variables);
    vector_free(&clause.dots);
    return good;
}

static bool check_start(const struct rules *rules, uint32_t id, struct error *error)
{
    const struct symbol *symbol = &rules->symbols.items[id];
    return id != rules->starts.items[0] || symbol->stretches == 1 ||
           error_input(error, "the start predicate %s must have one argument, not %u",
                       symbol->name.data, symbol->stretches);
}

const struct notation rcg_notation = {.read_statement = read_clause, .check_symbol = check_start};
