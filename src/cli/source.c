#include "cli/source.h"

#include "base/suggest.h"
#include "cli/job/language_flags.h"

const struct flag source_flags[] = {
    {0, "strict", NULL, "a box's spaces, and its lack of them, must be in the text", NULL},
    {0},
};

const struct flag source_alphabet_flags[] = {
    {'l', "lang", "DIR",
     "the language whose alphabet cuts boxes into words (default: $LACIS_LANG, or else "
     "Unicode's letters)",
     NULL},
    {0, "encoding", "NAME", "the encoding of files that are not Unicode", NULL},
    CUTTING_FLAGS,
    REPOSITORY_FLAG,
    {0},
};

void source_start(struct source *source, const struct arguments *arguments,
                  const struct language *language)
{
    *source = (struct source){.options = language_compile_options(language)};
    source->options.strict = arguments_has(arguments, "strict");
}

bool source_open(struct source *source, const struct arguments *arguments, struct error *error)
{
    *source = (struct source){0};
    struct language_options given;
    if (!language_flags_read(arguments, &given, &source->strings, error)) {
        return false;
    }
    if (given.folder == NULL) {
        source->options = (struct compile_options){.decoding = given.decoding,
                                                   .repository = given.repository,
                                                   .named_repositories = given.named_repositories,
                                                   .char_by_char = given.by_character == SWITCH_ON,
                                                   .respelt = true};
        source->options.decoding.compose = true;
    } else if ((source->language = language_open_for_compiling(&given, error)) != NULL) {
        source->options = language_compile_options(source->language);
    } else {
        return false;
    }
    source->options.strict = arguments_has(arguments, "strict");
    return true;
}

struct grammar *source_load(const struct source *source, const struct arguments *arguments,
                            struct error *error)
{
    size_t index = 0;
    const char *expression = arguments_next(arguments, "expression", &index);
    if (arguments->operands.count != (expression == NULL) ||
        arguments_next(arguments, "expression", &index) != NULL) {
        error_describe(error, ERROR_INPUT,
                       "expected one grammar, or one -e EXPRESSION; see --help");
        return NULL;
    }
    return expression != NULL
               ? grammar_compile_expression(span_of(expression), &source->options, error)
               : grammar_load(arguments->operands.items[0], &source->options, error);
}

bool source_find_graph(const struct grammar *grammar, const char *name, uint32_t *graph,
                       struct error *error)
{
    *graph = grammar_find_graph(grammar, span_of(name));
    if (*graph != NONE) {
        return true;
    }
    struct suggestion suggestion = {.typed = span_of(name)};
    for (uint32_t other = 0; other < grammar->graphs.count; other++) {
        suggestion_offer(&suggestion, grammar_graph_name(grammar, other));
    }
    return error_input(error, "%s has no graph named '%s'; the nearest is '%.*s'", grammar->name,
                       name, SPAN_ARGUMENTS(suggestion.best));
}

bool source_save(struct grammar *grammar, const char *path, struct error *error)
{
    bool saved =
        grammar != NULL && grammar_write_fst2(grammar, path, (struct text_format){0}, error);
    grammar_free(grammar);
    return saved;
}

void source_close(struct source *source)
{
    language_free(source->language);
    arena_free(&source->strings);
}
