#include "unitex/locate/flags.h"

#define NO_CAP "accepted; lacis has no such cap"

const struct flag locate_flags[] = {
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
    {'E', "elg_extensions_path", "FOLDER", "accepted; a grammar that calls an extension is refused",
     NULL},
    {'K', "korean", NULL, NULL, "Korean mode"},
    {'u', "arabic_rules", "FILE", NULL, "Arabic typographic rules"},
    {0},
};

static bool read_variables(const struct arguments *given, variable_vector *injected,
                           struct error *error)
{
    size_t index = 0;
    for (const char *setting; (setting = arguments_next(given, "variable", &index));) {
        const char *equals = strchr(setting, '=');
        if (equals == NULL) {
            return error_input(error, "--variable takes NAME=VALUE, not '%s'", setting);
        }
        vector_push(injected,
                    (struct variable){{setting, (size_t)(equals - setting)}, span_of(equals + 1)});
    }
    return true;
}

bool locate_flags_read(const struct arguments *given, variable_vector *injected,
                       struct match_options *options, struct error *error)
{
    if (!read_variables(given, injected, error)) {
        return false;
    }
    *options = (struct match_options){
        .policy = (enum match_policy)arguments_last_of(
            given, "longest_matches|shortest_matches|all_matches", MATCH_LONGEST),
        .outputs =
            (enum output_policy)arguments_last_of(given, "ignore|merge|replace", OUTPUTS_IGNORE),
        .unset = (enum variable_policy)arguments_last_of(
            given, "ignore_variable_errors|exit_on_variable_error|backtrack_on_variable_errors",
            UNSET_IS_EMPTY),
        .one_output = arguments_last_of(given, "ambiguous_outputs|no_ambiguous_outputs", 0) == 1,
        .start_on_space = arguments_last_of(given, "dont_start_on_space|start_on_space", 0) == 1,
        .protect = arguments_has(given, "protect_dic_chars"),
        .minus_negates = arguments_choice(given, "negation_operator", 0) % 2 == 1,
        .thin_weights = true,
        .injected = injected->items,
        .injected_count = injected->count};
    return true;
}
