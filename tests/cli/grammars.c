#include "support/graphs.h"

TEST(compiling_a_folder_goes_on_after_a_broken_graph)
{
    graphs_write("all/a.grf", "<N -> 1");
    graphs_write("all/deep/b.grf", "b -> 1");
    struct outcome outcome = harness_run("lacis compile all");
    ck_assert_int_eq(outcome.status, 2);
    assert_contains(outcome.err, "all/a.grf: box 2: no '>'");
    assert_contains(harness_read("all/deep/b.fst2"), "%b\n");
    ck_assert(!file_exists("all/a.fst2"));
}

TEST(the_language_gives_the_alphabet_and_the_repository)
{
    harness_write("lang/Alphabet.txt", "#az\n'\n");
    graphs_write("lang/Graphs/s.grf", "l'a -> 1");
    graphs_write("g.grf", "::s -> 1");
    ck_assert_int_eq(harness_run("lacis compile --lang lang g.grf").status, 0);
    assert_contains(harness_read("g.fst2"), "%l'a\n");
}

TEST(a_picture_has_an_arrow_for_each_pair_of_states)
{
    graphs_write("s.grf", "b -> 1");
    graphs_write("g.grf", "a+\\\"B\\\"/<x&> -> 3\n:s -> 1");
    struct outcome outcome = harness_run("lacis draw g.grf --graph g");
    assert_contains(outcome.out, "s0 -> s1 [label=\"a / <x&amp;>\\n\\\"B\\\" / <x&amp;>\"]");
    assert_contains(outcome.out, "s1 -> s2 [label=\":s\"]");
    ck_assert_ptr_null(strstr(outcome.out, "cluster_1"));
}

TEST(svg_comes_from_the_dot_on_the_path)
{
    harness_write("bin/dot", "#!/bin/sh\necho \"$1\"; read -r line; echo \"$line\"\n");
    ck_assert_int_eq(
        harness_run("chmod +x bin/dot; PATH=bin:$PATH lacis draw -e a -o a.svg").status, 0);
    ck_assert_str_eq(harness_read("a.svg"), "-Tsvg\ndigraph grammar {\n");
    assert_contains(harness_run("PATH=none '%s' draw -e a -f svg", harness_built("lacis")).err,
                    "SVG needs Graphviz");
}

TEST(unitex_tools_go_from_a_table_to_a_flat_grammar)
{
    harness_write("d/t.txt", "V\tse\nlaver\t+\n\ndormir\t-");
    graphs_write("d/p.grf", "<E> -> 3 5\n@B -> 4\nse -> 5\n@A/@% -> 1");
    struct outcome outcome = harness_run("lacis-unitex Table2Grf d/t.txt -r d/p.grf -o d/g.grf && "
                                         "lacis-unitex Grf2Fst2 d/g.grf -y -p && "
                                         "lacis-unitex Flatten d/g.fst2");
    ck_assert_str_eq(outcome.err, "");
    assert_contains(outcome.out, "an equivalent finite-state transducer");
    ck_assert(file_exists("d/g_0002.grf"));
    struct error error = {0};
    struct grammar *grammar = grammar_load("d/g.fst2", &(struct compile_options){0}, &error);
    ck_assert_str_eq(graphs_paths(grammar, 0, 2), "dormir/0002 | laver/0001 | se laver/0001");
    grammar_free(grammar);
}

TEST(rows_may_not_share_a_file)
{
    harness_write("t.txt", "V\nlaver\nlaver\n");
    graphs_write("p.grf", "@A -> 1");
    assert_contains(harness_run("lacis-unitex Table2Grf t.txt -r p.grf -o g.grf -s @A.grf").err,
                    "t.txt:3: an earlier row also goes to laver.grf");
    ck_assert(!file_exists("laver.grf"));
}

TEST(reg2grf_draws_a_box_for_each_operand)
{
    harness_write("d/e.txt", "a+\"b\"\n");
    ck_assert_int_eq(harness_run("lacis-unitex Reg2Grf d/e.txt -qutf8").status, 0);
    assert_contains(
        harness_read("d/regexp.grf"),
        "\"a\" 100 100 1 5 \r\n\"\\\"b\\\"\" 100 100 1 5 \r\n\"<E>\" 100 100 2 2 3 \r\n");
}

TEST(the_loop_check_warns_and_still_compiles)
{
    graphs_write("g.grf", "<E>/x -> 2 1");
    struct outcome outcome = harness_run("lacis-unitex Grf2Fst2 g.grf -y");
    ck_assert_int_eq(outcome.status, 0);
    assert_contains(outcome.err, "graph g: an empty loop");
    assert_contains(outcome.err, "graph g: it accepts the empty string");
}

TEST(check_lists_findings_and_exits_with_1)
{
    harness_write("lang/Alphabet.txt", "#az\n");
    harness_write("words.dic", "chat,.N+Hum:ms\nlit,lire.V:P3s\nlire,.V:W\n");
    graphs_write("good.grf", "<N+Hum>+<lire>+<V:W> -> 1");
    graphs_write("bad.grf", "<N+Hun> -> 3\n:gone+<lirre> -> 1");
    struct outcome outcome = harness_run("lacis check -l lang -d words.dic good.grf");
    ck_assert_str_eq(outcome.out, "");
    ck_assert_int_eq(outcome.status, 0);
    outcome = harness_run("lacis check -l lang -d words.dic bad.grf");
    ck_assert_str_eq(
        outcome.out,
        "bad.grf: box 3: the subgraph gone.grf is missing, so the call matches nothing\n"
        "bad.grf: box 2: <N+Hun>: no dictionary has the code 'Hun'; did you mean 'Hum'?\n"
        "bad.grf: box 3: <lirre>: no dictionary has the code or lemma 'lirre'\n");
    ck_assert_int_eq(outcome.status, 1);
}

TEST(a_grammar_given_in_the_wrong_way_gets_the_remedy)
{
    harness_write("t.txt", "le phare");
    harness_write("rules.txt", "np -> 'le' 'phare'\n");
    assert_contains(harness_run("lacis find '<lire.V>' t.txt").err, "put -e before it");
    assert_contains(harness_run("lacis count phare t.txt").err, "put -e before it");
    assert_contains(harness_run("lacis tag absent.fst2 t.txt").err, "absent.fst2: No such file");
    assert_contains(harness_run("lacis tag rules.txt t.txt").err, "a name that ends in .cfg");
}
