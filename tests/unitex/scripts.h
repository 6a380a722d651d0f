/* Tests of lacis-unitex as a shell script and what it prints. */
#ifndef LACIS_TESTS_UNITEX_SCRIPTS_H
#define LACIS_TESTS_UNITEX_SCRIPTS_H

#include "harness.h"

struct tool_script {
    const char *script, *output;
};

/* `u` runs a tool quietly, in UTF-8. `graph NAME INPUT OUTPUT` writes a grammar of one label. */
#define TOOL_PRELUDE                                                                               \
    "set -e; mkdir t_snt; u() { lacis-unitex \"$@\" -qutf8-no-bom >/dev/null; };"                  \
    "graph() { printf '0000000001\\n-1 g\\n: 1 1 \\nt \\nf \\n%%<E>\\n%%%s/%s\\nf\\n' \"$2\" "     \
    "\"$3\" >\"$1\"; };"                                                                           \
    "words() { printf \"$1\" >t.snt; u Tokenize t.snt; };"                                         \
    "dic() { printf \"$2\" >\"$1.dic\"; u Compress \"./$1.dic\"; };"

static inline void tool_script_check(const struct tool_script *given)
{
    struct outcome outcome = harness_run("%s %s", TOOL_PRELUDE, given->script);
    ck_assert_msg(outcome.status == 0, "%s", outcome.err);
    ck_assert_str_eq(outcome.out, given->output);
}

#endif
