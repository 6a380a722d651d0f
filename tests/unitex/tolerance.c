#include "scripts.h"

#define GOING_ON(file) "warning: " file ": there is no such file; going on without it\n"
#define EMPTY_MATCHES                                                                              \
    "words 'a b.{S}c'; printf '#M\\n2.0.0 1.0.0 [x]\\n5.0.0 4.2.0 [y]\\n6.0.0 5.0.0 [z]' "         \
    ">t_snt/i;"

static const struct tool_script scripts[] = {
    {"printf 'a  b' >t.txt; u Normalize t.txt -r no 2>&1; cat t.snt", GOING_ON("no") "a b"},
    {"printf 'b\\na' >w; u SortTxt w -o no 2>&1; cat w", GOING_ON("no") "a\r\nb\r\n"},
    {"words 'a b'; dic d 'a,.N'; u Dico -t t.snt no.fst2 d.bin 2>&1 || cat t_snt/dlf",
     GOING_ON(
         "no.fst2") "Dico: the results were written without 1 of the 2 dictionaries\na,.N\r\n"},
    {"words 'a b'; dic d 'a,.N'; dic e 'b,.N'; rm e.inf; u Dico -t t.snt e.bin d.bin 2>err ||"
     "cat t_snt/dlf; grep -c e.inf err",
     "a,.N\r\n1\n"},
    {"words 'a b'; dic d 'a,.N'; u Dico -t t.snt d.dic d.bin 2>err; cat t_snt/dlf; grep -c d.dic "
     "err",
     "a,.N\r\n1\n"},
    {"words a; graph g.fst2 a b; u Locate -t t.snt g.fst2 -m no.bin -E elg 2>err;"
     "grep -c no.bin err; cat t_snt/concord.ind",
     "1\n#I\r\n0.0.0 0.0.0\r\n"},

    {"words a; graph g.fst2 a b; printf '\\377\\0f\\n\\303' >>g.fst2; u Locate -t t.snt g.fst2 -R;"
     "cat t_snt/concord.ind",
     "#R\r\n0.0.0 0.0.0 b\r\n"},
    {"words a; graph g.fst2 a b; lacis-unitex Convert -s utf8 g.fst2 >/dev/null; printf x >>g.fst2;"
     "u Locate -t t.snt g.fst2 -R; cat t_snt/concord.ind",
     "#R\r\n0.0.0 0.0.0 b\r\n"},
    {"echo a >e; u Reg2Grf e; printf '\"note\" 0 0 0 \\r\\n' >>regexp.grf; u Grf2Fst2 regexp 2>&1;"
     "tail -2 regexp.fst2",
     "%a\r\nf\r\n"},

    {EMPTY_MATCHES "u Concord t_snt/i -m o; cat o", "a [x]b.{S}[y]c[z]"},
    {EMPTY_MATCHES "u Concord t_snt/i --text=o -l2 -r5; cat o",
     "a \t[x]\tb.\r\nS}\t[y]\tc\r\nS}c\t[z]\t\r\n"},
    {EMPTY_MATCHES "u Extract t.snt -i t_snt/i -o o; cat o", "a b.{S}\r\nc\r\n"},

    {"words a; printf '#Unigraph\\n#\\n6\\n\"<E>\" 0 0 1 2\\n\"\" 0 0 0\\n\"$x(\" 0 0 1 3\\n"
     "\"a\" 0 0 1 4\\n\"$x)\" 0 0 1 5\\n\"<E>/[$x$]\" 0 0 1 1\\n' >g.grf; u Grf2Fst2 g --debug;"
     "u Locate -t t.snt g.fst2 -I; tail -1 t_snt/concord.ind | tr '\\1-\\4' '|@:;'",
     "0.0.0 0.0.0 a|@1:2:0:$x(;|@1:3:0:a;a|@1:4:0:$x);|[a]@1:5:0:<E>;\r\n"},
    {"lacis-unitex Convert --aliases | grep -x 'latin1\\|french'", "latin1\nfrench\n"},
    {"printf abc >t.snt; u Tokenize t.snt -c; graph g.fst2 b x; graph h.fst2 c y;"
     "u Cassys -t t.snt -s g.fst2 -m R -s h.fst2 -m M -T -c -L --char-by-char -C --thai -n;"
     "cat t_csc.raw",
     "axyc"},
};

TEST_EACH(what_unitex_accepts_is_accepted, scripts)
{
    tool_script_check(&scripts[_i]);
}
