#include "scripts.h"

/* The three cats are tokens 2, 10 and 16. */
#define CATS                                                                                       \
    "words 'le chat dort.{S} Le chat boit le chat';"                                               \
    "printf '#I\\n2.0.0 2.3.0\\n10.0.0 10.3.0\\n16.0.0 16.3.0\\n' >t_snt/c;"
#define DIFF(first, second, flags)                                                                 \
    "words 'a b c d e'; printf '" first "' >t_snt/1; printf '" second "' >t_snt/2;"                \
    "u ConcorDiff t_snt/1 t_snt/2 -o o -fF -s9 " flags ";"                                         \
    "sed -n 's/&nbsp;//g; s/^<tr>.*<font color=\"\\(#[0-9A-F]*\\)\">/\\1 /p' o |"                  \
    "sed 's/<a [^>]*>/[/; s/<.a>/]/; s/<.font.*//'"
/* a (b/B)* :s, where s is c/C or <X>. */
#define PATHS                                                                                      \
    "printf '0000000002\\n-1 g\\n: 1 1 \\n: -2 2 2 1 \\nt \\nf \\n-2 s\\n: 4 1 3 1 \\nt \\nf \\n"  \
    "%%<E>\\n%%a\\n%%b/B\\n%%c/C\\n%%<X>\\nf\\n' >g.fst2;"
#define NORMALISED "printf 'é   b\\n\\n😀  c' >t.txt; u Normalize t.txt -l -@o;"

static const struct tool_script scripts[] = {
    {CATS "u Stats t_snt/c -m0 -l1 -o o; cat o", "le \tchat\t\t2\r\nLe \tchat\t\t1\r\n"},
    {CATS "u Stats t_snt/c -m0 -l1 -c0 -o o; cat o", "le \tchat\t\t3\r\n"},
    {CATS "u Stats t_snt/c -m1 -l2 -o o; cat o", "le\t2\r\n.\t1\r\nLe\t1\r\nboit\t1\r\n"},
    {CATS "u Stats t_snt/c -m2 -l1 -r1 -c0 -o o; cat o",
     "dort\t1\t1\t-0.316228\r\nboit\t1\t1\t-0.316228\r\nle\t3\t3\t-0.707107\r\n"},
    {"words 'a x à x A x'; printf 'Aa\\nAà\\nXx' >abc; printf '#I\\n2.0.0 2.0.0\\n6.0.0 6.0.0\\n"
     "10.0.0 10.0.0' >t_snt/c; u Stats t_snt/c -m1 -l1 -c0 -a abc -o o; cat o",
     "a\t2\r\nà\t1\r\n"},

    {DIFF("#I\\n0.0.0 0.0.0\\n2.0.0 4.0.0\\n", "#I\\n0.0.0 0.0.0\\n4.0.0 4.0.0\\n8.0.0 8.0.0", ""),
     "#0000FF [a]b c d e\n#0000FF [a]b c d e\n#FF0000 a[b c]d e\n#FF0000 a b[c]d e\n"
     "#008000 \n#008000 a b c d[e]\n"},
    {DIFF("#R\\n8.0.0 8.0.0 x\\n8.0.0 8.0.0 y\\n", "#R\\n8.0.0 8.0.0 z\\n8.0.0 8.0.0 x", "-d"),
     "#800080 a b c d[y]\n#800080 a b c d[z]\n"},

    {"words 'a b\\nc d'; u Untokenize o -d t_snt; u Untokenize p -d t_snt/ -r 1,4 -n 4; cat o p",
     "a b\r\nc d b\r\n\r\n\r\nToken 4 : c"},

    {PATHS "u Fst2List g.fst2; cat g.txt", "ab\r\nac\r\na<X>\r\n"},
    {PATHS "lacis-unitex Fst2List -S -t s -g / -s '\", \"' -l 2 g.fst2", "a b /B\na c /C\n"},
    {PATHS "lacis-unitex Fst2List -S -t s -f a -s0 : -s '[,]' g.fst2 | tail -2",
     "[a:][c:C]\n[a:][<X>:]\n"},
    {PATHS "lacis-unitex Fst2List -S -r x '(,)' -i s g.fst2", "(ab)\na\n"},
    {PATHS "lacis-unitex Fst2List -S -m -s '[,]' -c X=0xE9 g.fst2", "[a][b]\n[ac]\n[aé]\n"},
    {PATHS "lacis-unitex Fst2List -S -Q X g.fst2", "ab\nac\na\n"},
    {PATHS "u Fst2List -p s g.fst2; head -4 gautolst.txt",
     "[1 th automaton g]\r\na{s}\r\n automaton g, 1 paths, 1 path stopped by cycle, 0 path "
     "overflows\r\n[2 th automaton s]\r\n"},
    {"printf '0000000001\\n-1 g\\n: 1 1 \\nt -1 2 \\nt \\nf \\n%%<E>\\n%%a\\nf\\n' >g.fst2;"
     "lacis-unitex Fst2List -S g.fst2",
     "a\naa\naa\n"},

    {"graph g.fst2 '<E>' x; u Fst2Check -s -o o g.fst2; u Fst2Check -y -a -o o g.fst2; cat o",
     "Statistics of graph g.fst2: 1 graphs, 2 states, 1 transitions\r\n"
     "ERROR: the main graph g recognizes <E>\r\n"},

    {NORMALISED "u DumpOffsets -o t.txt -n t.snt o -p d; grep -v '^-\\|^.$' d",
     "       0: 1.4 -> 1.2\r\n'   '\r\n' '\r\n       1: 5.7 -> 3.4\r\n'\\n\\n'\r\n'\\n'\r\n"
     "       2: 9.11 -> 6.7\r\n'  '\r\n' '\r\nOffset file is coherent.\r\n"},
    {NORMALISED "u DumpOffsets -o t.txt -n t.txt o -p d 2>/dev/null || tail -1 d",
     "Offset file is not coherent.\r\n"},
    {NORMALISED "u DumpOffsets -d -o t.txt -n t.snt o -p d; cat d", "é   b\n\n😀  c"},
    {"printf 'a\\t\\tœ.' >a; printf '<x>a oe</x>.' >b; echo 0 4 0 11 >o; printf 'œ\\toe' >r;"
     "u DumpOffsets -d -r r -o a -n b o -p d; cat d",
     "<x>a\t\tœ</x>."},
    {NORMALISED "u DumpOffsets -v -s 12 o -p k; u DumpOffsets -M -s 12 -S 8 k -p m; cmp m o; cat k",
     "0 1 0 1\r\n4 5 2 3\r\n7 9 4 6\r\n11 12 7 8\r\n"},
    {"echo 1 3 1 2 >a; echo 4 4 4 7 >b; u DumpOffsets -m -o a b -p o; cat o",
     "1 3 1 2\r\n5 5 4 7\r\n"},
    {"echo 1 4 1 2 >o; printf '4\\n0\\n2' >p; u DumpOffsets -t -o p o -p a;"
     "u DumpOffsets -T -o p o -p b; cat a b",
     "2 +\r\n0 +\r\n1 -\r\n6 +\r\n0 +\r\n4 +\r\n"},
    {"printf 'a  b  c  d' >t.txt; u Normalize t.txt -@f; printf '[a] X d' >c;"
     "printf '0 1 0 3\\n2 5 4 5' >s; u UnPreprocess -r t.txt -d c -f f -s s -@o r; cat o r",
     "3 4 3 5\r\n5 6 6 8\r\n[a]  X  d"},
};

TEST_EACH(companion_tools_write_their_files, scripts)
{
    tool_script_check(&scripts[_i]);
}

static const struct {
    const char *script, *message;
} refusals[] = {
    {CATS "u Stats t_snt/c -o out", "--mode is required"},
    {"words a; u Untokenize out -d t_snt -r x", "--range takes"},
    {NORMALISED "u DumpOffsets -v -s 3 o -p out", "o: stretch 4 does not fit"},
    {NORMALISED "u DumpOffsets -d -o t.txt -n /dev/null o -p out", "change 1 does not fit"},
    {NORMALISED "u UnPreprocess -r /dev/null -d t.snt -f o -s /dev/null out", "does not fit"},
};

TEST_EACH(a_companion_that_fails_writes_nothing, refusals)
{
    struct outcome outcome = harness_run("%s %s", TOOL_PRELUDE, refusals[_i].script);
    ck_assert_int_ne(outcome.status, 0);
    assert_contains(outcome.err, refusals[_i].message);
    ck_assert_int_ne(harness_run("test -e out").status, 0);
}
