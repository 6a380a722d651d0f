#include "base/arguments.h"

#include "base/suggest.h"

#include <inttypes.h>

struct flag_parser {
    struct arguments *arguments;
    const struct syntax *syntax;
    char *const *words;
    size_t count, next;
    struct error *error;
};

const struct flag *syntax_next_flag(const struct syntax *syntax, size_t *index)
{
    size_t skip = (*index)++;
    for (size_t table = 0; table < SYNTAX_TABLES && syntax->tables[table] != NULL; table++) {
        for (const struct flag *flag = syntax->tables[table]; flag->name != NULL; flag++) {
            if (skip-- == 0) {
                return flag;
            }
        }
    }
    return NULL;
}

/* The rank of `word` in "a|b|c", or -1. */
static int rank_among(const char *list, const char *word)
{
    struct span rest = span_of(list);
    for (int rank = 0;; rank++) {
        size_t bar = span_find_byte(rest, '|');
        if (span_is(span_slice(rest, 0, bar), word)) {
            return rank;
        }
        if (bar == rest.size) {
            return -1;
        }
        rest = span_from(rest, bar + 1);
    }
}

/* `attached` is the value that touches the flag, or NULL. */
static bool set_flag(struct flag_parser *parser, const struct flag *flag, const char *attached)
{
    const char *value = attached;
    if (flag->value == NULL && attached != NULL) {
        return error_input(parser->error, "--%s takes no value", flag->name);
    }
    if (flag->value != NULL && flag->value[0] != '[' && attached == NULL) {
        if (parser->next == parser->count) {
            return error_input(parser->error, "--%s needs a value: %s", flag->name, flag->value);
        }
        value = parser->words[parser->next++];
    }
    if (value != NULL && strchr(flag->value, '|') != NULL && rank_among(flag->value, value) < 0) {
        return error_input(parser->error, "--%s takes %s, not '%s'", flag->name, flag->value,
                           value);
    }
    vector_push(&parser->arguments->settings, (struct setting){flag, value != NULL ? value : ""});
    return true;
}

static bool starts_name(const struct syntax *syntax, struct span typed, const char *name)
{
    for (size_t at = 0; at < typed.size; at++) {
        bool both_joiners = name[at] != '\0' && strchr("-_", name[at]) != NULL &&
                            strchr("-_", typed.data[at]) != NULL;
        if (name[at] != typed.data[at] && !(both_joiners && syntax->abbreviations)) {
            return false;
        }
    }
    return true;
}

static bool parse_long(struct flag_parser *parser, const char *word)
{
    struct span name = {word, strcspn(word, "=")};
    const char *attached = word[name.size] == '=' ? word + name.size + 1 : NULL;
    struct suggestion suggestion = {.typed = name};
    const struct flag *started = NULL;
    size_t starts = 0;
    size_t index = 0;
    for (const struct flag *flag; (flag = syntax_next_flag(parser->syntax, &index)) != NULL;) {
        if (!starts_name(parser->syntax, name, flag->name)) {
            continue;
        }
        if (flag->name[name.size] == '\0') {
            return set_flag(parser, flag, attached);
        }
        started = flag;
        starts++;
    }
    if (starts == 1 && parser->syntax->abbreviations) {
        return set_flag(parser, started, attached);
    }
    index = 0;
    for (const struct flag *flag; (flag = syntax_next_flag(parser->syntax, &index)) != NULL;) {
        suggestion_offer(&suggestion, span_of(flag->name));
    }
    if (started != NULL || suggestion_is_close(&suggestion)) {
        return error_input(parser->error, "unknown flag --%.*s; did you mean --%s?",
                           SPAN_ARGUMENTS(name),
                           started != NULL ? started->name : suggestion.best.data);
    }
    return error_input(parser->error, "unknown flag --%.*s; see --help", SPAN_ARGUMENTS(name));
}

static bool parse_short(struct flag_parser *parser, const char *letters)
{
    for (; *letters != '\0'; letters++) {
        size_t index = 0;
        const struct flag *flag = NULL;
        do {
            flag = syntax_next_flag(parser->syntax, &index);
        } while (flag != NULL && flag->letter != *letters);
        if (flag == NULL) {
            return error_input(parser->error, "unknown flag -%c; see --help", *letters);
        }
        if (flag->value != NULL) {
            return set_flag(parser, flag, letters[1] != '\0' ? letters + 1 : NULL);
        }
        vector_push(&parser->arguments->settings, (struct setting){flag, ""});
    }
    return true;
}

bool arguments_parse(struct arguments *arguments, const struct syntax *syntax, size_t count,
                     char *const *words, struct error *error)
{
    *arguments = (struct arguments){.syntax = syntax};
    struct flag_parser parser = {arguments, syntax, words, count, 0, error};
    bool flags_ended = false;
    while (parser.next < count) {
        const char *word = words[parser.next++];
        if (flags_ended || word[0] != '-' || word[1] == '\0') {
            vector_push(&arguments->operands, word);
        } else if (strcmp(word, "--") == 0) {
            flags_ended = true;
        } else if (word[1] == '-' ? !parse_long(&parser, word + 2)
                                  : !parse_short(&parser, word + 1)) {
            return false;
        }
    }
    return true;
}

void arguments_free(struct arguments *arguments)
{
    vector_free(&arguments->settings);
    vector_free(&arguments->operands);
}

static const struct setting *last_setting(const struct arguments *arguments, const char *names)
{
    for (size_t i = arguments->settings.count; i-- > 0;) {
        if (rank_among(names, arguments->settings.items[i].flag->name) >= 0) {
            return &arguments->settings.items[i];
        }
    }
    return NULL;
}

const char *arguments_value(const struct arguments *arguments, const char *name)
{
    const struct setting *setting = last_setting(arguments, name);
    return setting != NULL ? setting->value : NULL;
}

bool arguments_has(const struct arguments *arguments, const char *name)
{
    return last_setting(arguments, name) != NULL;
}

const char *arguments_next(const struct arguments *arguments, const char *name, size_t *index)
{
    while (*index < arguments->settings.count) {
        const struct setting *setting = &arguments->settings.items[(*index)++];
        if (strcmp(setting->flag->name, name) == 0) {
            return setting->value;
        }
    }
    return NULL;
}

int arguments_last_of(const struct arguments *arguments, const char *names, int otherwise)
{
    const struct setting *setting = last_setting(arguments, names);
    return setting != NULL ? rank_among(names, setting->flag->name) : otherwise;
}

int arguments_choice(const struct arguments *arguments, const char *name, int otherwise)
{
    const struct setting *setting = last_setting(arguments, name);
    return setting != NULL ? rank_among(setting->flag->value, setting->value) : otherwise;
}

bool arguments_number(const struct arguments *arguments, const char *name, uint64_t lowest,
                      uint64_t highest, uint64_t *number, struct error *error)
{
    const char *value = arguments_value(arguments, name);
    if (value != NULL &&
        (!span_to_number(span_of(value), number) || *number < lowest || *number > highest)) {
        return error_input(error,
                           "--%s takes a whole number from %" PRIu64 " to %" PRIu64 ", not '%s'",
                           name, lowest, highest, value);
    }
    return true;
}
