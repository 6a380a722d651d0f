/* What lacis tag writes for plain text. */
#include "support/fixture.h"

#define NP "<E>/<np>|<DET>|<N>|<E>/</np>"

static const struct {
    const char *graph, *flags, *text, *tagged;
} cases[] = {
    {NP, "", "Le chat  dort.", "<np>Le chat</np>  dort."},
    {NP, "", "", ""},
    {NP, "", " le\r\n\tchat\r", " <np>le&#13;\n\tchat</np>&#13;"},
    {NP, "", "<le chat> & \f]]>", "&lt;<np>le chat</np>&gt; &amp; <char code=\"12\"/>]]&gt;"},
    {NP, "", "le pomme  de\nterre", "<np>le pomme  de\nterre</np>"},
    {NP, "", "{le chat} {x", "{<np>le chat</np>} {x"},
    {NP, "", "le {minou,chat.N}", "<np>le {minou,chat.N}</np>"},
    {NP, "", "😀le\u00A0cha\u00ADt😀", "😀<np>le\u00A0cha\u00ADt</np>😀"},
    {NP, "", "le e\u0301te\u0301, le cœur, LE CŒUR",
     "<np>le e\u0301te\u0301</np>, <np>le cœur</np>, <np>LE CŒUR</np>"},
    {"l|'|été", "", "l’été", "<match>l’été</match>"},
    {"l|’|cœur", "", "l'coeur", "<match>l'coeur</match>"},
    {"à|lequel", "", "et auquel et", "et <match>auquel</match> et"},
    {"lequel|le", "", "auquel le", "<match>auquel le</match>"},
    {"<MOT>", "", "auquel le", "<match>auquel</match> <match>le</match>"},
    {"chat|.|Le", "", "chat. Le", "chat. Le"},
    {"<E>/[|chat|<E>/]", "", "chat", "<match output=\"[]\">chat</match>"},
    {"<E>/<a>|chat|<E>/</b>", "", "chat", "<match output=\"&lt;a&gt;&lt;/b&gt;\">chat</match>"},
    {"chat/<a>x</a>", "", "chat", "<match output=\"&lt;a&gt;x&lt;/a&gt;\">chat</match>"},
    {"chat/<a b=1/>", "", "chat", "<match output=\"&lt;a b=1/&gt;\">chat</match>"},
    {"chat/<a b='' b=''/>", "", "chat",
     "<match output=\"&lt;a b=&apos;&apos; b=&apos;&apos;/&gt;\">chat</match>"},
    {"<E>/<a b='|chat|<E>/'/>", "", "chat",
     "<match output=\"&lt;a b=&apos;&apos;/&gt;\">chat</match>"},
    {"$x(|<TOKEN>|$x)|chat/<é v=\"$x$\"/>", "", "\"chat <chat",
     "\"<é v=\"&quot;\"/>chat &lt;<é v=\"&lt;\"/>chat"},
    {"<MOT>|<MOT>", "", "a b c d e", "<match>a b</match> <match>c d</match> e"},
    {"le|$*|chat", "", "le chat", "le <match>chat</match>"},
    {"chat/<b>félin</b>", "--replace", "le chat &", "le <b>félin</b> &amp;"},
    {"chat/a<b", "--replace", "le chat", "le a&lt;b"},
    {"$x(|<TOKEN>|$x)|chat/<b>$x$</b>", "--replace", "&chat", "<b>&amp;</b>"},
};

TEST_EACH(a_text_is_tagged, cases)
{
    fixture_language();
    fixture_graph("g.grf", cases[_i].graph);
    harness_write("t.txt", cases[_i].text);
    ck_assert_str_eq(fixture_tag(harness_format("g.grf t.txt %s", cases[_i].flags)),
                     cases[_i].tagged);
}

TEST(the_text_format_merges_or_replaces)
{
    fixture_language();
    fixture_graph("g.grf", "<E>/[|<N>|<E>/]");
    harness_write("t.txt", "le  chat <auquel>\r\n");
    ck_assert_str_eq(harness_run("lacis tag -l lang -f text g.grf <t.txt").out,
                     "le  [chat] <auquel>\r\n");
    ck_assert_str_eq(harness_run("lacis tag -l lang -f text --replace g.grf t.txt").out,
                     "le  [] <auquel>\r\n");
}

TEST(the_status_is_that_of_grep)
{
    fixture_language();
    harness_write("t.txt", "le chat");
    ck_assert_int_eq(harness_run("lacis tag -l lang -e chat t.txt").status, 0);
    ck_assert_int_eq(harness_run("lacis tag -l lang -e chien t.txt").status, 1);
    ck_assert_int_eq(harness_run("lacis tag -l lang -e chat none.txt").status, 2);
    struct outcome full = harness_run("lacis tag -l lang -e chat t.txt >/dev/full");
    ck_assert_int_eq(full.status, 2);
    assert_contains(full.err, "standard output");
}

TEST(a_number_ends_where_it_does_in_its_own_document)
{
    harness_write("long.txt", "18710");
    harness_write("short.txt", "52 a b");
    struct outcome outcome =
        harness_run("LACIS_THREADS=1 lacis count -e '<NB>' long.txt short.txt");
    ck_assert_str_eq(outcome.out, "1\t18710\n1\t52\n");
}

TEST(a_grammar_with_too_many_outputs_to_list_still_tags)
{
    fixture_language();
    harness_write("g.fst2",
                  "0000000001\n-1 g\n: 1 1 2 1 \nt 1 1 2 1 \nf \n%<E>\n%a/<x/>\n%a/<y/>\nf\n");
    const char *tagged = harness_run("yes a | head -n 200 | lacis tag -l lang g.fst2").out;
    size_t tags = 0;
    for (const char *at = tagged; (at = strstr(at, "/>")) != NULL; at++) {
        tags++;
    }
    ck_assert_uint_eq(tags, 200);
}

TEST(a_cascade_tags_the_text_as_it_was_written)
{
    fixture_language();
    fixture_graph("one.grf", "<E>/{|chat|<E>/,.animal}");
    fixture_graph("two.grf", "<E>/{|le|<animal>|<E>/,.groupe}");
    harness_write("c.csc", "\"one.grf\" Merge Enabled\n\"two.grf\" Merge Enabled\n");
    harness_write("t.txt", "et le\n chat dort");
    ck_assert_str_eq(fixture_tag("c.csc t.txt"),
                     "et <groupe>le\n <animal>chat</animal></groupe> dort");
}
