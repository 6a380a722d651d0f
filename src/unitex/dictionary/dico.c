#include "io/path.h"
#include "lexicon/inf.h"
#include "unitex/dictionary/dico_graphs.h"
#include "unitex/files/snt.h"
#include "unitex/outputs.h"

#include <stdio.h>

static const struct flag flags[] = {
    {'t', "text", "FILE", "the .snt text, which Tokenize has read", NULL},
    {'a', "alphabet", "FILE", "the letters; without it, Unicode's", NULL},
    {'m', "morpho", "DICTIONARIES", "the .bin files of morphological mode, parted by ';'", NULL},
    {'g', "negation_operator", "tilde|minus|~|-", "the sign that negates a code in a mask", NULL},
    {'s', "semitic", NULL, "compress morpho.bin in the way that suits Semitic languages", NULL},
    {'r', "raw", "[FILE]", "only look the text's first line up, and write its entries", NULL},
    {'K', "korean", NULL, "the text is Korean", "Korean mode"},
    {'u', "arabic_rules", "FILE", "rules of Arabic typography", "Arabic typographic rules"},
    {0},
};

/* An operand. A graph has no dictionary. */
struct dico_source {
    const char *path;
    enum priority priority;
    struct dictionary *dictionary;
};

struct dico {
    const struct tool_call *call;
    const char *text_path;
    struct alphabet *alphabet;
    VECTOR(struct dico_source) sources; /* in the order that they apply */
    size_t missing;
};

/* Unitex goes on without an operand that it cannot open, or that is of another kind. */
static bool open_source(struct dico *dico, struct dico_source source, struct error *error)
{
    const struct decoding *decoding = &dico->call->decoding;
    struct span extension = path_extension(source.path);
    if (span_is(extension, ".bin") || span_is(extension, ".bin2")) {
        source.dictionary = dictionary_open(source.path, decoding, error);
        if (source.dictionary == NULL && error->kind != ERROR_SYSTEM) {
            return false;
        }
        if (source.dictionary == NULL) {
            warnings_add(&decoding->warnings, "%s; going on without it", error->message);
            dico->missing++;
            return true;
        }
    } else if (!span_is(extension, ".fst2")) {
        warnings_add(&decoding->warnings,
                     "%s: skipped: expected a .bin, a .bin2 or a .fst2; Compress makes a .bin",
                     source.path);
        return true;
    } else if (tool_unless_missing(dico->call, source.path) == NULL) {
        dico->missing++;
        return true;
    }
    vector_push(&dico->sources, source);
    return true;
}

static bool open_sources(struct dico *dico, struct error *error)
{
    const struct arguments *arguments = &dico->call->arguments;
    for (enum priority priority = 0; priority < PRIORITY_COUNT; priority++) {
        for (size_t i = 0; i < arguments->operands.count; i++) {
            const char *path = arguments->operands.items[i];
            if (lexicon_priority_of(path) == priority &&
                !open_source(dico, (struct dico_source){path, priority, NULL}, error)) {
                return false;
            }
        }
    }
    return true;
}

/* Every dictionary answers, whatever its priority. */
static bool add_raw_entries(const struct dico *dico, struct span form, struct buffer *out,
                            struct error *error)
{
    struct lookup lookup = {.alphabet = dico->alphabet};
    for (size_t i = 0; i < dico->sources.count; i++) {
        const struct dico_source *source = &dico->sources.items[i];
        if (source->dictionary == NULL) {
            warnings_add(&dico->call->decoding.warnings, "%s: skipped: --raw applies no graph",
                         source->path);
            continue;
        }
        lookup.hits.count = 0;
        lookup_forms(&lookup, source->dictionary, form, false);
        for (size_t hit = 0; hit < lookup.hits.count; hit++) {
            if (!inf_add_entries(out, lookup.hits.items[hit].form, lookup.hits.items[hit].line)) {
                lookup.damaged = source->dictionary;
            }
        }
    }
    bool sound = lookup_check(&lookup, error);
    lookup_free(&lookup);
    return sound;
}

static bool apply_raw(const struct dico *dico, const char *output, struct error *error)
{
    bool to_file = output[0] != '\0';
    struct file file;
    if (!file_read_text(&file, dico->text_path, &dico->call->decoding, error)) {
        return false;
    }
    struct span form = {0};
    lines_next(&(struct lines){.rest = file.content}, &form);
    struct buffer entries = {0};
    struct writer out = {0};
    bool done = (form.size > 0 || error_input(error, "%s:1: the line is empty", dico->text_path)) &&
                add_raw_entries(dico, form, &entries, error) &&
                writer_open(&out, to_file ? output : NULL,
                            to_file ? dico->call->format : (struct text_format){0}, error);
    if (done) {
        outputs_add_lines(&out, buffer_span(&entries));
        done = writer_commit(&out, error);
    }
    buffer_free(&entries);
    file_close(&file);
    return done;
}

static bool apply_sources(const struct dico *dico, struct text_dictionary *text,
                          struct dico_graphs *graphs, struct error *error)
{
    printf("Initializing...\nCounting tokens...\n");
    struct text_lookup text_lookup = {.lookup.alphabet = dico->alphabet};
    for (size_t i = 0; i < dico->sources.count; i++) {
        if (dico->sources.items[i].dictionary != NULL) {
            text_lookup_add(&text_lookup, dico->sources.items[i].dictionary);
        }
    }
    bool done = text_lookup_run(&text_lookup, text->vocabulary, text->tokens, error);
    for (size_t i = 0, text_lookuped = 0; done && i < dico->sources.count; i++) {
        const struct dico_source *source = &dico->sources.items[i];
        if (source->dictionary == NULL) {
            printf("Applying grammar %s...\n", source->path);
            done = dico_graphs_apply(graphs, source->path, error);
        } else {
            printf("Applying dico  %s...\n", source->path);
            printf("Looking for simple words...\nLooking for compound words...\n\n");
            done = text_dictionary_add_findings(
                text, &text_lookup.dictionaries.items[text_lookuped++], source->priority, error);
        }
    }
    text_lookup_free(&text_lookup);
    return done;
}

/* Locate would read what an earlier run exported. */
static bool remove_stale(const char *folder, const char *name, bool stale, struct error *error)
{
    char *path = path_join(span_of(folder), name);
    bool done = !stale || !file_exists(path) || remove(path) == 0 || error_system(error, path);
    free(path);
    return done;
}

static bool write_results(const struct dico *dico, const char *folder, struct text_dictionary *text,
                          struct dico_graphs *graphs, struct error *error)
{
    printf("Sorting and saving tag sequences...\nSaving unknown words...\n");
    struct writer files[TEXT_DICTIONARY_FILES] = {0};
    struct writer exported = {0};
    struct bin_files morpho = {0};
    struct writer *writers[TEXT_DICTIONARY_FILES + 3] = {&exported, &morpho.bin, &morpho.inf};
    for (size_t i = 0; i < TEXT_DICTIONARY_FILES; i++) {
        writers[COUNT_OF(writers) - 1 - i] = &files[i];
    }
    bool done = text_dictionary_write(text, folder, dico->call->format, files, error) &&
                dico_graphs_write(graphs, folder, &exported, &morpho, error);
    bool no_entries = exported.path == NULL;
    bool no_automaton = morpho.bin.path == NULL;
    return outputs_end_agreeing(writers, COUNT_OF(writers), done, error) &&
           remove_stale(folder, "morpho.dic", no_entries, error) &&
           remove_stale(folder, "morpho.bin", no_automaton, error) &&
           remove_stale(folder, "morpho.inf", no_automaton, error);
}

static bool apply_to_tokens(const struct dico *dico, struct error *error)
{
    char *folder = snt_folder_of(dico->text_path);
    struct snt_text snt;
    bool done = snt_text_read(&snt, folder, &dico->call->decoding, error);
    struct text_dictionary text =
        text_dictionary_start(dico->alphabet, &snt.vocabulary, snt.tokens);
    struct dico_graphs *graphs = dico_graphs_new(dico->call, &text);
    done = done && apply_sources(dico, &text, graphs, error) &&
           write_results(dico, folder, &text, graphs, error);
    if (done) {
        printf("Done.\n");
    }
    dico_graphs_free(graphs);
    text_dictionary_free(&text);
    snt_text_close(&snt);
    free(folder);
    return done;
}

static bool run(const struct tool_call *call, struct error *error)
{
    struct dico dico = {.call = call};
    if (!tool_require(call, "text", &dico.text_path, error)) {
        return false;
    }
    const char *raw = arguments_value(&call->arguments, "raw");
    dico.alphabet =
        alphabet_read(arguments_value(&call->arguments, "alphabet"), &call->decoding, error);
    bool done = dico.alphabet != NULL && open_sources(&dico, error) &&
                (raw != NULL ? apply_raw(&dico, raw, error) : apply_to_tokens(&dico, error));
    if (done && raw == NULL && dico.missing > 0) {
        done = error_input(error, "the results were written without %zu of the %zu dictionaries",
                           dico.missing, call->arguments.operands.count);
    }
    for (size_t i = 0; i < dico.sources.count; i++) {
        dictionary_free(dico.sources.items[i].dictionary);
    }
    vector_free(&dico.sources);
    alphabet_free(dico.alphabet);
    return done;
}

const struct tool dico_tool = {
    .syntax = {.name = "Dico",
               .operands = "DICTIONARY...",
               .summary = "Apply dictionaries and dictionary graphs to a text",
               .details =
                   "A name that ends in - applies first and one that ends in + last; a word "
                   "takes its entries from the first of the three ranks that has any. Before "
                   "that mark, the name of a .fst2 may end in - and then r (replace), b or z "
                   "(also put the entries in morpho.bin, at the end or at once), and a, l or "
                   "s (all, longest or shortest matches), in this order.",
               .tables = {flags, tool_flags},
               .abbreviations = true},
    .fewest_operands = 1,
    .most_operands = SIZE_MAX,
    .run = run,
};
