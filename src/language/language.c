#include "document/annotation.h"
#include "language/advice/advice.h"
#include "language/parts.h"
#include "language/whole_words.h"
#include "text/accents.h"
#include "text/respell.h"

static const struct {
    const char *name;
    enum output_policy outputs;
} preprocessing[PREPROCESSING_COUNT] = {
    {"Graphs/Preprocessing/Sentence/Sentence", OUTPUTS_MERGE},
    {"Graphs/Preprocessing/Replace/Replace", OUTPUTS_REPLACE},
};

static void language_respell_grammar(struct grammar *grammar)
{
    struct layer layer = {0};
    struct buffer line = {0};
    for (size_t i = 0; i < grammar->labels.count; i++) {
        struct label *label = &grammar->labels.items[i];
        struct span old = span_slice(label->line, 0, label->filter_end);
        struct span spelt = respell(&layer, old);
        if (spelt.data != old.data) {
            line.size = 0;
            buffer_add(&line, spelt);
            buffer_add_string(&line, spelt.size == 1 ? "<E>" : "");
            buffer_add(&line, span_from(label->line, label->filter_end));
            *label = label_parse(arena_copy(&grammar->strings, buffer_span(&line)));
        }
    }
    buffer_free(&line);
    layer_free(&layer);
}

struct compile_options language_compile_options(const struct language *language)
{
    return (struct compile_options){.alphabet = language->alphabet,
                                    .decoding = language->decoding,
                                    .repository = language->parts->repository,
                                    .named_repositories = language->options.named_repositories,
                                    .char_by_char = language->lexicon.by_character,
                                    .respelt = language->lexicon.respelt};
}

struct grammar *language_read_grammar(const struct language *language, const char *path,
                                      struct error *error)
{
    struct compile_options options = language_compile_options(language);
    struct grammar *grammar = grammar_load(path, &options, error);
    if (grammar != NULL) {
        language_respell_grammar(grammar);
    }
    return grammar;
}

static bool read_alphabet(struct language *language, struct error *error)
{
    char *path = language_find(language, "Alphabet.txt");
    if (path == NULL) {
        return error_input(error, "%s: not a language folder: it has no Alphabet.txt",
                           language->folder);
    }
    language->alphabet = alphabet_read(path, &language->decoding, error);
    language->lexicon.alphabet = language->parts->bare.alphabet = language->alphabet;
    free(path);
    if (language->alphabet != NULL && language->options.ignore_accents) {
        accents_ignore(language->alphabet);
    }
    return language->alphabet != NULL;
}

static bool read_rules(struct language *language, struct error *error)
{
    struct normaliser *normaliser =
        normaliser_new(&(struct normal_options){.spacing = SPACING_RUNS, .is_tag = entry_is_tag});
    language->parts->normaliser = normaliser;
    char *path = language_find(language, "Norm.txt");
    bool done = path == NULL || normaliser_read_rules(normaliser, path, &language->decoding, error);
    free(path);
    return done;
}

/* The source comes first, as in Unitex's IDE: several folders ship a stale .fst2. */
static char *find_graph(const struct language *language, const char *name)
{
    static const char *const extensions[] = {".grf", ".fst2"};
    char *path = NULL;
    for (size_t i = 0; i < COUNT_OF(extensions) && path == NULL; i++) {
        char *file = memory_format("%s%s", name, extensions[i]);
        path = language_find(language, file);
        free(file);
    }
    return path;
}

/* An old compiler wrote an empty output as "<E>", which would end up in the text. */
static void drop_empty_outputs(struct grammar *grammar)
{
    for (size_t i = 0; i < grammar->labels.count; i++) {
        struct label *label = &grammar->labels.items[i];
        if (span_is(label_output(label), "<E>")) {
            label->line.size = label->filter_end;
        }
    }
}

static bool read_graph(struct language *language, enum preprocessing step, struct error *error)
{
    struct language_parts *parts = language->parts;
    char *path = find_graph(language, preprocessing[step].name);
    if (path == NULL) {
        return true;
    }
    parts->grammars[step] = language_read_grammar(language, path, error);
    free(path);
    if (parts->grammars[step] == NULL) {
        return false;
    }
    drop_empty_outputs(parts->grammars[step]);
    parts->options[step] = (struct match_options){.outputs = preprocessing[step].outputs,
                                                  .start_on_space = parts->start_on_space,
                                                  .rewriting = true};
    parts->programs[step] =
        program_compile(parts->grammars[step], &parts->bare, &parts->options[step], error);
    return parts->programs[step] != NULL;
}

struct language *language_open_for_compiling(const struct language_options *options,
                                             struct error *error)
{
    struct language *language = memory_zeroed(1, sizeof *language);
    struct language_parts *parts = language->parts = memory_zeroed(1, sizeof *parts);
    pthread_mutex_init(&parts->speller_lock, NULL);
    struct language_options given = *options;
    const char *variable = getenv("LACIS_UNITEX");
    if (given.unitex == NULL && variable != NULL && variable[0] != '\0') {
        given.unitex = variable;
    }
    language->options = language_options_copy(&given, &parts->strings);
    language->decoding = language->options.decoding;
    language->decoding.compose = language->lexicon.respelt = true;
    if (!language_locate(language, error) || !read_alphabet(language, error) ||
        !language_read_config(language, error)) {
        language_free(language);
        return NULL;
    }
    return language;
}

/* The replace graph and the dictionaries would give entries that the corpus does not. */
static bool read_annotation_codes(struct language *language, struct error *error)
{
    const struct language_options *options = &language->options;
    if (options->dehyphenate || options->dictionaries.count + options->morphology.count > 0) {
        return error_input(error, "--annotations consults no dictionary, so it cannot go with %s",
                           options->dehyphenate ? "--dehyphenate" : "--dict");
    }
    struct language_parts *parts = language->parts;
    char *path = language_find(language, "Annotations.tsv");
    struct file file = {0};
    bool done = path == NULL || (file_read_text(&file, path, &language->decoding, error) &&
                                 annotator_check_table(file.content, path, error));
    parts->codes = path != NULL ? arena_copy(&parts->strings, file.content).data : NULL;
    annotator_collect_traits(parts->codes, &parts->traits);
    parts->loaded = true;
    file_close(&file);
    free(path);
    return done;
}

static bool read_entries(struct language *language, struct error *error)
{
    if (language->options.annotations) {
        return read_annotation_codes(language, error);
    }
    return read_graph(language, PREPROCESSING_REPLACE, error) &&
           language_list_dictionaries(language, error) &&
           (!language->options.dehyphenate || language_load_dictionaries(language, error));
}

void language_lend_to_source(const struct language *language, struct source_options *options)
{
    options->decoding = language->decoding;
    options->annotations = language->options.annotations;
    options->codes = language->parts->codes;
}

struct language *language_open(const struct language_options *options, struct error *error)
{
    struct language *language = language_open_for_compiling(options, error);
    if (language == NULL || !read_rules(language, error) ||
        !read_graph(language, PREPROCESSING_SENTENCE, error) || !read_entries(language, error)) {
        language_free(language);
        return NULL;
    }
    return language;
}

bool language_grammar_asks_unknown(const struct grammar *grammar)
{
    for (size_t i = 0; i < grammar->labels.count; i++) {
        if (grammar->labels.items[i].kind == LABEL_DIC && grammar->labels.items[i].negated) {
            return true;
        }
    }
    return false;
}

bool language_asks_unknown(const struct language *language)
{
    return language->parts->asks_unknown;
}

bool language_adopt(struct language *language, struct grammar *grammar,
                    struct match_options *options, struct error *error)
{
    language_respell_grammar(grammar);
    options->start_on_space = language->parts->start_on_space;
    if (grammar_uses_dictionaries(grammar) || (options->wanted & WANT_LEMMAS) != 0) {
        if (!language_load_dictionaries(language, error)) {
            return false;
        }
        language_lend_dictionaries(language, options);
        options->traits =
            language->options.annotations ? &language->parts->traits : options->traits;
        language_check_morphology(language, grammar);
        if (language_grammar_asks_unknown(grammar)) {
            language->parts->asks_unknown = true;
        }
    }
    advise_on_grammar(language, grammar, ADVICE_BRIEF, &options->warnings);
    return !language->options.annotations || whole_words_add(grammar, language->alphabet, error);
}

void language_free(struct language *language)
{
    if (language == NULL) {
        return;
    }
    struct language_parts *parts = language->parts;
    for (size_t step = 0; step < PREPROCESSING_COUNT; step++) {
        program_free(parts->programs[step]);
        grammar_free(parts->grammars[step]);
    }
    language_free_dictionaries(parts);
    language_free(parts->speller);
    pthread_mutex_destroy(&parts->speller_lock);
    normaliser_free(parts->normaliser);
    arena_free(&parts->strings);
    free(parts->name);
    free(parts->repository);
    free(parts);
    lexicon_free(&language->lexicon);
    alphabet_free(language->alphabet);
    free(language->folder);
    free(language);
}
