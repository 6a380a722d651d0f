#include "compile/load.h"

#include "base/utf8.h"
#include "compile/compiler.h"
#include "compile/expression.h"
#include "compile/rules/cfg.h"
#include "io/path.h"

struct grammar *grammar_compile_graph(const char *path, const struct compile_options *options,
                                      struct error *error)
{
    struct grf grf;
    if (!grf_read(&grf, path, &options->decoding, error)) {
        return NULL;
    }
    struct grammar *grammar = compiler_run(&grf, path, options, error);
    grf_free(&grf);
    return grammar;
}

struct grammar *grammar_compile_text(struct span text, const char *path,
                                     const struct compile_options *options, struct error *error)
{
    struct grf grf;
    if (!grf_parse(&grf, text, path, error)) {
        return NULL;
    }
    struct grammar *grammar = compiler_run(&grf, path, options, error);
    grf_free(&grf);
    return grammar;
}

struct grammar *grammar_compile_expression(struct span expression,
                                           const struct compile_options *options,
                                           struct error *error)
{
    /* Not left to the parser: Reg2Grf gives it a decoded file, which may hold lone surrogates. */
    size_t valid = utf8_valid_size(expression);
    if (valid < expression.size) {
        error_input(error, "character %zu of the expression: it is not in UTF-8",
                    utf8_count(span_slice(expression, 0, valid)) + 1);
        return NULL;
    }
    struct grf grf;
    if (!expression_parse(&grf, expression, error)) {
        return NULL;
    }
    struct grammar *grammar = compiler_run(&grf, "expression", options, error);
    grf_free(&grf);
    return grammar;
}

/* A graph starts with "#", and no form of .fst2 does. */
static bool starts_as_graph(struct span bytes)
{
    enum encoding encoding = ENCODING_UTF8;
    size_t at = encoding_detect(bytes, &encoding);
    at += encoding == ENCODING_UTF16BE;
    return at < bytes.size && bytes.data[at] == '#';
}

static bool starts_as_rules(struct span bytes)
{
    struct span line = span_take_field(&bytes, '\n');
    return span_contains(line, SPAN(" -> "));
}

static struct grammar *load_bytes(struct span bytes, const char *path,
                                  const struct compile_options *options, struct error *error)
{
    bool rules = path_has_extension(path, ".cfg");
    if (!rules && !path_has_extension(path, ".grf") && !starts_as_graph(bytes)) {
        struct grammar *decoded = grammar_decode_fst2(bytes, path, &options->decoding, error);
        if (decoded == NULL && starts_as_rules(bytes)) {
            error_describe(error, ERROR_INPUT, "%s: a file of rules needs a name that ends in .cfg",
                           path);
        }
        return decoded;
    }
    struct buffer storage = {0};
    struct span text = {0};
    struct grammar *grammar = NULL;
    if (encoding_decode(bytes, path, &options->decoding, &storage, &text, error)) {
        struct cfg_options markup = {.alphabet = options->alphabet,
                                     .by_character = options->char_by_char,
                                     .markup = true,
                                     .undefined =
                                         options->strict ? NULL : &options->decoding.warnings};
        grammar = rules ? cfg_compile(text, path, &markup, error)
                        : grammar_compile_text(text, path, options, error);
    }
    buffer_free(&storage);
    return grammar;
}

struct grammar *grammar_load(const char *path, const struct compile_options *options,
                             struct error *error)
{
    static const char *const other_kinds[][2] = {
        {".dep", "only lacis parse takes this kind of grammar"},
        {".rcg", "only lacis parse takes this kind of grammar"},
        {".tag", "only lacis parse takes this kind of grammar"},
        {".conllu", "only lacis parse takes this kind of grammar"},
        {".csc", "this is a cascade; name one of its graphs"},
    };
    for (size_t i = 0; i < COUNT_OF(other_kinds); i++) {
        if (path_has_extension(path, other_kinds[i][0])) {
            error_describe(error, ERROR_INPUT, "%s: %s", path, other_kinds[i][1]);
            return NULL;
        }
    }
    struct file file;
    if (!file_read_bytes(&file, path, options->decoding.expansion, error)) {
        return NULL;
    }
    struct grammar *grammar = load_bytes(file.content, path, options, error);
    file_close(&file);
    return grammar;
}
