#include "compile/load.h"

#include "base/path.h"
#include "compile/compiler.h"
#include "compile/expression.h"

#include <strings.h>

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

struct grammar *grammar_load(const char *path, const struct compile_options *options,
                             struct error *error)
{
    struct file file;
    if (!file_read_bytes(&file, path, error)) {
        return NULL;
    }
    struct grammar *grammar = NULL;
    if (strcasecmp(path_extension(path).data, ".grf") == 0 || starts_as_graph(file.content)) {
        struct grf grf;
        if (grf_decode(&grf, file.content, path, &options->decoding, error)) {
            grammar = compiler_run(&grf, path, options, error);
            grf_free(&grf);
        }
    } else {
        grammar = grammar_decode_fst2(file.content, path, &options->decoding, error);
    }
    file_close(&file);
    return grammar;
}
