#include "unitex/tool.h"

extern const struct tool cassys_tool;
extern const struct tool check_dic_tool;
extern const struct tool compress_tool;
extern const struct tool concord_tool;
extern const struct tool convert_tool;
extern const struct tool dico_tool;
extern const struct tool extract_tool;
extern const struct tool flatten_tool;
extern const struct tool fst2txt_tool;
extern const struct tool grf2fst2_tool;
extern const struct tool locate_tool;
extern const struct tool normalize_tool;
extern const struct tool reg2grf_tool;
extern const struct tool sort_txt_tool;
extern const struct tool table2grf_tool;
extern const struct tool tokenize_tool;
extern const struct tool uncompress_tool;
extern const struct tool unxmlize_tool;

const struct tool *const tools[] = {
    &cassys_tool,   &check_dic_tool,  &compress_tool, &concord_tool,  &convert_tool,
    &dico_tool,     &extract_tool,    &flatten_tool,  &fst2txt_tool,  &grf2fst2_tool,
    &locate_tool,   &normalize_tool,  &reg2grf_tool,  &sort_txt_tool, &table2grf_tool,
    &tokenize_tool, &uncompress_tool, &unxmlize_tool,
};

const size_t tool_count = COUNT_OF(tools);

const char *const refused_tools[] = {
    "BatchRunScript", "BuildKrMwuDic",   "ConcorDiff",  "CreateLog",
    "DumpOffsets",    "DuplicateFile",   "Elag",        "ElagComp",
    "Evamb",          "Fst2Check",       "Fst2List",    "GrfDiff",
    "GrfDiff3",       "GrfTest",         "ImplodeTfst", "InstallLingResourcePackage",
    "KeyWords",       "LocateTfst",      "MultiFlex",   "MzRepairUlp",
    "PackFile",       "PersistResource", "PolyLex",     "RebuildTfst",
    "Reconstrucao",   "RunLog",          "RunScript",   "SelectOutput",
    "Seq2Grf",        "SpellCheck",      "Stats",       "TEI2Txt",
    "Tagger",         "TagsetNormTfst",  "Tfst2Grf",    "Tfst2Unambig",
    "TfstTag",        "TrainingTagger",  "Txt2Tfst",    "UnpackFile",
    "Untokenize",     "VersionInfo",     "XMLizer",     NULL,
};
