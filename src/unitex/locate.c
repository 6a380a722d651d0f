/* Locate: applies a grammar to a tokenised text, and writes the index of its matches. */
#include "base/path.h"
#include "match/interest.h"
#include "match/search_all.h"
#include "unitex/locate_index.h"
#include "unitex/locate_lexicon.h"
#include "unitex/snt.h"
#include "unitex/tool.h"

#include <stdio.h>

#define NO_CAP "accepted; lacis has no such cap"

static const struct flag flags[] = {
    {'t', "text", "FILE", "the .snt text, whose _snt folder is read", NULL},
    {'a', "alphabet", "FILE", "the alphabet; without it, Unicode's letters", NULL},
    {'m', "morpho", "FILES", "dictionaries for morphological mode, between semicolons", NULL},
    {'S', "shortest_matches", NULL, "keep the shortest matches", NULL},
    {'L', "longest_matches", NULL, "keep the longest matches (the default)", NULL},
    {'A', "all_matches", NULL, "keep all matches", NULL},
    {'I', "ignore", NULL, "ignore outputs, tests and weights (the default)", NULL},
    {'M', "merge", NULL, "merge outputs with the text", NULL},
    {'R', "replace", NULL, "give the outputs alone", NULL},
    {'b', "ambiguous_outputs", NULL, "list every output of a match (the default)", NULL},
    {'z', "no_ambiguous_outputs", NULL, "list one output for each match", NULL},
    {'Y', "ignore_variable_errors", NULL, "an undefined variable is empty (the default)", NULL},
    {'X', "exit_on_variable_error", NULL, "an undefined variable in a match is an error", NULL},
    {'Z', "backtrack_on_variable_errors", NULL, "an undefined variable blocks the path", NULL},
    {'v', "variable", "NAME=VALUE", "set an output variable", NULL},
    {'l', "all", NULL, "find every match (the default)", NULL},
    {'n', "number_of_matches", "N", "stop after N matches", NULL},
    {'x', "dont_start_on_space", NULL, "no match starts on a space (the default)", NULL},
    {'s', "start_on_space", NULL, "a match may start on a space", NULL},
    {'w', "word_by_word", NULL, "the text was cut into words (the default)", NULL},
    {'c', "char_by_char", NULL, "the text was cut into characters", NULL},
    {'p', "protect_dic_chars", NULL, "put a backslash before the text's commas and full stops",
     NULL},
    {'g', "negation_operator", "tilde|minus|~|-", "how masks forbid a code", NULL},
    {'d', "sntdir", "FOLDER", "write the results there, and read morpho.bin there", NULL},
    {'o', "stop_token_count", "N[,M]", NO_CAP, NULL},
    {'$', "stack_max", "N", NO_CAP, NULL},
    {'@', "max_errors", "N", NO_CAP, NULL},
    {'C', "max_matches_per_subgraph", "N", NO_CAP, NULL},
    {'P', "max_matches_at_token_pos", "N", NO_CAP, NULL},
    {'H', "less_tolerant", NULL, NO_CAP, NULL},
    {'Q', "lesser_tolerant", NULL, NO_CAP, NULL},
    {'N', "least_tolerant", NULL, NO_CAP, NULL},
    {'e', "dont_use_locate_cache", NULL, "accepted; no cache of lacis changes a result", NULL},
    {'T', "dont_allow_trace", NULL, "accepted; lacis calls no trace plug-in", NULL},
    {'+', "trace_option", "OPTION", NULL, "trace plug-ins"},
    {'E', "elg_extensions_path", "FOLDER", NULL, "Lua extensions"},
    {'K', "korean", NULL, NULL, "Korean mode"},
    {'u', "arabic_rules", "FILE", NULL, "Arabic typographic rules"},
    {0},
};

struct locate {
    const struct tool_call *call;
    char *folder;
    const char *results; /* the folder that they go to */
    struct alphabet *alphabet;
    struct grammar *grammar;
    struct snt_text text;
    struct interest interest;
    struct snt_lexicon lexicon;
    VECTOR(struct variable) injected;
    struct match_options options;
    struct program *program;
};

static bool read_variables(struct locate *locate, struct error *error)
{
    size_t index = 0;
    for (const char *setting;
         (setting = arguments_next(&locate->call->arguments, "variable", &index));) {
        const char *equals = strchr(setting, '=');
        if (equals == NULL) {
            return error_input(error, "--variable takes NAME=VALUE, not '%s'", setting);
        }
        vector_push(&locate->injected,
                    (struct variable){{setting, (size_t)(equals - setting)}, span_of(equals + 1)});
    }
    locate->options.injected = locate->injected.items;
    locate->options.injected_count = locate->injected.count;
    return true;
}

static bool read_options(struct locate *locate, struct error *error)
{
    const struct arguments *given = &locate->call->arguments;
    locate->options = (struct match_options){
        .policy = (enum match_policy)arguments_last_of(
            given, "longest_matches|shortest_matches|all_matches", MATCH_LONGEST),
        .outputs =
            (enum output_policy)arguments_last_of(given, "ignore|merge|replace", OUTPUTS_IGNORE),
        .unset = (enum variable_policy)arguments_last_of(
            given, "ignore_variable_errors|exit_on_variable_error|backtrack_on_variable_errors",
            UNSET_IS_EMPTY),
        .wanted = WANT_TEXT | WANT_TRACE,
        .empty_matches = true,
        .thin_weights = true,
        .one_output = arguments_last_of(given, "ambiguous_outputs|no_ambiguous_outputs", 0) == 1,
        .start_on_space = arguments_last_of(given, "dont_start_on_space|start_on_space", 0) == 1,
        .protect = arguments_has(given, "protect_dic_chars"),
        .minus_negates = arguments_choice(given, "negation_operator", 0) % 2 == 1,
        .memory = locate->call->memory,
        .warnings = locate->call->decoding.warnings};
    locate->lexicon.lexicon.by_character =
        arguments_last_of(given, "word_by_word|char_by_char", 0) == 1;
    return read_variables(locate, error);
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
    interest_find(&locate->interest, locate->grammar, locate->options.minus_negates);
    if (!read || !locate->interest.any) {
        return read;
    }
    lexicon->words.sieve = interest_sieve(&locate->interest);
    snt_lexicon_add_tags(lexicon, &locate->text.vocabulary);
    return snt_lexicon_read(lexicon, locate->folder, locate->interest.unknown_words,
                            &call->decoding, error);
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
    interest_free(&locate.interest);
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
               .tables = {flags, tool_flags}},
    .fewest_operands = 1,
    .most_operands = 1,
    .run = run,
};
