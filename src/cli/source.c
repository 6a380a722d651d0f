#include "cli/source.h"

#include "io/path.h"

const struct flag source_flags[] = {
    {0, "repository", "DIR",
     "where ::graph is kept (default: the language's Graphs); NAME=DIR, which may be repeated, is "
     "for ::$NAME:graph",
     NULL},
    {0, "strict", NULL, "a box's spaces, and its lack of them, must be in the text", NULL},
    {0},
};

const struct flag source_alphabet_flags[] = {
    {'l', "lang", "DIR",
     "the language whose alphabet cuts boxes into words (default: $LACIS_LANG, or else "
     "Unicode's letters)",
     NULL},
    {0, "encoding", "NAME", "the encoding of files that are not Unicode", NULL},
    {0},
};

void source_start(struct source *source, const struct arguments *arguments, const char *language)
{
    *source = (struct source){0};
    source->options.decoding.warnings = command_warnings;
    source->options.strict = arguments_has(arguments, "strict");
    if (language != NULL) {
        source->options.repository = source->repository = path_join(span_of(language), "Graphs");
    }
    size_t index = 0;
    for (const char *value; (value = arguments_next(arguments, "repository", &index)) != NULL;) {
        if (value[strcspn(value, "=/")] == '=') {
            buffer_format(&source->named_repositories, "%s;", value);
        } else {
            source->options.repository = value;
        }
    }
    source->options.named_repositories = buffer_string(&source->named_repositories);
}

bool source_open(struct source *source, const struct arguments *arguments, struct error *error)
{
    const char *folder = arguments_value(arguments, "lang");
    folder = folder != NULL ? folder : getenv("LACIS_LANG");
    folder = folder != NULL && folder[0] != '\0' ? folder : NULL;
    source_start(source, arguments, folder);
    const char *encoding = arguments_value(arguments, "encoding");
    if (encoding != NULL && !encoding_is_known(encoding)) {
        return error_input(error, "--encoding: unknown encoding '%s'", encoding);
    }
    source->options.decoding.encoding = encoding;
    source->options.decoding.compose = true;
    if (folder == NULL) {
        return true;
    }
    char *path = path_join(span_of(folder), "Alphabet.txt");
    source->options.alphabet = source->alphabet =
        alphabet_read(path, &source->options.decoding, error);
    free(path);
    return source->alphabet != NULL;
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

bool source_save(struct grammar *grammar, const char *path, struct error *error)
{
    bool saved =
        grammar != NULL && grammar_write_fst2(grammar, path, (struct text_format){0}, error);
    grammar_free(grammar);
    return saved;
}

void source_close(struct source *source)
{
    alphabet_free(source->alphabet);
    free(source->repository);
    buffer_free(&source->named_repositories);
}
