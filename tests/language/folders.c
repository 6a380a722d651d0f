/* Unitex's language folders, as they are installed. */
#include "support/fixture.h"

static const char *found(const char *arguments)
{
    struct outcome outcome =
        harness_run("lacis find %s t.txt | cut -f 6 | paste -s -d ,", arguments);
    return harness_format("%s%s", outcome.err, outcome.out);
}

/* The personal folder "home/unitex/Test", and the system folder of the same name in `unitex`. */
static void install(const char *unitex)
{
    fixture_language();
    harness_run("mkdir -p home/unitex '%s/Test' && mv lang/Dela '%s/Test' && mkdir lang/Dela && "
                "mv lang home/unitex/Test",
                unitex, unitex);
    harness_write("t.txt", "le chat dort");
}

static const struct {
    const char *unitex, *variables, *flags;
} installations[] = {
    {"u", "", "-l home/unitex/Test/ --unitex u"},
    {"u", "", "-l home/unitex/Test --unitex u/Test"},
    {"u", "LACIS_UNITEX=u", "-l home/unitex/Test"},
    {"u", "LACIS_UNITEX=nowhere", "-l home/unitex/Test --unitex u"},
    {"home/Unitex-GramLab-3.3", "", "-l home/unitex/Test"},
    {"home/Unitex-GramLab-3.3", "", "-l Test"},
    {"u", "", "-l home/unitex/Test -d u/Test/Dela/words.dic"},
};

TEST_EACH(a_personal_folder_finds_its_system_dictionaries, installations)
{
    install(installations[_i].unitex);
    harness_write("home/Unitex-GramLab-3.1/Test/Dela/old.dic", "");
    struct outcome outcome = harness_run("HOME=$PWD/home %s lacis count %s -e '<N>' t.txt",
                                         installations[_i].variables, installations[_i].flags);
    ck_assert_str_eq(outcome.err, "");
    ck_assert_str_eq(outcome.out, "1\tchat\n");
}

TEST(the_newest_unitex_is_used)
{
    install("home/Unitex-GramLab-3.3");
    harness_write("home/Unitex-GramLab-3.2/Test/Dela/words.dic", "le,.N\n");
    ck_assert_str_eq(harness_run("HOME=$PWD/home lacis count -l Test -e '<N>' t.txt").out,
                     "1\tchat\n");
}

TEST(a_missing_dictionary_is_named_and_another_is_enough_to_go_on)
{
    install("u");
    const char *refusal = found("-l home/unitex/Test -e '<N>'");
    assert_contains(refusal, "home/unitex/Test/Dela/words.dic: the language lists");
    assert_contains(refusal, "--unitex DIR");
    harness_write("mine.dic", "le,.DET\ndort,.N\n");
    const char *answer = found("-l home/unitex/Test -d mine.dic -e '<N>'");
    assert_contains(answer, "words.dic is missing");
    assert_contains(answer, "\ndort\n");
    assert_contains(found("-l home/unitex/Test --unitex v -e le"), "v: no such folder");
}

static const struct {
    const char *config, *flags, *expression, *matches;
} settings[] = {
    {"#CHAR\\ BY\\ CHAR=true\r\n", "", "hat", "\n"},
    {"FRAME=true\r\nCHAR\\ BY\\ CHAR=true\r\n", "", "hat", "hat\n"},
    {"CHAR\\u0020BY\\ CHAR : TRUE \n", "", "ien", "ien\n"},
    {"CHAR\\ BY\\ CHAR=true\n", "--word-by-word", "hat", "\n"},
    {"CHAR\\ BY\\ CHAR=false\n", "--char-by-char", "hat", "hat\n"},
    {"", "", "\" \"dort", "\n"},
    {"MORPHOLOGICAL\\ USE\\ OF\\ SPACE=true\n", "", "\" \"dort", " dort\n"},
    {"MORPHOLOGICAL\\ USE\\ OF\\ SPACE=true\n", "--no-start-on-space", "\" \"dort", "\n"},
    {"", "--start-on-space", "\" \"dort", " dort\n"},
};

TEST_EACH(config_decides_unless_a_flag_does, settings)
{
    fixture_language();
    harness_write("lang/Config", settings[_i].config);
    harness_write("t.txt", "lechatchien dort");
    ck_assert_str_eq(
        found(harness_format("-l lang %s -e '%s'", settings[_i].flags, settings[_i].expression)),
        settings[_i].matches);
}

TEST(a_switch_that_is_neither_true_nor_false_is_refused)
{
    fixture_language();
    harness_write("lang/Config", "\nCHAR\\ BY\\ CHAR=oui\n");
    assert_contains(found("-l lang -e a"), "lang/Config:2: CHAR BY CHAR takes true or false");
}

static const struct {
    const char *listed, *flags, *matches;
} morphologies[] = {
    {"", "", "achat\n"},
    {"C\\:\\\\Unitex\\\\Test\\\\Dela\\\\stems.bin", "", "bchien\n"},
    {"(elsewhere)/stems.bin;words.bin", "", "achat,bchien\n"},
    {"words.bin", "-d lang/Dela/stems.bin", "achat,bchien\n"},
    {"words.bin", "--morphological-dict lang/Dela/stems.bin", "bchien\n"},
    {"gone.bin;words.bin", "",
     "lacis: warning: g.grf: Config names lang/Dela/gone.bin for morphological mode, but it is "
     "missing; name another with --morphological-dict\nachat\n"},
};

TEST_EACH(config_names_the_dictionaries_of_morphological_mode, morphologies)
{
    fixture_language();
    harness_write("lang/system_dic.def", "words.bin\n");
    harness_write("lang/Dela/words.dic", "chat,.N\nachat,.X\nbchien,.X\n");
    harness_write("lang/Dela/stems.dic", "chien,.N\n");
    harness_run("cd lang/Dela; lacis-unitex Compress words.dic; lacis-unitex Compress stems.dic");
    harness_write("lang/Config",
                  harness_format("MORPHOLOGICAL\\ DICTIONARY=%s\n", morphologies[_i].listed));
    fixture_graph("g.grf", "$<|a+b|<N>|$>");
    harness_write("t.txt", "achat bchien");
    ck_assert_str_eq(found(harness_format("-l lang %s g.grf", morphologies[_i].flags)),
                     morphologies[_i].matches);
}

TEST(korean_is_refused_by_name)
{
    fixture_language();
    harness_run("cp -r lang Korean; touch lang/jamoTable.txt");
    assert_contains(found("-l Korean -e a"), "Korean is not supported");
    assert_contains(found("-l lang -e a"), "Korean is not supported");
}

TEST(a_preprocessing_graph_is_preferred_to_its_stale_build)
{
    fixture_language();
    harness_run("cd lang/Graphs/Preprocessing/Replace && lacis compile Replace.grf");
    fixture_graph("lang/Graphs/Preprocessing/Replace/Replace.grf", "ptit/menu");
    harness_write("t.txt", "ptit");
    ck_assert_str_eq(found("-l lang -e menu"), "ptit\n");
    harness_run("rm lang/Graphs/Preprocessing/Replace/Replace.grf");
    ck_assert_str_eq(found("-l lang -e petit"), "ptit\n");
}

TEST(the_empty_output_of_an_old_build_writes_nothing)
{
    fixture_language();
    harness_run("rm lang/Graphs/Preprocessing/Replace/Replace.grf");
    harness_write("lang/Graphs/Preprocessing/Replace/Replace.fst2",
                  "0000000001\n-1 Replace\n: 1 1 \n: 2 2 \nt \nf \n%<E>\n%qu/que \n%'/<E>\nf\n");
    harness_write("t.txt", "qu'il");
    ck_assert_str_eq(found("-l lang -e 'que il'"), "qu'il\n");
}

TEST(a_ligature_cuts_no_word_of_a_box)
{
    fixture_language();
    harness_run("sed -i.old '$d' lang/Alphabet.txt");
    fixture_graph("g.grf", "cœur+\"ﬁn\"+lʼété");
    harness_write("t.txt", "cœur coeur fin l'été");
    ck_assert_str_eq(found("-l lang g.grf"), "cœur,coeur,fin,l'été\n");
    harness_run("lacis compile -l lang g.grf");
    ck_assert_str_eq(found("-l lang g.fst2"), "cœur,coeur,fin,l'été\n");
}

TEST(a_file_is_found_however_its_name_is_spelt)
{
    fixture_language();
    harness_write("more.dic", "zut,.X\n");
    harness_run("lacis-unitex Compress more.dic; mv more.bin MORE.BIN; mv more.inf MORE.INF");
    fixture_graph("Sub/be\xCC\x82te.GRF", "<X>");
    fixture_graph("G.GRF", ":sub:bête");
    harness_write("T.CSC", "\"g.fst2\" Merge\n");
    harness_write("t.txt", "zut");
    ck_assert_str_eq(found("-l lang -d MORE.BIN G.GRF"), "zut\n");
    fixture_graph("G.GRF", "<E>/[|:sub:bête|<E>/]");
    ck_assert_str_eq(found("-l lang -d MORE.BIN T.CSC"), "zut\n");
}

static const char *const commands[] = {
    "find g.grf t.txt", "find c.csc t.txt", "tag g.grf t.txt",         "count g.grf t.txt",
    "check g.grf",      "compile g.grf",    "explain g.grf 'le chat'", "parse g.grf t.txt"};

TEST_EACH(repositories_serve_every_command, commands)
{
    fixture_language();
    fixture_graph("store/a.grf", "le");
    fixture_graph("named/b.grf", "chat");
    fixture_graph("g.grf", "<E>/[|::a|::$lib:b|<E>/]");
    harness_write("c.csc", "\"g.grf\" Merge\n");
    harness_write("t.txt", "le chat");
    for (int in_config = 0; in_config < 2; in_config++) {
        harness_write("lang/Config", in_config ? "PACKAGE\\ PATH=../store\n" : "");
        struct outcome outcome = harness_run("lacis %s -l lang --repository lib=named %s",
                                             commands[_i], in_config ? "" : "--repository store");
        ck_assert_str_eq(outcome.err, "");
        ck_assert_int_eq(outcome.status, 0);
    }
}
