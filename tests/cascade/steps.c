/* What one graph of a cascade leaves for the next. */
#include "support/fixture.h"

static const struct {
    const char *first, *second, *mode, *text, *tagged;
} pairs[] = {
    /* Matches may touch. */
    {"<E>/{|-|<E>/,.a}", "zut", "", "--", "<a>-</a><a>-</a>"},
    /* A code that a graph writes is no longer taken for a lemma. */
    {"<E>/{|le|<E>/,.chat}", "<E>/{|<chat>|<E>/,.b}", "", "le chat", "<b><chat>le</chat></b> chat"},
    /* A generic graph looks again only for the forms of its own code. */
    {"le|<PRE>/{|<E>/,.a}|et|<PRE>/{|<E>/,.b}", "$G/{|<E>/,.a|<E>/}", "Enabled 1 @",
     "le Bart et Roy, Bart, Roy", "le <a>Bart</a> et <b>Roy</b>, <a>Bart</a>, Roy"},
};

TEST_EACH(a_graph_sees_what_the_one_before_it_tagged, pairs)
{
    fixture_language();
    fixture_graph("1.grf", pairs[_i].first);
    fixture_graph("2.grf", pairs[_i].second);
    harness_write("c.csc", harness_format("\"1.grf\" Merge\n\"2.grf\" Merge %s\n", pairs[_i].mode));
    harness_write("t.txt", pairs[_i].text);
    ck_assert_str_eq(fixture_tag("c.csc t.txt"), pairs[_i].tagged);
}

TEST(of_several_outputs_a_cascade_keeps_the_one_that_tag_does)
{
    fixture_language();
    fixture_graph("g.grf", "le|:a+:b");
    fixture_graph("a.grf", "chat/<a>|<E>/</a>");
    fixture_graph("b.grf", "chat/<b>|<E>/</b>");
    harness_write("c.csc", "\"g.grf\" Merge\n");
    harness_write("t.txt", "le chat");
    const char *alone = fixture_tag("g.grf t.txt");
    assert_contains(alone, ">chat</");
    ck_assert_str_eq(fixture_tag("c.csc t.txt"), alone);
    /* Unlike tag, find asks the matcher for every output. */
    ck_assert_str_eq(
        harness_run("lacis find -l lang --merge c.csc t.txt | grep -o '<[ab]>'").out,
        harness_run("lacis find -l lang --merge g.grf t.txt | grep -m 1 -o '<[ab]>'").out);
}
