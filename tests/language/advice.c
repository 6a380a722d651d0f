/* A search that cannot match says why. */
#include "support/fixture.h"

static void write_language(bool compressed)
{
    fixture_language();
    harness_write("lang/Dela/words.dic",
                  "le,.DET:ms\nchat,.N+z1:ms\nchats,chat.N+z1:mp\nrépondre,.V:W\n"
                  "répond,répondre.V:P3s\nvais,aller.V:P1s\nfaut,falloir.V:P3s\nœil,.N:ms\n"
                  "pommes de terre,pomme de terre.N:fp\n");
    if (compressed) {
        harness_run("lacis-unitex Compress lang/Dela/words.dic");
        harness_write("lang/system_dic.def", "words.bin\n");
    }
    harness_write("t.txt", "le chat");
}

static const char *warnings_of(const char *arguments)
{
    return harness_run("lacis find -l lang %s t.txt t.txt 2>&1 >/dev/null | "
                       "sed 's/^lacis: warning: //; s/^expression: //'",
                       arguments)
        .out;
}

static const struct {
    const char *expression, *warnings;
} masks[] = {
    {"<repondre.V>+<repondre>",
     "<repondre.V>: no dictionary has the lemma 'repondre'; the nearest is 'répondre'\n"},
    {"<chta>", "<chta>: no dictionary has the lemma 'chta'; the nearest is 'chat'\n"},
    {"<vais>", "<vais>: no dictionary has the lemma 'vais'; the nearest is 'aller'\n"},
    {"<det>", "<det>: no dictionary has the lemma 'det'; the nearest is 'DET'\n"},
    {"<la>", "<la>: no dictionary has the lemma 'la'\n"},
    {"<xylophone>", "<xylophone>: no dictionary has the lemma 'xylophone'\n"},
    {"<V:P3p>", "<V:P3p>: no V entry has the inflection 'P3p'; the nearest is 'P3s'\n"},
    {"<N:W:s>", "<N:W:s>: no N entry has the inflection 'W'; the nearest is 'ms'\n"},
    {"<chats,chat>", "<chats,chat>: a mask with a form needs a code too, as in <form,lemma.V>; "
                     "lacis looks for that one form, and Unitex for every form of 'chat'\n"},
    {"<aller>+<falloir.V>+<pomme de terre>+<œil>+<z1>+<V:s3>+<chats,chat.N:p>", ""},
};

TEST_ROUNDS(a_mask_that_no_entry_fits_is_reported_once, 2 * COUNT_OF(masks))
{
    write_language(_i % 2);
    ck_assert_str_eq(warnings_of(harness_format("-e '%s'", masks[_i / 2].expression)),
                     masks[_i / 2].warnings);
}

TEST(a_dictionary_graph_may_know_what_no_list_does)
{
    write_language(false);
    fixture_graph("more.grf", "zut/,flûte.INTJ:x");
    ck_assert_str_eq(warnings_of("-d more.grf -e '<flûte>+<N:x>+<Zoé.N>'"), "");
    assert_contains(warnings_of("-d more.grf -e '<chta>'"), "the nearest is 'chat'");
}

TEST(a_search_gives_a_few_warnings_and_check_gives_all)
{
    write_language(true);
    fixture_graph("sub.grf", "<a.N>+<b.N>+<c.N>+<d.N>+<e.N>+<f.N>+<g.N>");
    fixture_graph("g.grf", ":sub");
    const char *warnings = warnings_of("g.grf");
    assert_contains(warnings, "g.grf: graph sub: <");
    assert_contains(warnings, "'lacis check' lists it all");
    ck_assert_uint_eq(span_count_byte(span_of(warnings), '\n'), 6);
    ck_assert_str_eq(harness_run("lacis check -l lang g.grf | grep -c 'has the lemma'").out, "7\n");
}

static const struct {
    const char *replace, *expression, *warnings;
} rewritings[] = {
    {"auquel/à lequel", "auquel",
     "'auquel' is never found, since the language's replace graph rewrites it; search for 'à "
     "lequel'\n"},
    {"auquel/à lequel", "auquel+à lequel", ""},
    {"lorsqu'/lorsque ", "lorsqu\\'il",
     "'lorsqu'il' is never found, since the language's replace graph rewrites it; search for "
     "'lorsque il'\n"},
    {"le/x|chien", "le chat", ""},
    {"x/y|le/la", "le", ""},
};

TEST_EACH(a_word_that_is_always_rewritten_is_reported, rewritings)
{
    write_language(false);
    fixture_graph("lang/Graphs/Preprocessing/Replace/Replace.grf", rewritings[_i].replace);
    harness_write("e", rewritings[_i].expression);
    ck_assert_str_eq(warnings_of("-e \"$(cat e)\""), rewritings[_i].warnings);
}

static const struct {
    const char *expression, *advice;
} habits[] = {
    {"chat|chien", "a choice is written with +"},
    {"le petit? chat", "le (petit+<E>) chien"},
    {"le cha* x", "<WORD><<^mang>>"},
    {"cha.*", "<WORD><<^mang>>"},
    {"[lemma=\"chat\"]", "CQL's"},
    {"le chat*", NULL},
    {"x \\? \"|\" (le)* <WORD><<a|b?[c]d*>> <N>*", NULL},
};

TEST_EACH(an_expression_that_finds_nothing_is_told_of_its_habits, habits)
{
    write_language(false);
    const char *warnings = warnings_of(harness_format("-e '%s'", habits[_i].expression));
    if (habits[_i].advice != NULL) {
        assert_contains(warnings, habits[_i].advice);
    } else {
        ck_assert_str_eq(warnings, "");
    }
}

TEST(a_word_that_was_rewritten_as_two_is_reported_once)
{
    fixture_language();
    harness_write("t.txt", "auquel le auquel");
    ck_assert_str_eq(harness_run("lacis count -l lang -e '<WORD>' t.txt").out,
                     "2\tauquel\n1\tle\n");
    ck_assert_str_eq(
        harness_run("lacis find -l lang --match all -e '<WORD> (<E>+<WORD>)' t.txt | cut -f 3,4 | "
                    "sort | uniq -d")
            .out,
        "");
    fixture_graph("g.grf", "<PREP>+<PRO>|<E>/!");
    ck_assert_str_eq(harness_run("lacis find -l lang --merge g.grf t.txt | cut -f 8").out,
                     "à!\nlequel!\nà!\nlequel!\n");
}
