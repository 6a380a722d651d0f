/* The list of tools, and the way from a name and its words to a run. */
#include "base/suggest.h"
#include "unitex/tool.h"

#include <stdio.h>

extern const struct tool cassys_tool;
extern const struct tool check_dic_tool;
extern const struct tool compress_tool;
extern const struct tool concord_tool;
extern const struct tool concor_diff_tool;
extern const struct tool convert_tool;
extern const struct tool create_log_tool;
extern const struct tool dico_tool;
extern const struct tool dump_offsets_tool;
extern const struct tool extract_tool;
extern const struct tool flatten_tool;
extern const struct tool fst2check_tool;
extern const struct tool fst2list_tool;
extern const struct tool fst2txt_tool;
extern const struct tool grf2fst2_tool;
extern const struct tool locate_tool;
extern const struct tool normalize_tool;
extern const struct tool reg2grf_tool;
extern const struct tool select_output_tool;
extern const struct tool sort_txt_tool;
extern const struct tool stats_tool;
extern const struct tool table2grf_tool;
extern const struct tool tokenize_tool;
extern const struct tool uncompress_tool;
extern const struct tool unpreprocess_tool;
extern const struct tool untokenize_tool;
extern const struct tool unxmlize_tool;
extern const struct tool version_info_tool;

const struct tool *const tools[] = {
    &cassys_tool,     &check_dic_tool,  &compress_tool,     &concord_tool,       &concor_diff_tool,
    &convert_tool,    &create_log_tool, &dico_tool,         &dump_offsets_tool,  &extract_tool,
    &flatten_tool,    &fst2check_tool,  &fst2list_tool,     &fst2txt_tool,       &grf2fst2_tool,
    &locate_tool,     &normalize_tool,  &reg2grf_tool,      &select_output_tool, &sort_txt_tool,
    &stats_tool,      &table2grf_tool,  &tokenize_tool,     &uncompress_tool,    &unpreprocess_tool,
    &untokenize_tool, &unxmlize_tool,   &version_info_tool,
};

const size_t tool_count = COUNT_OF(tools);

/* Unitex's other programs. */
static const char *const refused_tools[] = {
    "BatchFieldRunScript",
    "BatchRunScript",
    "BuildKrMwuDic",
    "DuplicateFile",
    "Elag",
    "ElagComp",
    "Evamb",

    "GrfDiff",
    "GrfDiff3",
    "GrfTest",
    "ImplodeTfst",
    "InstallLingResourcePackage",
    "KeyWords",
    "LocateTfst",
    "MultiFlex",
    "MzRepairUlp",
    "PackFile",
    "PersistResource",
    "PolyLex",
    "RebuildTfst",
    "Reconstrucao",
    "RunLog",
    "RunScript",
    "RunUnitexLog",
    "Seq2Grf",
    "SpellCheck",
    "TEI2Txt",
    "Tagger",
    "TagsetNormTfst",
    "Tfst2Grf",
    "Tfst2Unambig",
    "TfstTag",
    "TrainingTagger",
    "Txt2Tfst",
    "UnpackFile",
    "XMLizer",
    NULL,
};

static const struct tool *find_tool(const char *name)
{
    for (size_t i = 0; i < tool_count; i++) {
        if (strcmp(tools[i]->syntax.name, name) == 0) {
            return tools[i];
        }
    }
    return NULL;
}

static bool is_refused(const char *name)
{
    for (size_t i = 0; refused_tools[i] != NULL; i++) {
        if (strcmp(refused_tools[i], name) == 0) {
            return true;
        }
    }
    return false;
}

static bool refuse_name(const char *name, struct error *error)
{
    if (is_refused(name)) {
        return error_set(error, ERROR_UNSUPPORTED, "lacis does not have this tool");
    }
    struct suggestion suggestion = {.typed = span_of(name)};
    for (size_t i = 0; i < tool_count; i++) {
        suggestion_offer(&suggestion, span_of(tools[i]->syntax.name));
    }
    if (suggestion_is_close(&suggestion)) {
        return error_input(error, "no such tool; did you mean %s?", suggestion.best.data);
    }
    return error_set(error, ERROR_UNSUPPORTED, "no such tool; see " TOOLS_PROGRAM " --help");
}

bool tools_have(const char *name)
{
    return find_tool(name) != NULL || is_refused(name);
}

bool tools_run(const char *name, char *const *words, size_t count, struct error *error)
{
    const struct tool *tool = find_tool(name);
    if (tool == NULL) {
        return refuse_name(name, error);
    }
    struct syntax syntax = tool->syntax;
    syntax.abbreviations = true;
    struct tool_call call = {0};
    bool done = arguments_parse(&call.arguments, &syntax, count, words, error);
    if (done &&
        ((count == 0 && tool != &version_info_tool) || arguments_has(&call.arguments, "help"))) {
        struct buffer help = {0};
        syntax_add_help(&help, TOOLS_PROGRAM, &syntax);
        fputs(buffer_string(&help), stdout);
        buffer_free(&help);
    } else if (done) {
        done = tool_prepare_call(tool, &call, error) &&
               (arguments_has(&call.arguments, "only_verify_arguments") || tool->run(&call, error));
    }
    arguments_free(&call.arguments);
    return done;
}
