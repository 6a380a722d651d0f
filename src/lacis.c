/* The public interface: a thin layer over the corpus pipeline. */
#pragma GCC visibility push(default)
#include "lacis.h"
#pragma GCC visibility pop

#include "base/limit.h"
#include "corpus/pipeline.h"

struct lacis_error {
    struct error inner;
};

struct lacis_language {
    struct language *inner;
    struct warnings warnings;
};

struct lacis_grammar {
    struct query *query;
};

struct lacis_cursor {
    const struct query *query;
    struct pipeline *files, *texts; /* each made when first needed */
    struct arena strings;
};

struct lacis_match {
    const struct occurrence *occurrence;
    struct arena *strings;
};

struct host_sink {
    lacis_match_handler *on_match;
    void *context;
    struct arena *strings;
};

enum {
    POLICY_FLAGS = LACIS_MATCH_SHORTEST | LACIS_MATCH_ALL,
    OUTPUT_FLAGS = LACIS_OUTPUTS_REPLACE | LACIS_OUTPUTS_IGNORE,
    KNOWN_FLAGS = POLICY_FLAGS | OUTPUT_FLAGS | LACIS_ONE_OUTPUT,
};

const char *lacis_version(void)
{
    return PACKAGE_VERSION;
}

static void hand_over(const struct error *failure, lacis_error **error)
{
    if (error != NULL) {
        *error = memory_zeroed(1, sizeof **error);
        (*error)->inner = *failure;
    }
}

enum lacis_error_kind lacis_error_kind(const lacis_error *error)
{
    switch (error->inner.kind) {
    case ERROR_SYSTEM:
        return LACIS_ERROR_SYSTEM;
    case ERROR_LIMIT:
        return LACIS_ERROR_LIMIT;
    case ERROR_UNSUPPORTED:
        return LACIS_ERROR_UNSUPPORTED;
    default:
        return LACIS_ERROR_INPUT;
    }
}

const char *lacis_error_message(const lacis_error *error)
{
    return error->inner.message;
}

void lacis_error_free(lacis_error *error)
{
    free(error);
}

lacis_language *lacis_language_open(const char *folder, lacis_warning_handler *on_warning,
                                    void *context, lacis_error **error)
{
    struct warnings warnings = {on_warning, context};
    struct language_options options = {.folder = folder, .decoding.warnings = warnings};
    struct error failure = {0};
    struct language *inner =
        limit_check_variable(&failure) ? language_open(&options, &failure) : NULL;
    /* Loading the dictionaries now leaves nothing to change once threads share the language. */
    if (inner == NULL || !language_load_dictionaries(inner, &failure)) {
        language_free(inner);
        hand_over(&failure, error);
        return NULL;
    }
    lacis_language *language = memory_zeroed(1, sizeof *language);
    *language = (lacis_language){inner, warnings};
    return language;
}

void lacis_language_free(lacis_language *language)
{
    if (language != NULL) {
        language_free(language->inner);
        free(language);
    }
}

static bool read_flags(unsigned flags, struct match_options *options, struct error *error)
{
    if ((flags & ~(unsigned)KNOWN_FLAGS) != 0 || (flags & POLICY_FLAGS) == POLICY_FLAGS ||
        (flags & OUTPUT_FLAGS) == OUTPUT_FLAGS) {
        return error_input(error, "the flags %#x are unknown, or contradict each other", flags);
    }
    options->policy = (flags & LACIS_MATCH_SHORTEST) != 0 ? MATCH_SHORTEST : MATCH_LONGEST;
    if ((flags & LACIS_MATCH_ALL) != 0) {
        options->policy = MATCH_ALL;
    }
    options->outputs = (flags & LACIS_OUTPUTS_REPLACE) != 0 ? OUTPUTS_REPLACE : OUTPUTS_MERGE;
    if ((flags & LACIS_OUTPUTS_IGNORE) != 0) {
        options->outputs = OUTPUTS_IGNORE;
    }
    options->one_output = (flags & LACIS_ONE_OUTPUT) != 0;
    options->wanted = WANT_TEXT | WANT_VARIABLES;
    return true;
}

static lacis_grammar *load(lacis_language *language, struct query_options options, unsigned flags,
                           lacis_error **error)
{
    options.match.warnings = language->warnings;
    struct error failure = {0};
    struct query *query = read_flags(flags, &options.match, &failure)
                              ? query_load(language->inner, &options, &failure)
                              : NULL;
    if (query == NULL) {
        hand_over(&failure, error);
        return NULL;
    }
    lacis_grammar *grammar = memory_zeroed(1, sizeof *grammar);
    grammar->query = query;
    return grammar;
}

lacis_grammar *lacis_grammar_load(lacis_language *language, const char *path, unsigned flags,
                                  lacis_error **error)
{
    return load(language, (struct query_options){.path = path}, flags, error);
}

lacis_grammar *lacis_grammar_from_expression(lacis_language *language, const char *expression,
                                             unsigned flags, lacis_error **error)
{
    return load(language, (struct query_options){.expression = expression}, flags, error);
}

void lacis_grammar_free(lacis_grammar *grammar)
{
    if (grammar != NULL) {
        query_free(grammar->query);
        free(grammar);
    }
}

lacis_cursor *lacis_cursor_new(const lacis_grammar *grammar)
{
    lacis_cursor *cursor = memory_zeroed(1, sizeof *cursor);
    cursor->query = grammar->query;
    return cursor;
}

void lacis_cursor_free(lacis_cursor *cursor)
{
    if (cursor != NULL) {
        pipeline_free(cursor->files);
        pipeline_free(cursor->texts);
        arena_free(&cursor->strings);
        free(cursor);
    }
}

static enum sink_reply deliver(void *context, const struct occurrence *occurrence,
                               struct error *error)
{
    (void)error;
    const struct host_sink *delivery = context;
    arena_reset(delivery->strings);
    lacis_match match = {occurrence, delivery->strings};
    return delivery->on_match(delivery->context, &match) ? SINK_GO_ON : SINK_ENOUGH;
}

static bool search(lacis_cursor *cursor, const struct input *input, struct host_sink delivery,
                   lacis_error **error)
{
    bool in_memory = input->text.data != NULL;
    struct pipeline **pipeline = in_memory ? &cursor->texts : &cursor->files;
    if (*pipeline == NULL) {
        struct pipeline_options options = {.source.decoding = cursor->query->language->decoding};
        if (in_memory) {
            options.source.format = SOURCE_TEXT;
        }
        *pipeline = pipeline_new(cursor->query, &options);
    }
    delivery.strings = &cursor->strings;
    struct sink sink = {.context = &delivery, .places = true, .accept = deliver};
    struct pipeline_totals totals = {0};
    struct error failure = {0};
    if (!pipeline_run(*pipeline, input, 1, &sink, &totals, &failure)) {
        hand_over(&failure, error);
        return false;
    }
    return true;
}

bool lacis_search_file(lacis_cursor *cursor, const char *path, lacis_match_handler *on_match,
                       void *context, lacis_error **error)
{
    struct input input = {.name = path, .relative = path};
    return search(cursor, &input, (struct host_sink){on_match, context, NULL}, error);
}

bool lacis_search_text(lacis_cursor *cursor, const char *text, size_t size,
                       lacis_match_handler *on_match, void *context, lacis_error **error)
{
    struct input input = {.name = "text", .relative = "text", .text = {size > 0 ? text : "", size}};
    return search(cursor, &input, (struct host_sink){on_match, context, NULL}, error);
}

static const char *terminated(const lacis_match *match, struct span text)
{
    return arena_copy(match->strings, text).data;
}

const char *lacis_match_text(const lacis_match *match)
{
    return terminated(match, match->occurrence->text);
}

uint64_t lacis_match_line(const lacis_match *match)
{
    return match->occurrence->start.line;
}

uint64_t lacis_match_start(const lacis_match *match)
{
    return match->occurrence->start.character;
}

uint64_t lacis_match_end(const lacis_match *match)
{
    return match->occurrence->end.character;
}

uint64_t lacis_match_start_byte(const lacis_match *match)
{
    return match->occurrence->start.byte;
}

uint64_t lacis_match_end_byte(const lacis_match *match)
{
    return match->occurrence->end.byte;
}

size_t lacis_match_output_count(const lacis_match *match)
{
    return match->occurrence->output_count;
}

const char *lacis_match_output(const lacis_match *match, size_t output)
{
    if (output >= match->occurrence->output_count) {
        return NULL;
    }
    return terminated(match, match->occurrence->outputs[output]->text);
}

const char *lacis_match_variable(const lacis_match *match, size_t output, const char *name)
{
    if (output >= match->occurrence->output_count) {
        return NULL;
    }
    const struct match *path = match->occurrence->outputs[output];
    for (uint32_t i = 0; i < path->variable_count; i++) {
        if (span_is(path->variables[i].name, name)) {
            return terminated(match, path->variables[i].value);
        }
    }
    return NULL;
}
