#include "compile/rules/reader.h"

#include "base/suggest.h"
#include "grammar/filter.h"
#include "grammar/label.h"
#include "grammar/mask.h"

bool rule_reader_accept(struct rule_reader *reader, const char *sign)
{
    if (reader->next.kind != LEXEME_SIGN || !span_is(reader->next.text, sign)) {
        return false;
    }
    rule_reader_advance(reader);
    return true;
}

bool rule_reader_expected(struct rule_reader *reader, const char *what)
{
    const struct lexeme *next = &reader->next;
    if (next->kind == LEXEME_FAULT) {
        return error_input(reader->error, "%s", next->fault);
    }
    if (next->kind == LEXEME_END) {
        return error_input(reader->error, "expected %s before the end of the rule", what);
    }
    return error_input(reader->error, "expected %s, not '%.*s'", what, SPAN_ARGUMENTS(next->text));
}

uint32_t rule_reader_terminal(struct rule_reader *reader)
{
    while (reader->next.kind == LEXEME_EMPTY) {
        rule_reader_advance(reader);
    }
    struct lexeme next = reader->next;
    if (next.kind == LEXEME_QUOTED) {
        char quote = span_find_byte(next.text, '\'') < next.text.size ? '"' : '\'';
        reader->scratch.size = 0;
        buffer_add_byte(&reader->scratch, quote);
        buffer_add(&reader->scratch, next.text);
        buffer_add_byte(&reader->scratch, quote);
        next.text = buffer_span(&reader->scratch);
    } else if (next.kind != LEXEME_MASK) {
        return NONE;
    }
    rule_reader_advance(reader);
    return rules_symbol(reader->rules, next.text, SYMBOL_TERMINAL, next.line);
}

uint32_t rule_reader_phrase(struct rule_reader *reader)
{
    struct lexeme next = reader->next;
    if (next.kind != LEXEME_NAME) {
        return NONE;
    }
    rule_reader_advance(reader);
    return rules_symbol(reader->rules, next.text, SYMBOL_PHRASE, next.line);
}

static bool read_start(struct rule_reader *reader)
{
    if (!span_is(reader->next.text, "start")) {
        return rule_reader_expected(reader, "'start' after '%'");
    }
    rule_reader_advance(reader);
    id_vector *starts = &reader->rules->starts;
    do {
        uint32_t symbol = rule_reader_phrase(reader);
        if (symbol == NONE) {
            return rule_reader_expected(reader, "a name");
        }
        vector_push(starts, symbol);
    } while (reader->next.kind != LEXEME_END);
    id_vector_make_set(starts);
    return starts->count == 1 || reader->notation->several_starts ||
           error_input(reader->error, "this grammar can have only one start symbol");
}

static bool read_line(struct rule_reader *reader)
{
    rule_reader_advance(reader);
    while (reader->next.kind != LEXEME_END) {
        reader->statement_line = reader->next.line;
        if (!(rule_reader_accept(reader, "%") ? read_start(reader)
                                              : reader->notation->read_statement(reader))) {
            return false;
        }
        if (!rule_reader_accept(reader, ";") && reader->next.kind != LEXEME_END) {
            return rule_reader_expected(reader, "the end of the rule");
        }
    }
    return true;
}

static bool check_mask(struct span text, struct error *error)
{
    char *line = memory_format("%%%.*s", SPAN_ARGUMENTS(text));
    struct label label = label_parse(span_of(line));
    struct arena arena = {0};
    struct mask mask;
    const char *fault =
        label.kind == LABEL_MASK ? mask_parse(label_name(&label), '~', &arena, &mask) : NULL;
    if (label.filter_end != text.size + 1) {
        fault = "a slash in it needs a backslash";
    }
    bool good = fault == NULL || error_input(error, "bad mask %s: %s", line + 1, fault);
    if (good && label_filter(&label).size > 0) {
        struct alphabet *alphabet = alphabet_unicode();
        struct filter *filter = filter_compile(label_filter(&label), alphabet, error);
        good = filter != NULL;
        filter_free(filter);
        alphabet_free(alphabet);
    }
    arena_free(&arena);
    free(line);
    return good;
}

static bool check_symbol(const struct rules *rules, const struct symbol *symbol,
                         struct error *error)
{
    if (symbol->role == SYMBOL_TERMINAL) {
        return symbol->name.data[0] != '<' || check_mask(symbol->name, error);
    }
    if (symbol->first_rule != NONE || symbol->line == 0) {
        return true;
    }
    struct suggestion suggestion = {.typed = symbol->name};
    for (size_t i = 0; i < rules->rules.count; i++) {
        const struct symbol *other = &rules->symbols.items[rules->rules.items[i].symbol];
        if (other->line != 0) {
            suggestion_offer(&suggestion, other->name);
        }
    }
    if (symbol->name.size > 2 && suggestion_is_close(&suggestion)) {
        return error_input(error, "nothing defines %s; did you mean %s?", symbol->name.data,
                           suggestion.best.data);
    }
    return error_input(error, "nothing defines %s; if it is a word, put it between quotes",
                       symbol->name.data);
}

bool rules_parse(struct rules *rules, const struct notation *notation, struct span text,
                 const char *name, const struct warnings *undefined, struct error *error)
{
    struct rule_reader reader = {.notation = notation,
                                 .rules = rules,
                                 .error = error,
                                 .next = {.kind = LEXEME_END},
                                 .first_start = NONE,
                                 .lines = {.rest = text}};
    bool good = true;
    while (good && lines_next(&reader.lines, &reader.rest)) {
        good = read_line(&reader) || error_within(error, "%s:%zu", name, reader.next.line);
    }
    buffer_free(&reader.scratch);
    if (good && rules->starts.count == 0) {
        good = reader.first_start != NONE ||
               error_input(error, "%s: the grammar has no rule to start from", name);
        vector_push(&rules->starts, reader.first_start);
    }
    for (uint32_t i = 0; good && i < rules->symbols.count; i++) {
        const struct symbol *symbol = &rules->symbols.items[i];
        good = (check_symbol(rules, symbol, error) &&
                (notation->check_symbol == NULL || symbol->first_rule == NONE ||
                 notation->check_symbol(rules, i, error))) ||
               error_within(error, "%s:%zu", name, symbol->line);
        if (!good && symbol->role != SYMBOL_TERMINAL && symbol->first_rule == NONE &&
            notation->allows_undefined && undefined != NULL && i != rules->starts.items[0]) {
            warnings_add(undefined, "%s", error->message);
            error->kind = ERROR_NONE;
            good = true;
        }
    }
    return good;
}
