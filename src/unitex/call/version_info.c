/* VersionInfo. Scripts and the IDEs ask it which Unitex they are talking to, so it gives the
 * version that lacis-unitex answers as. The version of lacis is the semantic version's build. */
#include "unitex/outputs.h"
#include "unitex/tool.h"

#include <stdio.h>

#define MAJOR "4"
#define MINOR "0"
#define SEMANTIC MAJOR "." MINOR ".0+lacis." PACKAGE_VERSION
#define IDENTITY TOOLS_PROGRAM " " PACKAGE_VERSION ", in the place of Unitex " MAJOR "." MINOR

static const struct flag flags[] = {
    {'j', "json", NULL, "the versions as JSON", NULL},
    {'x', "xml", NULL, "the versions as XML", NULL},
    {'u', "user_friendly", NULL, "the version of Unitex, in words", NULL},
    {'s', "semver", NULL, "the version of Unitex, then that of lacis after a plus sign", NULL},
    {'c', "copyright", NULL, "what this program is", NULL},
    {'r', "revision", NULL, "-1, since there is no Subversion revision", NULL},
    {'n', "newrevision", NULL, "the same", NULL},
    {'g', "git", NULL, "an empty line, since no commit is recorded", NULL},
    {'b', "build_date", NULL, "that no date is recorded", NULL},
    {'B', "build_date_yyyy_mm_dd", NULL, "the same", NULL},
    {'v', "version", NULL, "the version of Unitex whose answers lacis gives", NULL},
    {'p', "platform", NULL, "also the sizes of a pointer and an int, and the byte order", NULL},
    {'m', "compiler", NULL, "also the compiler", NULL},
    {'o', "output", "FILE", "write there, rather than on standard output", NULL},
    {'R', "return_revision", NULL, "exit with the revision as status", "Subversion revision"},
    {0},
};

/* One for each of the first flags. The first that is asked for wins. */
static const char *const answers[] = {
    ("{\"UnitexMajorVersion\":" MAJOR ", \"UnitexMinorVersion\":" MINOR ", \"UnitexRevision\":-1, "
     "\"UnitexNewRevision\":-1, \"UnitexGitHead\":\"\", \"UnitexSemVer\":\"" SEMANTIC "\"}"),
    ("<UnitexMajorVersion>" MAJOR "</UnitexMajorVersion><UnitexMinorVersion>" MINOR
     "</UnitexMinorVersion>\n<UnitexRevision>-1</UnitexRevision>\n"
     "<UnitexNewRevision>-1</UnitexNewRevision>\n<UnitexGitHead></UnitexGitHead>\n"
     "<UnitexSemVer>" SEMANTIC "</UnitexSemVer>\n"),
    ("Unitex version " MAJOR "." MINOR),
    (SEMANTIC),
    (IDENTITY "\n"),
    "-1",
    "-1",
    "",
    "date not available",
    "date not available",
    (MAJOR "." MINOR),
};

static const char *choose_answer(const struct arguments *arguments)
{
    for (size_t i = 0; i < COUNT_OF(answers); i++) {
        if (arguments_has(arguments, flags[i].name)) {
            return answers[i];
        }
    }
    return IDENTITY "\n\nUnitex Version: " MAJOR "." MINOR "\n";
}

static bool run(const struct tool_call *call, struct error *error)
{
    const struct arguments *arguments = &call->arguments;
    struct buffer text = {0};
    buffer_add_string(&text, choose_answer(arguments));
    if (arguments_has(arguments, "platform")) {
        buffer_format(&text, "\nsizeof(void*):%zu, sizeof(int):%zu, endianess:%s endian\n",
                      sizeof(void *), sizeof(int),
                      __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? "big" : "little");
    }
    if (arguments_has(arguments, "compiler")) {
        buffer_format(&text, "\nCompiler : %s\n", __VERSION__);
    }
    const char *path = arguments_value(arguments, "output");
    struct writer out;
    bool done = path == NULL || writer_open(&out, path, call->format, error);
    if (path == NULL) {
        puts(buffer_string(&text));
    } else if (done) {
        outputs_add_lines(&out, buffer_span(&text));
        done = writer_commit(&out, error);
    }
    buffer_free(&text);
    return done;
}

const struct tool version_info_tool = {
    .syntax = {.name = "VersionInfo",
               .operands = "",
               .summary = "Tell the version, in the forms that Unitex has",
               .tables = {flags, tool_flags}},
    .run = run,
};
