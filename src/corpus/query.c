#include "corpus/query.h"

#include "cascade/cascade.h"
#include "compile/load.h"
#include "index/store/pages.h"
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

static bool append_cascade(struct cascade_list *list, const char *path,
                           const struct language *language, struct error *error)
{
    struct cascade_list own = {0};
    bool read = cascade_list_read(&own, path, &language->decoding, error) &&
                cascade_list_find_graphs(&own, path, language->folder, error);
    for (size_t i = 0; read && i < own.steps.count; i++) {
        struct cascade_step step = own.steps.items[i];
        step.reads_markup = i == 0 && list->steps.count > 0;
        cascade_list_add(list, span_of(step.path), step);
    }
    cascade_list_free(&own);
    return read;
}

static bool load_cascade(struct adoption *adoption, const struct query_options *wanted,
                         struct error *error)
{
    const struct language *language = adoption->language;
    struct query *query = adoption->query;
    struct cascade_list list = {0};
    bool read = append_cascade(&list, wanted->path, language, error);
    for (size_t i = 0; read && i < wanted->further_count; i++) {
        read = append_cascade(&list, wanted->further[i], language, error);
    }
    if (read) {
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

bool query_names_cascade(const char *path)
{
    struct span name = stream_plain_name(path);
    return span_is_in_any_case(span_from(name, name.size - MIN(name.size, strlen(".csc"))), ".csc");
}

struct query *query_load(struct language *language, const struct query_options *options,
                         struct error *error)
{
    if (options->path != NULL && pages_recognise(options->path)) {
        error_describe(error, ERROR_INPUT, "%s: an index, where a grammar or -e was expected",
                       options->path);
        return NULL;
    }
    struct query *query = memory_zeroed(1, sizeof *query);
    query->language = language;
    query->options = options->match;
    struct adoption adoption = {language, query};
    bool cascade = options->path != NULL && query_names_cascade(options->path);
    if (cascade ? !load_cascade(&adoption, options, error)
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
