/* The rules of Locate, one row each. Unitex gives the same answers, except in the last table. */
#include "support/locating.h"

static const struct locate_case reading[] = {
    {"0 chat 1; 1.", "chat Chat CHAT chats", "", "0-0|2-2|4-4"},
    {"0 Chat 1; 1.", "chat Chat CHAT", "", "2-2|4-4"},
    {"0 @chat 1; 1.", "chat Chat {chat,.N}", "", "0-0|4-4"},
    {"0 a 1; 1 # 2; 2 - 3; 3.", "a - a-", "", "4-5"},
    {"0 a 1; 1 @␣ 2; 2 - 3; 3.", "a - a-", "", "0-2"},
    {"0 a 1; 1 @␣ 2; 2.", "a a", "", "0-1"},
    {"0 <MOT> 1; 1.", "a , {S} {b,.N}", "", "0-0|6-6"},
    {"0 <!MOT> 1; 1.", "a , {S} {STOP}", "", "2-2"},
    {"0 <TOKEN> 1; 1 <TOKEN> 2; 2.", "a{S}{STOP}b", "", "0-1"},
    {"0 <PRE> 1; 1.", "a Ab AB aB", "", "2-2|4-4"},
    {"0 <MAJ> 1; 1.", "a Ab AB aB", "", "4-4"},
    {"0 <!MIN> 1; 1.", "a Ab , aB", "", "2-2|6-6"},
    {"0 <NB> 1; 1.", "1871 5", "-A", "0-3|1-3|2-3|3-3|5-5"},
    {"0 <!DIC> 1; 1.", "le zut", "", "2-2"},
    {"0 <N:ms:fs> 1; 1.", "chat chats chatte", "", "0-0|4-4"},
    {"0 <N~Anl> 1; 1.", "chat noir", "", "2-2"},
    {"0 <N-Anl> 1; 1.", "chat noir", "-g minus", "2-2"},
    {"0 <!N> 1; 1.", "porte le , zut", "", "2-2|6-6"},
    {"0 <chat> 1; 1.", "Chats le {x,chat.V}", "", "0-0|4-4"},
    {"0 <!chat> 1; 1.", "chats le", "", "0-0"},
    {"0 <chatte,chat.N> 1; 1.", "chat chatte", "", "2-2"},
    {"0 <N> 1; 1.", "Pomme de terre cuite", "-A", "0-6|0-0|4-4"},
    {"0 <N+NDN> 1; 1.", "pomme de terre cuite", "", "0-4"},
    {"0 <pomme␣de␣terre.N:p> 1; 1.", "pomme de terre", "", "0-4"},
    {"0 <CDIC> 1; 1.", "le pomme de terre", "", "2-6"},
    {"0 <<^ch.*s$>> 1; 1.", "chat Chats", "", "2-2"},
    {"0 <N><<^ch>>_f_ 1; 1.", "chat Chats chose", "", "0-0"},
    {"0 <<^(a|b){2}$>> 1; 1.", "ab abb BA", "", "0-0|4-4"},
    {"0 {^} 1; 1 a 2; 2.", "a a", "", "0-0"},
    {"0 a 1; 1 {$} 2; 2.", "a a", "", "2-2"},
    {"0 a 1; 1.", "b a", "-s", "1-2"},
};

TEST_EACH(labels_read_what_unitex_reads, reading)
{
    locating_check(&reading[_i]);
}

#define LOOP "0 a 1; 1 a 1; 1."
#define TWO_OUTPUTS "0 a/x 1; 0 a/y 1; 1."

static const struct locate_case choosing[] = {
    {LOOP, "a a a b a", "-L", "0-4|8-8"},
    {LOOP, "a a", "-S", "0-0|2-2"},
    {LOOP, "a a", "-A", "0-2|0-0|2-2"},
    {LOOP, "a a a", "-A -n2", "0-4|0-2"},
    {"0 a 1; 1 a 2; 2.", "a a a", "-L", "0-2|2-4"},
    /* The words of a list are one test only where nothing tells them apart. */
    {"0 p/x 1; 0 q/x 1; 0 r/x 1; 1 q/y 2; 1 s/y 2; 1.; 2.", "r p q s", "-R", "0-0 x|2-4 xy|4-6 xy"},
    {"0 p/x 1; 0 P/y 1; 0 q/x 1; 0 Q/z 1; 1.", "p P q Q", "-R -z", "0-0 x|2-2 y|4-4 x|6-6 z"},
    {TWO_OUTPUTS, "a", "-M", "0-0 ya|0-0 xa"},
    {TWO_OUTPUTS, "a", "-M -A", "0-0 xa|0-0 ya"},
    {TWO_OUTPUTS, "a", "-R -z", "0-0 y"},
    {TWO_OUTPUTS, "a", "-R -z -A", "0-0 x"},
    {"0 :2 1; 1.\n" TWO_OUTPUTS, "a", "-R -z -A", "0-0 y"},
    {"0 chat/w 1; 0 <N>/n 1; 0 <MOT>/m 1; 0 :2 1; 1.\n0 chat/c 1; 1.", "chat", "-R -A",
     "0-0 c|0-0 m|0-0 n|0-0 w"},
    {"0 a 1; 1 <E>/x 2; 2 b/y 3; 3.", "a b", "-M", "0-2 ax yb"},
    {"0 a/x 1; 1 <E>/y 2; 0 a/xy 2; 2.", "a", "-R", "0-0 xy"},
    {"0 a/${1}$x 1; 0 a/${2}$y 1; 0 a/z 1; 1.", "a", "-R", "0-0 y"},
    {"0 a/${2}$ 1; 0 a/${1}$ 2; 2 b 1; 1.", "a b", "-M", "0-0 a"},
    {"0 :2 1; 0 a/z 1; 1.\n0 a/${1}$x 1; 0 a/${2}$y 1; 1.", "a", "-R", "0-0 z|0-0 y"},
    {"0 :2 1; 1.\n0 <MIN>/${2}$x 1; 0 <MOT>/y 1; 0 a/${2}$z 1; 1.", "a", "-R -z", "0-0 z"},
    {"0 a/${1}$ 1; 1 a 1; 1.", "a a a", "-M -A", "0-4 a a a|0-0 a|2-4 a a|4-4 a"},
    {"0 <E>/x 1; 1.", "a b", "-R", "0-0 x|2-2 x"},
    /* The same classes at two places, and a compound at only one of them. */
    {"0 <DET>/[ 1; 1 <N> 2; 2 <E>/] 3; 3.", "la pomme . la pomme . la pomme . la pomme de terre .",
     "-M", "0-2 [la pomme]|6-8 [la pomme]|12-14 [la pomme]|18-24 [la pomme de terre]"},
    {"0 a 1; 1 # 2; 2.", "a . a . a . a. a .", "", "12-12"},
};

TEST_EACH(matches_and_outputs_come_in_unitexs_order, choosing)
{
    locating_check(&choosing[_i]);
}

#define TWO_WORDS(output)                                                                          \
    "0 $a( 1; 1 <MOT> 2; 2 $a) 3; 3 $b( 4; 4 <MOT> 5; 5 $b) 6; 6 <E>/" output " 7; 7."

static const struct locate_case variables[] = {
    {TWO_WORDS("$b$$$$a$"), "un deux", "-R", "0-2 deux$un"},
    {TWO_WORDS("$a.TO_UPPER$$b.TO_FIRSTUPPER$"), "été bOn", "-R", "0-2 ÉTÉBon"},
    {TWO_WORDS("$a.EQUAL=b$"), "un un Un", "-M", "0-2 un un"},
    {TWO_WORDS("$a.EQUALcC=b$"), "un Un de", "-M", "0-2 un Un"},
    {TWO_WORDS("$a.UNEQUAL=#un$"), "un de un", "-M", "2-4 de un"},
    {TWO_WORDS("$a.SUBSTR.b$"), "chats chat chats", "-M", "0-2 chats chat"},
    {TWO_WORDS("$a.EQUAL=b$"), "un deux", "-I", "0-2"},
    {TWO_WORDS("[$c$]"), "un deux", "-R -Y", "0-2 []"},
    {TWO_WORDS("[$c$]"), "un deux", "-R -Z", ""},
    {TWO_WORDS("[$c$]"), "un deux", "-R -vc=x", "0-2 [x]"},
    {"0 $a( 1; 1 a 2; 2 $a) 3; 0 b 3; 3 <E>/$a.SET$1 4; 3 <E>/$a.UNSET$0 4; 4.", "a b", "-R",
     "0-0 1|2-2 0"},
    {"0 $|o( 1; 1 a/x 2; 2 b/y 3; 3 $|o) 4; 4 <E>/($o$) 5; 5.", "a b", "-M", "0-2 a b(xy)"},
    {"0 a 1; 1 , 2; 2.", "a,", "-M -p", "0-1 a\\,"},
};

TEST_EACH(variables_are_written_and_tested, variables)
{
    locating_check(&variables[_i]);
}

static const struct locate_case contexts[] = {
    {"0 a 1; 1 $[ 2; 2 b 3; 3 $] 4; 4.", "a c a b", "", "4-4"},
    {"0 a 1; 1 $![ 2; 2 b 3; 3 $] 4; 4.", "a c a b a", "", "0-0|8-8"},
    {"0 $[ 1; 1 $![ 2; 2 b 3; 3 $] 4; 4 <MOT> 5; 5 $] 6; 6 <TOKEN> 7; 7.", "a b ,", "", "0-0"},
    {"0 a 1; 1 $![ 2; 2 . 3; 3 $] 4; 4 <TOKEN> 1; 1 z 5; 5.", "a b . z a b z", "", "8-12"},
    {"0 a 1; 1 $![ 2; 2 :2 3; 3 $] 4; 4 <TOKEN> 1; 1 z 5; 5.\n0 . 1; 1.", "a b . z a b z", "",
     "8-12"},
    {"0 a 1; 1 $![ 2; 2 . 3; 3 $] 4; 0 c 4; 4 <TOKEN> 5; 5.", "a . c .", "", "4-6"},
    {"0 a 1; 1 $[ 2; 2 $v( 3; 3 <MOT> 4; 4 $v) 5; 5 $] 6; 6 <E>/$v$ 7; 7.", "a b", "-M", "0-0 ab"},
    /* A context hands on no output variable. */
    {"0 $[ 1; 1 $v( 2; 2 $|o( 3; 3 a/x 4; 4 $|o) 5; 5 $v) 6; 6 $] 7; 7 a/[$v$$o$] 8; 8.", "a", "-R",
     "0-0 [a]"},
    /* A match that lies inside another still outweighs one that starts with it. */
    {"0 a/${1}$x 1; 1 b 2; 2 c 3; 1 $* 4; 4 b 5; 5 c 6; 6 d 3; 0 b/${2}$ 3; 3.", "a b c d", "-R",
     "0-4 x"},
    {"0 a/x 1; 1 $* 2; 2 b/y 3; 3.", "a b b", "-M", "2-2 yb"},
    {"0 a 1; 1 a 1; 1 $* 2; 2 b 3; 3 b 3; 3.", "a a b b", "-A", "4-6|4-4|4-4"},
};

TEST_EACH(contexts_look_without_reading, contexts)
{
    locating_check(&contexts[_i]);
}

static const struct locate_case morphology[] = {
    {"0 $< 1; 1 re/[ 2; 2 <LETTER>/] 3; 3 <LETTER> 3; 3 $> 4; 4.", "re Refait", "-M",
     "2-2 [Re]fait"},
    {"0 $< 1; 1 re 2; 2 $> 3; 3.", "refait re", "", "2-2"},
    {"0 $< 1; 1 re 2; 2 <V>/$v$ 3; 3 $> 4; 4 <E>/=$v.LEMMA$.$v.CODE.FLEX$ 5; 5.", "reporte rechat",
     "-M -m m.bin", "0-0 reporte=porter.P3s"},
    {"0 $< 1; 1 <DIC>/$v$ 2; 2 $> 3; 3 <E>/$v.EQ=V$$v.CODE.ATTR=type$ 4; 4.", "chat fait",
     "-R -m m.bin", "2-2 plein"},
    {"0 $< 1; 1 <N>/$v$ 2; 2 $> 3; 3 <E>/$v.INFLECTED$=$v.LEMMA$ 4; 4.", "chats", "-R -m m.bin",
     "0-0 chats=chat"},
    {"0 $< 1; 1 <N+NDN> 2; 2 $> 3; 3.", "pomme de terre , pomme de pin", "-m m.bin", "0-4"},
    {"0 $< 1; 1 :2 2; 2 $x( 3; 3 <MIN> 4; 4 $x) 5; 5 s 6; 6 $> 7; 7 <E>/$x$ 8; 8.\n0 cha 1; 1.",
     "chats", "-R", "0-0 t"},
};

TEST_EACH(morphological_mode_reads_inside_words, morphology)
{
    locating_check(&morphology[_i]);
}

static const struct locate_case beyond_unitex[] = {
    /* Left recursion: direct, indirect, and behind a graph that matches nothing. */
    {"0 :1 1; 1 b/y 2; 0 a/x 2; 2.", "a b b", "-R", "0-4 xyy"},
    {"0 :2 1; 1 b/y 2; 0 a/x 2; 2.\n0 <E>/( 1; 1 :1 2; 2 <E>/) 3; 3.", "a b b", "-R",
     "0-4 ((x)y)y"},
    {"0 :2 1; 1 :1 2; 2 b/y 3; 0 a/x 3; 3.\n0 c 1; 0.; 1.", "a b b", "-R -z", "0-4 xyy"},
    /* Loops that neither read nor write: of calls, and of empty labels. */
    {"0 :2 1; 0 a/x 1; 1.\n0 :1 1; 1.", "a", "-R", "0-0 x"},
    {"0 <E> 1; 1 <E> 0; 1 :2 1; 1 a/x 2; 2.\n0 b/y 1; 0.; 1.", "b a", "-R", "0-2 yx"},
    /* Unitex drops y here, but not if both of the heavy paths write x. */
    {"0 :2 1; 1.\n0 <MIN>/${2}$x 1; 0 <MOT>/y 1; 0 a/${2}$z 1; 1.", "a", "-R -A",
     "0-0 x|0-0 y|0-0 z"},
    /* A mask means the same in both modes. */
    {"0 $< 1; 1 <N:ms:fs> 2; 2 $> 3; 3.", "chat chats chatte", "-m m.bin", "0-0|4-4"},
    {"0 $< 1; 1 <!DIC> 2; 2 $> 3; 3.", "chat zut", "-m m.bin", "2-2"},
    {TWO_WORDS("$a.EQUALcC=b$"), "couvent Couvent", "-M", "0-2 couvent Couvent"},
    {TWO_WORDS("$a.TO_UPPER$"), "un deux", "-R -Z", "0-2 UN"},
    /* A failed test leaves no space behind, and a failure at one place none at another. */
    {"0 a 1; 1 <MOT>/$x.SET$ 2; 1 b 2; 2.", "a b", "-M", "0-2 a b"},
    {"0 $< 1; 1 a 2; 2 $> 3; 3.", "b {STOP} a", "-s", "3-4"},
};

TEST_EACH(lacis_answers_where_unitex_loops_or_slips, beyond_unitex)
{
    locating_check(&beyond_unitex[_i]);
}

/* A third graph, and all after it, start alike; only some go on as the text does. */
TEST(a_state_with_many_calls_finds_each_of_them)
{
    struct buffer grammar = {0};
    for (int graph = 3; graph < 100; graph++) {
        buffer_format(&grammar, "0 :%d 1; ", graph);
    }
    buffer_add_string(&grammar, "1.\n0 <DET> 1; 1 <N> 2; 2.\n");
    for (int graph = 3; graph < 100; graph++) {
        buffer_format(&grammar, "0 :2 1; 1 %s/%d 2; 2.%s\n", graph % 40 == 0 ? "fait" : "dort",
                      graph, graph == 80 ? "; 2 <A> 3; 3." : "");
    }
    locating_prepare(buffer_string(&grammar), "le chat fait . le chat fait noir");
    buffer_free(&grammar);
    ck_assert_str_eq(locating_matches("-R"), "0-4 80|0-4 40|8-14 80");
    ck_assert_str_eq(locating_matches("-R -S"), "0-4 80|0-4 40|8-12 80|8-12 40");
}
