/* What Locate says, and how it is called. */
#include "support/locating.h"

static const struct locate_case refusals[] = {
    {"0 :2 1; 1.\n0 a 1; 1 <E>/x 2; 2 <E> 1; 2.", "a", "",
     "graph G2: a loop writes output without reading"},
    {"0 a 1; 1 :2 1; 1.\n0 <E>/x 1; 1.", "a", "", "graph G1: a loop writes output without reading"},
    {"0 :1 1; 1 <E>/x 2; 0 a 2; 2.", "a", "", "graph G1: a loop writes output without reading"},
    {"0 a/$x$ 1; 1.", "a", "-M -X", "graph G1: an output uses the variable x, which has no value"},
    {"0 a/${x}$ 1; 1.", "a", "", "has a weight that is not like ${1}$"},
    {"0 <<(a>> 1; 1.", "a", "", "graph G1: the filter <<(a>>"},
    {"0 <<((a{99}){99}){99}>> 1; 1.", "a", "", "once its counts are written out"},
    {"0 $< 1; 1 <NB> 2; 2 $> 3; 3.", "a", "", "<NB> cannot be used in morphological mode"},
    {"0 a/$@f()$ 1; 1.", "a", "", "calls a Lua extension"},
    {"0 a 1; 1.", "a", "-K", "lacis has no Korean mode"},
    {"0 <TOKEN><<a\\\\)>> 1; 1.", "a", "", "a ')' closes nothing"},
    {"0 <TOKEN><<(?#()\\\\)>> 1; 1.", "a", "", "a ')' closes nothing"},
    {"0 <TOKEN><<\\Q(\\E\\\\)>>_f_ 1; 1.", "a", "", "a ')' closes nothing"},
    {"0 <TOKEN><<\\1\\\\)?)>> 1; 1.", "a", "", "a ')' closes nothing"},
    {"0 <TOKEN><<\\1{-}\\\\)>> 1; 1.", "a", "", "a ')' closes nothing"},
    {"0 <TOKEN><<[[:é:]]>> 1; 1.", "a", "", "it names a class that does not exist"},
    {"0 <TOKEN><<\\x{0000000000000000000000000000000000000041}>>_f_ 1; 1.", "a", "", "is too long"},
    {"0 a 1; 1.", "a", "--mrege", "did you mean --merge?"},
    {"0 a 1; 1.", "a", "-n 0", "--number_of_matches takes a whole number"},
};

TEST_EACH(a_refusal_gives_its_cause_and_writes_nothing, refusals)
{
    locating_prepare(refusals[_i].grammar, refusals[_i].text);
    struct outcome outcome = locating_run(refusals[_i].flags);
    ck_assert_int_ne(outcome.status, 0);
    assert_contains(outcome.err, refusals[_i].matches);
    ck_assert_str_eq(harness_run("ls -A t_snt | grep -e concord -e part").out, "");
}

static const struct locate_case warnings[] = {
    {"0 <:ms> 1; 1.", "de", "",
     "warning: g.fst2: graph G1: <:ms>: this mask matches nothing, since it has no grammatical "
     "code\n"},
    {"0 <N> 1; 0 <inconnu> 1; 1.", "de", "", ""},
};

TEST_EACH(a_mask_that_cannot_match_is_reported_once, warnings)
{
    locating_prepare(warnings[_i].grammar, warnings[_i].text);
    struct outcome outcome = locating_run(warnings[_i].flags);
    ck_assert_int_eq(outcome.status, 0);
    ck_assert_str_eq(outcome.err, warnings[_i].matches);
}

static const struct locate_case notes[] = {
    {"0 :2 1; 1.\n0 <N+Anml> 1; 0 <A+Anml> 1; 1.", "chat", "",
     "note: g.fst2: graph G2: <N+Anml>: no dictionary entry has the code Anml; the nearest is "
     "Anl\n0 matches"},
    {"0 <PREB> 1; 1.", "de", "",
     "note: g.fst2: graph G1: <PREB>: no dictionary entry has the code PREB; the nearest is "
     "PREP\n"},
};

TEST_EACH(a_code_that_the_text_lacks_is_no_warning, notes)
{
    locating_prepare(notes[_i].grammar, notes[_i].text);
    struct outcome outcome = locating_run(notes[_i].flags);
    ck_assert_str_eq(outcome.err, "");
    assert_contains(outcome.out, notes[_i].matches);
}

static const struct {
    const char *damage, *message;
} damages[] = {
    {"head -n 3 g.fst2 >x; mv x g.fst2", "g.fst2:3: the file is cut short"},
    {"sed -i '3s/.*/: 1 7 /' g.fst2", "g.fst2:3: a transition leads to a state"},
    {"sed -i '3s/.*/: 9 1 /' g.fst2", "g.fst2:3: a transition has a label"},
    {"sed -i '3s/.*/: -4 1 /' g.fst2", "g.fst2:3: a transition calls a graph"},
    {"sed -i '3s/.*/: 1 /' g.fst2", "g.fst2:3: expected pairs"},
    {"sed -i 's/$/ /' g.fst2", "g.fst2:1: spaces were added to every line"},
    {"sed -i 's/$/ /' t_snt/tokens.txt", "t_snt/tokens.txt:1: spaces were added to every line"},
    {"rm t_snt/tokens.txt", "t_snt/tokens.txt: No such file"},
    {"sed -i '$d' t_snt/tokens.txt", "t_snt/tokens.txt:3: the file has 2 tokens, but announces 3"},
    {"printf '\\11\\0\\0\\0' >>t_snt/text.cod; rm t_snt/stats.n",
     "t_snt/text.cod: token 3 is number 9"},
    {"printf '\\0' >>t_snt/text.cod", "t_snt/text.cod: the file is cut short"},
};

TEST_EACH(a_damaged_file_is_named_and_the_last_result_kept, damages)
{
    locating_prepare("0 a 1; 1.", "a b");
    ck_assert_str_eq(locating_matches(""), "0-0");
    ck_assert_int_eq(harness_run("%s", damages[_i].damage).status, 0);
    struct outcome outcome = locating_run("");
    ck_assert_int_ne(outcome.status, 0);
    assert_contains(outcome.err, damages[_i].message);
    ck_assert_str_eq(harness_read("t_snt/concord.ind"), "#I\r\n0.0.0 0.0.0\r\n");
}

static const char *const spellings[] = {
    "lacis-unitex Locate -tt.snt -Mqutf8 g.fst2",
    "lacis-unitex Locate g.fst2 --text=t.snt --merge --output_encoding utf8-no-bom -k "
    "utf8,utf16le-bom",
    "lacis-unitex { Locate -t t.snt g.fst2 -I } { Locate -t t.snt g.fst2 -M -qutf8 }",
    "ln -s \"$(command -v lacis-unitex)\" Locate && ./Locate -t t.snt g.fst2 -M -qutf8",
    "ln -s \"$(command -v lacis-unitex)\" UnitexToolLogger && ./UnitexToolLogger Locate -t t.snt "
    "g.fst2 -M -qutf8",
    "sed 's/$/\\r/' g.fst2 | iconv -t utf-16 >h.fst2 && lacis-unitex Locate -t t.snt h.fst2 -M "
    "-qutf8",
};

TEST_EACH(every_spelling_of_a_call_gives_the_same_files, spellings)
{
    locating_prepare("0 b/x 1; 0 b/y 1; 1.", "a b");
    struct outcome outcome = harness_run("%s", spellings[_i]);
    assert_contains(outcome.out,
                    "1 match\n(2 outputs)\n1 recognized units\n(33.333% of the text is covered)\n");
    ck_assert_str_eq(harness_read("t_snt/concord.ind"),
                     "#M\r\n2.0.0 2.0.0 yb\r\n2.0.0 2.0.0 xb\r\n");
}

TEST(what_lacis_lacks_goes_to_the_fallback)
{
    harness_write("unitex", "#!/bin/sh\necho \"got $*\"; exit 3\n");
    struct outcome outcome = harness_run("lacis-unitex Txt2Tfst t.snt");
    ck_assert_int_ne(outcome.status, 0);
    assert_contains(outcome.err, "Txt2Tfst: lacis does not have this tool");
    outcome = harness_run(
        "chmod +x unitex; LACIS_FALLBACK=./unitex lacis-unitex Locate -K -t 'a b' g.fst2");
    ck_assert_int_eq(outcome.status, 3);
    ck_assert_str_eq(outcome.out, "got Locate -K -t a b g.fst2\n");
}

TEST(a_debug_build_traces_its_path_and_its_contexts)
{
    locating_prepare("0 a/\1x\2p\3a\4 1; 1 $[ 2; 2 b/\1y\2q\3b\4 3; 3 $] 4; 4.", "a b");
    harness_run("sed -i '1s/^0/d/' g.fst2");
    ck_assert_str_eq(locating_matches("-M"), "0-0 xa\1x\2p\3a\4a \1y\2q\3b\4b");
}

TEST(a_debug_build_runs_its_tests_even_without_outputs)
{
    locating_prepare("0 a/\1$x.SET$\2p\3a\4 1; 1.", "a");
    harness_run("sed -i '1s/^0/d/' g.fst2");
    ck_assert_str_eq(locating_matches("-I"), "");
    assert_contains(locating_matches("-I -v x=1"), "0-0 a");
}

static const struct locate_case totals[] = {
    {"0 a 1; 1 a 1; 1.", "a a a b", "-A", "6 matches\r\n7 recognized units"},
    {"0 a 1; 1 a 1; 1.", "b a a", "-A", "3 matches\r\n2 recognized units"},
};

TEST_EACH(totals_count_overlaps_as_unitex_does, totals)
{
    locating_prepare(totals[_i].grammar, totals[_i].text);
    locating_run(totals[_i].flags);
    assert_contains(harness_read("t_snt/concord.n"), totals[_i].matches);
}
