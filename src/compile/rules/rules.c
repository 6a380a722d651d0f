#include "compile/rules/rules.h"

uint32_t rules_symbol(struct rules *rules, struct span name, enum symbol_role role, size_t line)
{
    uint32_t symbol = interner_add(&rules->names, name);
    if (symbol == rules->symbols.count) {
        vector_push(&rules->symbols, (struct symbol){interner_text(&rules->names, symbol), role, 0,
                                                     NONE, NONE, line});
    } else if (rules->symbols.items[symbol].line == 0) {
        rules->symbols.items[symbol].line = line;
    }
    return symbol;
}

uint32_t rules_new_symbol(struct rules *rules, struct span name, enum symbol_role role)
{
    struct buffer key = {0};
    buffer_format(&key, " %zu", rules->symbols.count);
    uint32_t symbol = rules_symbol(rules, buffer_span(&key), role, 0);
    rules->symbols.items[symbol].name = name;
    buffer_free(&key);
    return symbol;
}

void rules_add_element(struct rules *rules, enum element_kind kind, uint32_t symbol,
                       uint32_t daughter)
{
    vector_push(&rules->elements, (struct element){kind, symbol, daughter});
}

void rules_end_rule(struct rules *rules, uint32_t symbol)
{
    rules_add_element(rules, ELEMENT_END, symbol, 0);
    size_t first = rules->rule_of_dot.count;
    struct span body = {(const char *)(rules->elements.items + first),
                        (rules->elements.count - first) * sizeof(struct element)};
    uint32_t rule = interner_add(&rules->bodies, body);
    if (rule < rules->rules.count) {
        rules->elements.count = first;
        return;
    }
    vector_push(&rules->rules, (struct rule){symbol, (uint32_t)first, NONE});
    while (rules->rule_of_dot.count < rules->elements.count) {
        vector_push(&rules->rule_of_dot, rule);
    }
    struct symbol *left = &rules->symbols.items[symbol];
    if (left->first_rule == NONE) {
        left->first_rule = rule;
    } else {
        rules->rules.items[left->last_rule].next = rule;
    }
    left->last_rule = rule;
}

void rules_free(struct rules *rules)
{
    vector_free(&rules->symbols);
    vector_free(&rules->elements);
    vector_free(&rules->rules);
    vector_free(&rules->rule_of_dot);
    vector_free(&rules->starts);
    interner_free(&rules->names);
    interner_free(&rules->bodies);
}

void rules_add_dotted(struct buffer *out, const struct rules *rules, uint32_t dot)
{
    const struct rule *rule = rules_rule_of(rules, dot);
    buffer_add(out, rules->symbols.items[rule->symbol].name);
    buffer_add_string(out, " ->");
    for (uint32_t at = rule->first_dot;; at++) {
        const struct element *element = &rules->elements.items[at];
        buffer_add_string(out, at == dot ? " •" : "");
        if (element->kind == ELEMENT_END) {
            return;
        }
        buffer_add_byte(out, ' ');
        buffer_add(out, element->kind == ELEMENT_GAP ? SPAN("…")
                                                     : rules->symbols.items[element->symbol].name);
    }
}
