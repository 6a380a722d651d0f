/* The public interface: a thin layer over the corpus pipeline. */
#pragma GCC visibility push(default)
#include "lacis.h"
#pragma GCC visibility pop

#include "base/limit.h"
#include "corpus/indexing/indexed.h"
#include "corpus/pipeline.h"
#include "emit/report/report.h"
#include "emit/tagged/tagger.h"

struct lacis_error {
    struct error inner;
    bool cancelled;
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
    size_t width;
    lacis_progress_handler *on_progress;
    void *context;
    /* Of the current search. */
    uint64_t total;
    bool cancelled;
    struct arena strings;
    struct buffer tagged;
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
    NUMBER_FLAGS = LACIS_ONE_OUTPUT | LACIS_FOR_TAGGING,
    KNOWN_FLAGS = POLICY_FLAGS | OUTPUT_FLAGS | NUMBER_FLAGS,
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
    if (error->cancelled) {
        return LACIS_ERROR_CANCELLED;
    }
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

static struct language *open_language(const char *path, struct warnings warnings,
                                      struct error *error)
{
    if (path == NULL || !pages_recognise(path)) {
        return language_open(
            &(struct language_options){.folder = path, .decoding.warnings = warnings}, error);
    }
    struct index *index = index_open(path, error);
    if (index == NULL) {
        return NULL;
    }
    index->settings.language.decoding.warnings = warnings;
    struct language *language = language_open(&index->settings.language, error);
    index_close(index);
    return language;
}

lacis_language *lacis_language_open(const char *folder, lacis_warning_handler *on_warning,
                                    void *context, lacis_error **error)
{
    struct warnings warnings = {on_warning, context};
    struct error failure = {0};
    struct language *inner =
        limit_check_variable(&failure) ? open_language(folder, warnings, &failure) : NULL;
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
    options->one_output = (flags & NUMBER_FLAGS) != 0;
    options->wanted =
        WANT_TEXT | WANT_VARIABLES | ((flags & LACIS_FOR_TAGGING) != 0 ? WANT_PIECES : 0);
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
        buffer_free(&cursor->tagged);
        free(cursor);
    }
}

void lacis_cursor_set_progress(lacis_cursor *cursor, lacis_progress_handler *on_progress,
                               void *context)
{
    cursor->on_progress = on_progress;
    cursor->context = context;
}

void lacis_cursor_set_width(lacis_cursor *cursor, size_t characters)
{
    cursor->width = MIN(characters, REPORT_MOST_CONTEXT);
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

static bool report_progress(void *context, uint64_t done)
{
    lacis_cursor *cursor = context;
    cursor->cancelled =
        cursor->on_progress != NULL && !cursor->on_progress(cursor->context, done, cursor->total);
    return !cursor->cancelled;
}

static struct pipeline *pipeline_for(lacis_cursor *cursor, bool in_memory)
{
    struct pipeline **pipeline = in_memory ? &cursor->texts : &cursor->files;
    if (*pipeline == NULL) {
        struct pipeline_options options = {.source.decoding = cursor->query->language->decoding,
                                           .progress = {report_progress, cursor}};
        if (in_memory) {
            options.source.format = SOURCE_TEXT;
        }
        *pipeline = pipeline_new(cursor->query, &options);
    }
    return *pipeline;
}

/* Frees the inputs. */
static bool run(lacis_cursor *cursor, struct inputs *inputs, const struct sink *sink,
                lacis_error **error)
{
    const struct input *list = inputs->list.items;
    cursor->cancelled = false;
    cursor->total = 0;
    for (size_t i = 0; i < inputs->list.count; i++) {
        cursor->total += list[i].size;
    }
    struct pipeline *pipeline =
        pipeline_for(cursor, inputs->list.count > 0 && list[0].text.data != NULL);
    struct pipeline_totals totals = {0};
    struct error failure = {0};
    bool done = pipeline_run(pipeline, list, inputs->list.count, sink, &totals, &failure) &&
                (!cursor->cancelled || error_input(&failure, "the search was cancelled"));
    inputs_free(inputs);
    if (!done && error != NULL) {
        hand_over(&failure, error);
        (*error)->cancelled = cursor->cancelled;
    }
    return done;
}

static bool list_path(const lacis_cursor *cursor, const char *path, struct inputs *inputs,
                      lacis_error **error)
{
    const struct language *language = cursor->query->language;
    struct error failure = {0};
    *inputs = (struct inputs){0};
    if (!pages_recognise(path)) {
        inputs_add(inputs, path, "");
    } else if (!indexed_add(inputs, path, &language->decoding.warnings, &failure) ||
               !indexed_adopt(inputs, language, &failure)) {
        inputs_free(inputs);
        hand_over(&failure, error);
        return false;
    }
    return true;
}

static struct inputs inputs_of_text(const char *text, size_t size)
{
    struct inputs inputs = {0};
    struct span bytes = {size > 0 ? text : "", size};
    vector_push(&inputs.list,
                (struct input){.name = "text", .relative = "text", .size = size, .text = bytes});
    return inputs;
}

static bool search(lacis_cursor *cursor, struct inputs inputs, lacis_match_handler *on_match,
                   void *context, lacis_error **error)
{
    struct sink sink = {.context = &(struct host_sink){on_match, context, &cursor->strings},
                        .places = true,
                        .context_characters = cursor->width,
                        .accept = deliver};
    return run(cursor, &inputs, &sink, error);
}

bool lacis_search_file(lacis_cursor *cursor, const char *path, lacis_match_handler *on_match,
                       void *context, lacis_error **error)
{
    struct inputs inputs;
    return list_path(cursor, path, &inputs, error) &&
           search(cursor, inputs, on_match, context, error);
}

bool lacis_search_text(lacis_cursor *cursor, const char *text, size_t size,
                       lacis_match_handler *on_match, void *context, lacis_error **error)
{
    return search(cursor, inputs_of_text(text, size), on_match, context, error);
}

static const char *tag(lacis_cursor *cursor, struct inputs inputs, lacis_error **error)
{
    const struct match_options *match = &cursor->query->options;
    struct error failure = {0};
    if ((match->wanted & WANT_PIECES) == 0) {
        error_describe(&failure, ERROR_INPUT, "the grammar was loaded without LACIS_FOR_TAGGING");
        hand_over(&failure, error);
        inputs_free(&inputs);
        return NULL;
    }
    cursor->tagged.size = 0;
    struct tagger_options options = {.replace = match->outputs == OUTPUTS_REPLACE,
                                     .memory = &cursor->tagged,
                                     .several = inputs.has_folder};
    struct tagger tagger;
    (void)tagger_open(&tagger, &options, &failure); /* writing to memory cannot fail */
    struct sink sink = tagger_sink(&tagger);
    bool done = run(cursor, &inputs, &sink, error) && tagger_commit(&tagger, &failure);
    tagger_free(&tagger);
    return done ? buffer_string(&cursor->tagged) : NULL;
}

const char *lacis_tag_file(lacis_cursor *cursor, const char *path, lacis_error **error)
{
    struct inputs inputs;
    return list_path(cursor, path, &inputs, error) ? tag(cursor, inputs, error) : NULL;
}

const char *lacis_tag_text(lacis_cursor *cursor, const char *text, size_t size, lacis_error **error)
{
    return tag(cursor, inputs_of_text(text, size), error);
}

static const char *terminated(const lacis_match *match, struct span text)
{
    return arena_copy(match->strings, text).data;
}

const char *lacis_match_file(const lacis_match *match)
{
    return match->occurrence->document->name;
}

const char *lacis_match_left(const lacis_match *match)
{
    return terminated(match, match->occurrence->left);
}

const char *lacis_match_right(const lacis_match *match)
{
    return terminated(match, match->occurrence->right);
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

const char *lacis_match_variable_name(const lacis_match *match, size_t output, size_t rank)
{
    if (output >= match->occurrence->output_count) {
        return NULL;
    }
    const struct match *path = match->occurrence->outputs[output];
    return rank < path->variable_count ? terminated(match, path->variables[rank].name) : NULL;
}
