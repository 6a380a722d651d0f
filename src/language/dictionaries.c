/* Loads a language's dictionaries. */
#include "io/path.h"
#include "io/stream.h"
#include "language/dictionary_graph.h"
#include "language/parts.h"
#include "lexicon/spellings.h"
#include "text/respell.h"

static const struct dictionary *open_compressed(struct language *language, const char *path,
                                                struct error *error)
{
    struct dictionary *dictionary = dictionary_open(path, &language->decoding, error);
    if (dictionary != NULL) {
        dictionary->respelt = language->lexicon.respelt;
        dictionary->decomposed = dictionary->respelt && spellings_are_decomposed(dictionary);
        vector_push(&language->parts->compressed, dictionary);
    }
    return dictionary;
}

static bool load_compressed(struct language *language, const char *path, enum priority priority,
                            struct error *error)
{
    const struct dictionary *dictionary = open_compressed(language, path, error);
    if (dictionary == NULL) {
        return false;
    }
    vector_push(&language->lexicon.sources,
                (struct lexicon_source){.dictionary = dictionary, .priority = priority});
    return true;
}

static bool load_lines(struct language *language, const char *path, enum priority priority,
                       struct error *error)
{
    struct file file;
    if (!file_read_text(&file, path, &language->decoding, error)) {
        return false;
    }
    if (file.content.size > INT32_MAX) {
        file_close(&file);
        return error_set(error, ERROR_LIMIT, "%s: over 2 GiB; compress it into a .bin", path);
    }
    struct layer layer = {0};
    struct span text = respell(&layer, file.content);
    if (text.data != file.content.data) {
        file_close(&file);
        file = (struct file){.content = text, .storage = layer.output};
        layer.output = (struct buffer){0};
    }
    layer_free(&layer);
    struct word_list *list = memory_zeroed(1, sizeof *list);
    list->alphabet = language->alphabet;
    list->by_character = language->lexicon.by_character;
    vector_push(&list->files, file);
    vector_push(&language->parts->lists, list);
    word_list_add_lines(list, text, path, &language->decoding.warnings);
    vector_push(&language->lexicon.sources,
                (struct lexicon_source){.list = list, .priority = priority});
    return list->entries.count > 0 || span_trim(text).size == 0 ||
           error_input(error, "%s: no line of it is a dictionary entry", path);
}

static bool load_graph(struct language *language, const char *path, const char *name,
                       struct error *error)
{
    struct grammar *grammar = language_read_grammar(language, path, error);
    if (grammar == NULL) {
        return false;
    }
    struct graph_switches switches = dictionary_graph_switches(name);
    struct language_graph *graph = memory_zeroed(1, sizeof *graph);
    *graph = (struct language_graph){.grammar = grammar,
                                     .options = dictionary_graph_options(switches),
                                     .priority = switches.priority,
                                     .sources_before = language->lexicon.sources.count};
    vector_push(&language->parts->graphs, graph);
    return true;
}

/* Loads the dictionary only if it has this priority. */
static bool load(struct language *language, const char *path, enum priority priority,
                 struct error *error)
{
    struct span plain = stream_plain_name(path);
    char *name = memory_copy(plain.data, plain.size);
    bool done = true;
    if (lexicon_priority_of(name) == priority) {
        if (path_has_extension(name, ".bin") || path_has_extension(name, ".bin2")) {
            done = load_compressed(language, path, priority, error);
        } else if (path_has_extension(name, ".fst2") || path_has_extension(name, ".grf")) {
            done = load_graph(language, path, name, error);
        } else {
            done = load_lines(language, path, priority, error);
        }
    }
    free(name);
    return done;
}

/* What follows a "." or a "+" in an output may be a trait of the entries that the graph makes. */
static void collect_graph_traits(const struct grammar *grammar, struct interner *traits)
{
    for (size_t i = 0; i < grammar->labels.count; i++) {
        struct span output = label_output(&grammar->labels.items[i]);
        for (size_t at; (at = span_find_unescaped(output, ".+")) < output.size;) {
            output = span_from(output, at + 1);
            interner_add(traits, span_slice(output, 0, span_find_unescaped(output, ".+:$}")));
        }
    }
}

static bool compile_graphs(struct language *language, struct error *error)
{
    struct language_parts *parts = language->parts;
    if (parts->graphs.count > 0) {
        lexicon_collect_traits(&language->lexicon, &parts->traits);
    }
    for (size_t i = 0; i < parts->graphs.count; i++) {
        collect_graph_traits(parts->graphs.items[i]->grammar, &parts->traits);
    }
    for (size_t i = 0; i < parts->graphs.count; i++) {
        struct language_graph *graph = parts->graphs.items[i];
        language_lend_dictionaries(language, &graph->options);
        language_check_morphology(language, graph->grammar);
        graph->program =
            program_compile(graph->grammar, &language->lexicon, &graph->options, error);
        if (graph->program == NULL) {
            return false;
        }
    }
    return true;
}

static bool was_added(const struct language *language, const char *path)
{
    struct path_list added = language->options.dictionaries;
    for (size_t i = 0; i < added.count; i++) {
        if (file_is_same(added.items[i], path)) {
            return true;
        }
    }
    return false;
}

/* A .bin that the user adds serves beside those that Config names, but not beside those that the
 * user names. */
static bool load_morphology(struct language *language, struct error *error)
{
    struct language_parts *parts = language->parts;
    for (size_t i = 0; i < parts->compressed.count; i++) {
        const struct dictionary *dictionary = parts->compressed.items[i];
        if (parts->listed_morphology.count == 0 ||
            (language->options.morphology.count == 0 && was_added(language, dictionary->path))) {
            vector_push(&parts->morphology, dictionary);
        }
    }
    for (size_t i = 0; i < parts->listed_morphology.count; i++) {
        const struct listed_dictionary *listed = &parts->listed_morphology.items[i];
        if (listed->missing ||
            (language->options.morphology.count == 0 && was_added(language, listed->path))) {
            continue;
        }
        const struct dictionary *dictionary = open_compressed(language, listed->path, error);
        if (dictionary == NULL) {
            return false;
        }
        vector_push(&parts->morphology, dictionary);
    }
    return true;
}

/* In the order that Unitex applies them, which decides what each graph sees. */
static bool load_all(struct language *language, struct error *error)
{
    if (!language_check_listed(language, error)) {
        return false;
    }
    for (enum priority priority = PRIORITY_HIGH; priority < PRIORITY_COUNT; priority++) {
        for (size_t i = 0; i < language->parts->listed.count; i++) {
            const struct listed_dictionary *listed = &language->parts->listed.items[i];
            if (!listed->missing && !load(language, listed->path, priority, error)) {
                return false;
            }
        }
    }
    return load_morphology(language, error) && compile_graphs(language, error);
}

/* A folder says there what its user must know of its dictionaries, such as that they are small. */
static bool pass_warning_on(const struct language *language, struct error *error)
{
    char *path = language_find(language, "Dela/warning.txt");
    struct file file = {0};
    bool done = path == NULL || file_read_text(&file, path, &language->decoding, error);
    if (span_trim(file.content).size > 0) {
        warnings_add(&language->decoding.warnings, "%.*s", SPAN_ARGUMENTS(span_trim(file.content)));
    }
    file_close(&file);
    free(path);
    return done;
}

bool language_load_dictionaries(struct language *language, struct error *error)
{
    struct language_parts *parts = language->parts;
    if (!parts->loaded && parts->failure.kind == ERROR_NONE) {
        parts->loaded =
            load_all(language, &parts->failure) && pass_warning_on(language, &parts->failure);
    }
    if (!parts->loaded) {
        *error = parts->failure;
    }
    return parts->loaded;
}

void language_lend_dictionaries(const struct language *language, struct match_options *options)
{
    const struct language_parts *parts = language->parts;
    options->morphology = parts->morphology.items;
    options->morphology_count = parts->morphology.count;
    options->traits_have_morphology = parts->listed_morphology.count == 0;
    options->traits = parts->graphs.count > 0 ? &parts->traits : NULL;
}

bool language_has_graphs(const struct language *language)
{
    return language->parts->loaded && language->parts->graphs.count > 0;
}

void language_free_dictionaries(struct language_parts *parts)
{
    dictionary_listing_free(&parts->listed);
    dictionary_listing_free(&parts->listed_morphology);
    for (size_t i = 0; i < parts->compressed.count; i++) {
        dictionary_free((struct dictionary *)parts->compressed.items[i]);
    }
    for (size_t i = 0; i < parts->lists.count; i++) {
        word_list_free(parts->lists.items[i]);
        free(parts->lists.items[i]);
    }
    for (size_t i = 0; i < parts->graphs.count; i++) {
        program_free(parts->graphs.items[i]->program);
        grammar_free(parts->graphs.items[i]->grammar);
        free(parts->graphs.items[i]);
    }
    vector_free(&parts->graphs);
    interner_free(&parts->traits);
    vector_free(&parts->morphology);
    vector_free(&parts->compressed);
    vector_free(&parts->lists);
}
