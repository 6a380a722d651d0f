/* Locate: applies a grammar to a tokenised text, and writes the index of its matches. */
#include "io/path.h"
#include "match/program/entry_needs.h"
#include "match/search_all.h"
#include "unitex/files/snt.h"
#include "unitex/locate/flags.h"
#include "unitex/locate/index.h"
#include "unitex/locate/lexicon.h"
#include "unitex/tool.h"

#include <stdio.h>

struct locate {
    const struct tool_call *call;
    char *folder;
    const char *results; /* the folder that they go to */
    struct alphabet *alphabet;
    struct grammar *grammar;
    struct snt_text text;
    struct entry_needs entry_needs;
    struct snt_lexicon lexicon;
    variable_vector injected;
    struct match_options options;
    struct program *program;
};

static bool read_options(struct locate *locate, struct error *error)
{
    const struct tool_call *call = locate->call;
    if (!locate_flags_read(&call->arguments, &locate->injected, &locate->options, error)) {
        return false;
    }
    locate->options.wanted = WANT_TEXT | WANT_TRACE;
    locate->options.empty_matches = true;
    locate->options.memory = call->memory;
    locate->options.warnings = call->decoding.warnings;
    locate->options.absent_codes = call->notes;
    locate->lexicon.lexicon.by_character =
        arguments_last_of(&call->arguments, "word_by_word|char_by_char", 0) == 1;
    return true;
}

static bool read_dictionaries(struct locate *locate, struct error *error)
{
    const struct tool_call *call = locate->call;
    struct snt_lexicon *lexicon = &locate->lexicon;
    lexicon->lexicon.alphabet = locate->alphabet;
    char *own = path_join(span_of(locate->results), "morpho.bin");
    bool read =
        !file_exists(own) || snt_lexicon_add_morphology(lexicon, own, &call->decoding, error);
    free(own);
    size_t index = 0;
    for (const char *paths; read && (paths = arguments_next(&call->arguments, "morpho", &index));) {
        read = snt_lexicon_add_morphology(lexicon, paths, &call->decoding, error);
    }
    locate->options.morphology = (const struct dictionary *const *)lexicon->morphology.items;
    locate->options.morphology_count = lexicon->morphology.count;
    locate->options.traits = &lexicon->traits;
    entry_needs_find(&locate->entry_needs, locate->grammar, locate->options.minus_negates);
    if (!read || !locate->entry_needs.any) {
        return read;
    }
    lexicon->words.sieve = entry_needs_sieve(&locate->entry_needs);
    snt_lexicon_add_tags(lexicon, &locate->text.vocabulary);
    return snt_lexicon_read(lexicon, &locate->text, locate->folder,
                            locate->entry_needs.unknown_words, &call->decoding, error);
}

/* Unitex runs G.upp, if there is one, along with G.fst2. */
static bool refuse_extension(const char *grammar, struct error *error)
{
    char *script = path_with_extension(grammar, ".upp");
    bool absent = !file_exists(script) ||
                  error_set(error, ERROR_UNSUPPORTED, "%s: lacis has no Lua extensions", script);
    free(script);
    return absent;
}

static bool load(struct locate *locate, struct error *error)
{
    const struct tool_call *call = locate->call;
    const char *text = NULL;
    const char *grammar = call->arguments.operands.items[0];
    if (!tool_require(call, "text", &text, error) || !read_options(locate, error) ||
        !refuse_extension(grammar, error)) {
        return false;
    }
    locate->folder = snt_folder_of(text);
    locate->results = arguments_value(&call->arguments, "sntdir");
    locate->results = locate->results != NULL ? locate->results : locate->folder;
    locate->alphabet =
        alphabet_read(arguments_value(&call->arguments, "alphabet"), &call->decoding, error);
    locate->grammar =
        locate->alphabet != NULL ? grammar_read_fst2(grammar, &call->decoding, error) : NULL;
    if (locate->grammar == NULL ||
        !snt_text_open(&locate->text, locate->folder, &call->decoding, error) ||
        !read_dictionaries(locate, error)) {
        return false;
    }
    locate->program =
        program_compile(locate->grammar, &locate->lexicon.lexicon, &locate->options, error);
    return locate->program != NULL;
}

static bool fetch(const void *text, uint32_t first, uint32_t count, uint32_t *types,
                  struct error *error)
{
    return snt_text_fetch(text, first, count, types, error);
}

static bool search(struct locate *locate, struct error *error)
{
    const struct tool_call *call = locate->call;
    struct locate_index index = {.vocabulary = &locate->text.vocabulary,
                                 .tokens = locate->text.tokens,
                                 .options = &locate->options,
                                 .limit = UINT64_MAX};
    if ((arguments_last_of(&call->arguments, "all|number_of_matches", 0) == 1 &&
         !arguments_number(&call->arguments, "number_of_matches", 1, INT32_MAX, &index.limit,
                           error)) ||
        !locate_index_open(&index, locate->results, locate->grammar, call->format, error)) {
        return false;
    }
    struct whole_search whole = {
        locate->program, index.vocabulary, index.tokens, locate_index_sink(&index), call->threads,
        fetch,           &locate->text};
    bool done = search_all(&whole, error) && locate_index_commit(&index, error);
    locate_index_abandon(&index);
    if (done) {
        struct buffer summary = {0};
        locate_index_add_summary(&index, &summary);
        printf("%sDone.\n", buffer_string(&summary));
        buffer_free(&summary);
    }
    return done;
}

static bool run(const struct tool_call *call, struct error *error)
{
    struct locate locate = {.call = call};
    bool done = load(&locate, error) && search(&locate, error);
    program_free(locate.program);
    vector_free(&locate.injected);
    snt_lexicon_free(&locate.lexicon);
    entry_needs_free(&locate.entry_needs);
    snt_text_close(&locate.text);
    grammar_free(locate.grammar);
    alphabet_free(locate.alphabet);
    free(locate.folder);
    return done;
}

const struct tool locate_tool = {
    .syntax = {.name = "Locate",
               .operands = "GRAMMAR.fst2",
               .summary = "Apply a grammar to a text, and write the index of its matches",
               .details = "The matches go to concord.ind, and their number to concord.n, in the "
                          "text's _snt folder.",
               .tables = {locate_flags, tool_flags}},
    .fewest_operands = 1,
    .most_operands = 1,
    .run = run,
};
