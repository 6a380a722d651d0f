#include "support/graphs.h"

/* Runs of spaces are squeezed, so that the columns do not matter. */
static const char *explain(const char *words, int status)
{
    harness_write("lang/Alphabet.txt", "#az\n");
    harness_write("d.dic", "cat,.N:s\nbig,.A\nbig cat,.N+Wild:s\n");
    struct outcome outcome = harness_run("lacis explain -l lang -d d.dic %s >out", words);
    ck_assert_int_eq(outcome.status, status);
    return status == 2 ? outcome.err : harness_run("tr -s ' ' <out").out;
}

TEST(an_explanation_has_entries_calls_boxes_and_outputs)
{
    graphs_write("np.grf", "<A> -> 3\n<N>/[N] -> 1");
    graphs_write("g.grf", "the -> 3\n:np -> 1");
    const char *out = explain("g.grf 'the big cat'", 0);
    assert_contains(out, " the (in no dictionary)\n");
    assert_contains(out, " + big cat big cat,");
    assert_contains(out, "Match 1 of 1: the big cat\n g\n the the box 2\n :np big cat\n"
                         " <A> big box 2\n <N> cat box 3 writes '[N]'\n");
}

TEST(a_failure_shows_the_longest_attempt_and_what_it_expected)
{
    graphs_write("np.grf", "<A> -> 3\n<N>+dog -> 1");
    graphs_write("g.grf", "the -> 3\n:np -> 1");
    const char *out = explain("g.grf 'the the big bird'", 1);
    assert_contains(out, "read: the big\n g\n the the box 2\n :np big\n <A> big box 2\n");
    assert_contains(out, "At 'bird' it expected:\n");
    assert_contains(out, " <N> in np, box 3\n");
    assert_contains(out, " dog in np, box 3\n");
}

TEST(what_a_context_reads_is_not_progress)
{
    graphs_write("g.grf", "a -> 3\n$[ -> 4\nb c -> 5\n$] -> 1");
    assert_contains(explain("g.grf 'a b d'", 1), "At 'b' it expected:\n what $[ $] asks in g\n");
}

TEST(an_attempt_may_stop_inside_a_word)
{
    graphs_write("g.grf", "a -> 3\n$< -> 4\nun -> 5\ndo -> 6\n$> -> 1");
    const char *out = explain("g.grf 'a untie'", 1);
    assert_contains(out, "read: a un\n");
    assert_contains(out, "At 'tie' it expected:\n do in g, box 5\n");
}

TEST(a_long_list_of_expected_labels_is_cut)
{
    const char *out = explain("-e 'a (b+c+d+e+f+g+h+i+j+k+l+m+n+o+p+q+r+s+t+u+v+w)' a", 1);
    assert_contains(out, "At the end of the text it expected:\n");
    assert_contains(out, "\n and 2 more\n");
}

TEST(explain_wants_one_sentence)
{
    assert_contains(explain("-e a two words", 2), "one sentence in quotes");
    assert_contains(explain("-e a ' '", 2), "the sentence is empty");
}
