#include "unitex/dictionary/dico_graphs.h"

#include "io/path.h"
#include "language/dictionary_graph.h"
#include "lexicon/sort_entries.h"
#include "match/search_all.h"
#include "unitex/locate/lexicon.h"
#include "unitex/outputs.h"

struct dico_graphs {
    const struct tool_call *call;
    struct text_dictionary *text;
    bool started;
    struct vocabulary types;  /* the text's, but searchable */
    struct snt_lexicon known; /* the text's lines as far as these two sizes */
    size_t simple_listed, compound_listed;
    size_t given; /* how many morphological dictionaries came from --morpho; morpho.bin follows */
    bool exporting;
    struct buffer exported;
    struct compressor compressor;
    struct compressed compressed;
    /* Of the graph being applied: */
    const char *path;
    struct graph_switches switches;
    id_vector run;
    struct arena scratch;
};

struct dico_graphs *dico_graphs_new(const struct tool_call *call, struct text_dictionary *text)
{
    struct dico_graphs *graphs = memory_zeroed(1, sizeof *graphs);
    graphs->call = call;
    graphs->text = text;
    struct snt_lexicon *known = &graphs->known;
    known->words.alphabet = known->lexicon.alphabet = text->alphabet;
    known->lexicon.unknown_words = &known->unknown;
    vector_push(&known->lexicon.sources, (struct lexicon_source){.list = &known->words});
    return graphs;
}

void dico_graphs_free(struct dico_graphs *graphs)
{
    snt_lexicon_free(&graphs->known);
    vocabulary_free(&graphs->types);
    buffer_free(&graphs->exported);
    compressed_free(&graphs->compressed);
    compressor_free(&graphs->compressor);
    vector_free(&graphs->run);
    arena_free(&graphs->scratch);
    free(graphs);
}

static bool start(struct dico_graphs *graphs, struct error *error)
{
    const struct vocabulary *vocabulary = graphs->text->vocabulary;
    for (uint32_t type = 0; type < vocabulary_count(vocabulary); type++) {
        if (vocabulary_add(&graphs->types, vocabulary_text(vocabulary, type)) != type) {
            return error_input(error, "tokens.txt:%u: the token is listed twice", type + 2);
        }
    }
    size_t index = 0;
    for (const char *list; (list = arguments_next(&graphs->call->arguments, "morpho", &index));) {
        if (!snt_lexicon_add_morphology(&graphs->known, list, &graphs->call->decoding, error)) {
            return false;
        }
    }
    snt_lexicon_add_tags(&graphs->known, vocabulary);
    graphs->given = graphs->known.morphology.count;
    graphs->started = true;
    return true;
}

static void list_new_lines(struct dico_graphs *graphs, const struct buffer *lines, size_t *listed)
{
    struct span fresh =
        arena_copy(&graphs->known.words.arena, span_from(buffer_span(lines), *listed));
    word_list_add_lines(&graphs->known.words, fresh, "", &(struct warnings){0});
    *listed = lines->size;
}

/* Fills `run` with the tokens of a form. False if the text lacks one. */
static bool find_tokens(struct dico_graphs *graphs, struct span form)
{
    graphs->run.count = 0;
    while (form.size > 0) {
        size_t size = alphabet_word_size(graphs->text->alphabet, form);
        if (size == 0) {
            utf8_next(form, &size);
        }
        vector_push(&graphs->run, interner_find(&graphs->types.types, span_slice(form, 0, size)));
        if (vector_last(&graphs->run) == NONE) {
            return false;
        }
        form = span_from(form, size);
    }
    return true;
}

static void add_line(struct dico_graphs *graphs, struct span line)
{
    struct text_dictionary *text = graphs->text;
    struct entry entry;
    arena_reset(&graphs->scratch);
    const char *fault = entry_parse(line, &graphs->scratch, &entry);
    if (fault == NULL && !find_tokens(graphs, entry.form)) {
        fault = "the form is not in the text";
    }
    if (fault != NULL) {
        warnings_add(&graphs->call->decoding.warnings, "%s: skipped '%.*s': %s", graphs->path,
                     SPAN_ARGUMENTS(line), fault);
        return;
    }
    bool compound = alphabet_word_size(text->alphabet, entry.form) < entry.form.size;
    if (!text_dictionary_claim(text, (struct id_list){graphs->run.items, graphs->run.count},
                               compound, graphs->switches.priority)) {
        return;
    }
    struct buffer *lines = compound ? &text->compound : &text->simple;
    buffer_add(lines, line);
    buffer_add_byte(lines, '\n');
    if (graphs->switches.export != EXPORT_NEVER) {
        buffer_add(&graphs->exported, line);
        buffer_add_byte(&graphs->exported, '\n');
    }
}

static bool accept_outputs(void *context, const struct match *const *outputs, size_t count)
{
    struct dico_graphs *graphs = context;
    for (size_t i = 0; i < count; i++) {
        const struct match *match = outputs[i];
        if (span_starts_with(match->text, "/") && span_trim(match->text).size > 1) {
            struct tag_sequence sequence = {(uint32_t)match->start, (uint32_t)match->end,
                                            span_from(match->text, 1)};
            text_dictionary_add_sequence(graphs->text, sequence, graphs->switches.priority);
        } else {
            add_line(graphs, match->text);
        }
    }
    return true;
}

static bool search(struct dico_graphs *graphs, const struct grammar *grammar, struct error *error)
{
    const char *negation = arguments_value(&graphs->call->arguments, "negation_operator");
    struct match_options options = dictionary_graph_options(graphs->switches);
    options.minus_negates = negation != NULL && strchr("m-", negation[0]) != NULL;
    options.morphology = (const struct dictionary *const *)graphs->known.morphology.items;
    options.morphology_count = graphs->known.morphology.count;
    options.traits = &graphs->known.traits;
    options.memory = graphs->call->memory;
    struct program *program = program_compile(grammar, &graphs->known.lexicon, &options, error);
    struct whole_search whole = {.program = program,
                                 .vocabulary = &graphs->types,
                                 .tokens = graphs->text->tokens,
                                 .sink = {.accept = accept_outputs, .context = graphs},
                                 .threads = graphs->call->threads};
    bool done = program != NULL && search_all(&whole, error);
    program_free(program);
    return done;
}

static void catch_up(struct dico_graphs *graphs)
{
    const struct text_dictionary *text = graphs->text;
    struct snt_lexicon *known = &graphs->known;
    list_new_lines(graphs, &text->simple, &graphs->simple_listed);
    list_new_lines(graphs, &text->compound, &graphs->compound_listed);
    lexicon_collect_traits(&known->lexicon, &known->traits);
    for (size_t i = 0; i < known->morphology.count; i++) {
        dictionary_collect_traits(known->morphology.items[i], &known->traits);
    }
    interner_clear(&known->unknown);
    for (uint32_t type = 0; type < vocabulary_count(text->vocabulary); type++) {
        if (text_dictionary_lacks(text, type)) {
            interner_add(&known->unknown, vocabulary_text(text->vocabulary, type));
        }
    }
}

/* Sorts the exported lines, and compresses them. */
static bool compress_exported(struct dico_graphs *graphs, struct error *error)
{
    struct buffer sorted = {0};
    sort_entries(buffer_span(&graphs->exported), &(struct sort_order){0}, REPEATS_FACTORED,
                 &sorted);
    buffer_free(&graphs->exported);
    graphs->exported = sorted;
    compressed_free(&graphs->compressed);
    compressor_free(&graphs->compressor);
    graphs->compressor.semitic = arguments_has(&graphs->call->arguments, "semitic");
    struct lines lines = {.rest = buffer_span(&sorted)};
    for (struct span line; lines_next(&lines, &line);) {
        compressor_add_line(&graphs->compressor, line);
    }
    return compressor_finish(&graphs->compressor, BIN_FORMAT_V2, &graphs->compressed, error);
}

static bool export_now(struct dico_graphs *graphs, struct error *error)
{
    if (graphs->known.morphology.count > graphs->given) {
        dictionary_free(vector_pop(&graphs->known.morphology));
    }
    struct compressed *compressed = &graphs->compressed;
    struct dictionary *dictionary =
        compress_exported(graphs, error)
            ? dictionary_borrow("morpho.bin", buffer_span(&compressed->bin), compressed->inf.items,
                                compressed->inf.count, error)
            : NULL;
    if (dictionary != NULL) {
        vector_push(&graphs->known.morphology, dictionary);
    }
    return dictionary != NULL;
}

bool dico_graphs_apply(struct dico_graphs *graphs, const char *path, struct error *error)
{
    struct grammar *grammar = graphs->started || start(graphs, error)
                                  ? grammar_read_fst2(path, &graphs->call->decoding, error)
                                  : NULL;
    if (grammar == NULL) {
        return false;
    }
    graphs->path = path;
    graphs->switches = dictionary_graph_switches(path);
    graphs->exporting |= graphs->switches.export != EXPORT_NEVER;
    catch_up(graphs);
    bool done = search(graphs, grammar, error);
    grammar_free(grammar);
    return done && (graphs->switches.export != EXPORT_AT_ONCE || graphs->exported.size == 0 ||
                    export_now(graphs, error));
}

bool dico_graphs_write(struct dico_graphs *graphs, const char *folder, struct writer *entries,
                       struct bin_files *files, struct error *error)
{
    struct text_format format = graphs->call->format;
    if (graphs->exporting && !outputs_open_in(entries, folder, "morpho.dic", format, error)) {
        return false;
    }
    if (graphs->exported.size == 0) {
        return true;
    }
    char *path = path_join(span_of(folder), "morpho.bin");
    bool done = compress_exported(graphs, error) &&
                bin_files_write(files, &graphs->compressed, path, format, error);
    outputs_add_lines(entries, buffer_span(&graphs->exported));
    free(path);
    return done;
}
