#include "corpus/query.h"

#include "cascade/cascade.h"
#include "compile/load.h"
#include "io/stream.h"
#include "text/respell.h"

struct adoption {
    struct language *language;
    struct query *query;
};

static bool adopt(void *context, struct grammar *grammar, struct match_options *options,
                  struct error *error)
{
    const struct adoption *adoption = context;
    adoption->query->uses_dictionaries |= grammar_uses_dictionaries(grammar);
    return language_adopt(adoption->language, grammar, options, error);
}

static bool load_cascade(struct adoption *adoption, const char *path, struct error *error)
{
    const struct language *language = adoption->language;
    struct query *query = adoption->query;
    struct cascade_list list = {0};
    if (cascade_list_read(&list, path, &language->decoding, error) &&
        cascade_list_find_graphs(&list, path, language->folder, error)) {
        struct cascade_options options = {.lexicon = &language->lexicon,
                                          .compiling = language_compile_options(language),
                                          .match = query->options,
                                          .adopt = adopt,
                                          .context = adoption};
        query->cascade = cascade_load(&list, &options, error);
    }
    cascade_list_free(&list);
    return query->cascade != NULL;
}

static bool load_grammar(struct adoption *adoption, const struct query_options *options,
                         struct error *error)
{
    const struct language *language = adoption->language;
    struct query *query = adoption->query;
    struct compile_options compile = language_compile_options(language);
    if (options->path != NULL) {
        query->grammar = grammar_load(options->path, &compile, error);
    } else {
        struct layer layer = {0};
        query->grammar = grammar_compile_expression(respell(&layer, span_of(options->expression)),
                                                    &compile, error);
        layer_free(&layer);
    }
    if (query->grammar != NULL && adopt(adoption, query->grammar, &query->options, error)) {
        query->program =
            program_compile(query->grammar, &language->lexicon, &query->options, error);
    }
    return query->program != NULL;
}

static bool is_cascade(const char *path)
{
    struct span name = stream_plain_name(path);
    return span_is_in_any_case(span_from(name, name.size - MIN(name.size, strlen(".csc"))), ".csc");
}

struct query *query_load(struct language *language, const struct query_options *options,
                         struct error *error)
{
    struct query *query = memory_zeroed(1, sizeof *query);
    query->language = language;
    query->options = options->match;
    struct adoption adoption = {language, query};
    bool cascade = options->path != NULL && is_cascade(options->path);
    if (cascade ? !load_cascade(&adoption, options->path, error)
                : !load_grammar(&adoption, options, error)) {
        query_free(query);
        return NULL;
    }
    return query;
}

void query_free(struct query *query)
{
    if (query == NULL) {
        return;
    }
    if (query->cascade != NULL) {
        cascade_free(query->cascade);
    }
    program_free(query->program);
    grammar_free(query->grammar);
    free(query);
}
