#include "support/graphs.h"

static const struct {
    const char *main, *sub, *flags, *lines;
} lists[] = {
    {"le+la -> 3\ngros chat+chat -> 1", NULL, "", "le chat\nla chat\nle gros chat\nla gros chat\n"},
    {"très -> 2 3\nbeau/! -> 1", NULL, "-n 2",
     "très beau\ttrès !beau\ntrès très beau\ttrès très !beau\n"},
    {"l'arc-en-ciel, 42 (ici) a#b -> 1", NULL, "", "l'arc-en-ciel, 42 (ici) ab\n"},
    {"$x( -> 3\n<DET> <N><<s$>> -> 4\n$x) -> 5\n<E>/[$x$]${2}$ -> 1", NULL, "--outputs replace",
     "<DET> <N><<s$>>\t[<DET> <N>]\n"},
    {"$|x( -> 3\na/A -> 4\n$|x) -> 5\nb/$x$$x$ -> 6\n<E>/$x.SET$ -> 1", NULL, "",
     "a b\ta AAb$x.SET$\n"},
    {"a/1 -> 3\n$* -> 4\nb/2 -> 5\n$![ -> 6\nc/3 -> 7\n$] -> 1", NULL, "", "a $* b $![ c $]\t2b\n"},
    {"x -> 3\n$< -> 4\nre -> 5\n<V> -> 6\n$> -> 7\ny -> 1", NULL, "", "x re<V> y\n"},
    {"a/x+a/y -> 1", NULL, "--outputs ignore", "a\n"},
    {":s -> 3\n:s -> 1", "<E>+b -> 1", "", "<E>\nb\nb b\n"},
    {":s -> 2 1", "<E>+b -> 1", "-n 3", "<E>\nb\nb b\n"},
    {"a -> 3\n:s -> 1", "b -> 1", "--keep-all", "a :s\n"},
    {"a -> 3\n:s -> 1", "b -> 1", "--keep s", "a :s\n"},
    {"a -> 3\n:s -> 1", "b -> 1", "--graph s", "b\n"},
    /* Left recursion, and recursion in the middle. */
    {"<E> -> 3 5\n:g -> 4\nb -> 1\na -> 1", NULL, "-n 3", "a\na b\na b b\n"},
    {"a -> 3 4\n:g -> 4\nb -> 1", NULL, "-n 3", "a b\na a b b\na a a b b b\n"},
};

TEST_EACH(a_list_has_each_sequence_once_and_the_shortest_first, lists)
{
    graphs_write("g.grf", lists[_i].main);
    if (lists[_i].sub != NULL) {
        graphs_write("s.grf", lists[_i].sub);
    }
    struct outcome outcome = harness_run("lacis list g.grf %s", lists[_i].flags);
    ck_assert_str_eq(outcome.err, "");
    ck_assert_str_eq(outcome.out, lists[_i].lines);
}

TEST(a_list_that_is_cut_by_default_says_so)
{
    struct outcome outcome = harness_run("lacis list -e 'a a*' | wc -l");
    ck_assert_str_eq(outcome.out, "100\n");
    assert_contains(outcome.err, "the 100 shortest");
}

TEST(a_grammar_that_never_ends_lists_nothing)
{
    harness_write("g.fst2", "0000000001\n-1 g\n: 1 0 -1 1 \nt \nf \n%<E>\n%a\nf\n");
    struct outcome outcome = harness_run("lacis list g.fst2");
    ck_assert_int_eq(outcome.status, 1);
    ck_assert_str_eq(outcome.out, "");
}

TEST(a_recursion_that_adds_nothing_ends_the_list_with_an_error)
{
    harness_write("g.fst2", "0000000001\n-1 g\n: 1 1 -1 1 \nt \nf \n%<E>\n%a\nf\n");
    struct outcome outcome = harness_run("lacis list g.fst2");
    ck_assert_str_eq(outcome.out, "a\n");
    ck_assert_int_eq(outcome.status, 2);
    assert_contains(outcome.err, "gave no new line");
}
