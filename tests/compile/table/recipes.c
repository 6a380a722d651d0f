/* Recipes, tables of classes and the report, through lacis table. */
#include "compile/table/glob.h"
#include "io/file.h"
#include "support/graphs.h"

static const struct {
    const char *glob, *name;
    bool matches;
} globs[] = {
    {"V_4", "V_4", true},
    {"V_4", "V_40", false},
    {"*", "", true},
    {"V_*", "V_", true},
    {"a*b*a", "aba", true},
    {"a*a", "a", false},
    {"a*bc*c", "abc", false},
    {"x | [p]?", "[p]?", true},
    {"V_3*|!V_31*", "V_32", true},
    {"!V_31*|V_3*", "V_31H", false},
    {"!x", "y", false},
};

TEST_EACH(a_glob_has_stars_alternatives_and_exclusions, globs)
{
    ck_assert(glob_matches(span_of(globs[_i].glob), span_of(globs[_i].name)) == globs[_i].matches);
}

/* Writes the recipe r, whose one pattern is P. */
static void write_recipe(const char *pattern, const char *columns, const char *notations)
{
    harness_write("r/recipe.tsv", "# What goes where.\r\ntables\t\tT*\tP.grf \r\n");
    harness_write("r/columns.tsv", columns);
    harness_write("r/notations.tsv", notations);
    graphs_write("r/P.grf", pattern);
}

static struct outcome list(const char *arguments)
{
    return harness_run("lacis table %s -o g.fst2 && lacis list g.fst2 --outputs ignore | sort | "
                       "paste -sd'|'",
                       arguments);
}

static const struct {
    const char *table, *pattern, *columns, *notations, *sequences;
} readings[] = {
    {"a;b\nx;(y+z) w\n", "@{a} @{b} -> 1", "", "", "x y w|x z w"},
    {"a;b\nx;y :S z\n", "@{b} -> 1", "", "", "y s z"},
    {"a;b\nx;Poss y\n", "@{b} -> 1", "", "b\t^Poss\t(mon+ton)\nb\tton\tson", "mon y|son y"},
    {"a;b\nx;y\n", "@{c} -> 1", "U*\tc\tno\nT*\tc\t@{b} @{a}\n*\tc\tno", "", "y x"},
    {"a;b\nx;y\n", "@{c} -> 1", "*\tc\t@{<TABLE>}@{none} @{b}", "b\ty\tz\nc\tT\tt", "t z"},
    {"a;b\nx;y\n", "@{c} -> 1", "\"# A \"\"note\"\"\"\n\"*\"\t\"c\"\t\"@{a}\"\"\"",
     "c\t\"\"\"\"\tz", "xz"},
    {"a1;b;a2;a3\nx;y;<E>;z\n", "@{a*} -> 1", "", "", "x z"},
    {"w;p1;p2\nx;-;+\ny;-;~\n", "@{p*} -> 3\n@{w} -> 1", "", "", "x"},
    {"w;p\nx;~\ny;+\nz;?\n", "@{p} -> 3\n@{w} -> 1", "", "", "y"},
    {"w;p\nx;text\ny;\nz;-\n", "!@{p} -> 3\n@{w} -> 1", "", "", "y|z"},
    {"w;p\nx;+\ny;-\n", "@{w} -> 1", "*\tSkip\t@{p}", "", "y"},
};

TEST_EACH(a_recipe_defines_columns_and_respells_cells, readings)
{
    harness_write("T.lgt.csv", readings[_i].table);
    write_recipe(readings[_i].pattern, readings[_i].columns, readings[_i].notations);
    graphs_write("r/S.grf", "s -> 1");
    ck_assert_str_eq(list("T.lgt.csv --recipe r").out,
                     harness_format("%s\n", readings[_i].sequences));
}

TEST(a_folder_gives_its_tables_to_a_pattern_or_a_recipe)
{
    harness_write("d/T1.csv", "w;p\nx;+\n");
    harness_write("d/more/T2.tsv", "p\tw\n+\ty\n");
    harness_write("d/U.csv", "w;p\nz;+\n");
    harness_write("d/T1.xls", "\xD0\xCF\x11\xE0");
    write_recipe("@{w} -> 1", "", "");
    ck_assert_str_eq(list("d r/P.grf").out, "x|y|z\n");
    struct outcome outcome = list("d --recipe r");
    ck_assert_str_eq(outcome.out, "x|y\n");
    ck_assert_str_eq(outcome.err, "");
    assert_contains(list("d/T1.csv d/U.csv --recipe r").err, "d/U.csv: left out");
}

TEST(a_table_of_classes_has_what_a_table_leaves_out)
{
    harness_write("d/T1.csv", "w;q\nx;+\n");
    harness_write("d/T2.csv", "w;q\ny;+\n");
    harness_write("d/T3.csv", "w;passive\nz;+\nno;-\n");
    harness_write("classes.csv", "group;table;T1;T2;T3\nA;passive;++;-;o\nA;other;-;+;?\n");
    write_recipe("@{passive} -> 3\n@{w} -> 1", "", "");
    ck_assert_str_eq(list("d r/P.grf --classes classes.csv").out, "x|z\n");
    assert_contains(list("d r/P.grf").err, "d/T1.csv has no column headed 'passive'");
    harness_write("r/recipe.tsv", "tables\tT*\tP\nclasses\t../classes.csv\n");
    ck_assert_str_eq(list("d --recipe r").out, "x|z\n");
    assert_contains(harness_run("mv classes.csv c; lacis table d --recipe r").err,
                    "there is no ../classes.csv");
}

TEST(any_graph_may_call_the_rows_of_a_pattern)
{
    harness_write("T.csv", "w;p\nx;+\ny;+\n");
    write_recipe("@{w} -> 1", "", "");
    graphs_write("r/Main.grf", ":P -> 3\n:sub:S -> 1");
    graphs_write("r/sub/S.grf", "and -> 3\n:..:P -> 1");
    ck_assert_str_eq(list("T.csv --recipe r").out, "x and x|x and y|y and x|y and y\n");
}

TEST(of_rows_that_read_the_same_words_the_first_in_the_recipe_is_written)
{
    enum { ROWS = 3000 };
    struct buffer table = {0};
    buffer_add_string(&table, "w;n\n");
    for (size_t row = 0; row <= ROWS; row++) {

        buffer_format(&table, "x;%zu\n", row);
    }
    harness_write("T1.csv", buffer_string(&table));
    harness_write("T2.csv", buffer_string(&table));
    buffer_free(&table);
    write_recipe("@{w}/@{<TABLE>}=@{n} -> 1", "", "");
    harness_write("r/recipe.tsv", "tables\tT2\tP\ntables\tT1\tP\n");
    struct outcome outcome =
        harness_run("lacis table T1.csv T2.csv --recipe r -o g.fst2 && echo x | lacis tag g.fst2");
    assert_contains(outcome.out, "\"T2=0\"");
}

TEST(the_report_lists_each_row_that_cannot_be_used)
{
    harness_write("T.csv", "v;c;Example\nlire;tout;Il lit tout\nlire;Nhum;\nlire;(a;\nlirre;x;\n"
                           "lire;-;\nlire;rien;Il lit tout\n");
    write_recipe("<@{v}.V>/[@{c}] -> 3\n@{c} -> 1", "*\tMark\t[@{c}]", "c\t^N\t!");
    struct outcome outcome = harness_run("lacis table T.csv --recipe r --test --report f -o g");
    ck_assert_int_eq(outcome.status, 1);
    ck_assert(file_exists("g"));
    assert_contains(outcome.err, "T.csv:3: a notation that the recipe cannot read: Nhum (2 of 6");
    assert_contains(outcome.err, "T.csv:7: no match in the row's own example: Il lit tout (1 of 2");
    ck_assert_str_eq(harness_run("cut -f2,3 f | paste -sd' '").out,
                     "line\tproblem 3\tnotation 4\tnotation 5\tunknown-lemma 6\tno-path "
                     "7\texample\n");
}

TEST(a_lone_pattern_keeps_a_tilde_and_says_so)
{
    harness_write("t.csv", "w;p\nx;~\n");
    graphs_write("p.grf", "@A @B/@B -> 1");
    struct outcome outcome = list("t.csv p.grf");
    ck_assert_str_eq(outcome.out, "x ~\n");
    assert_contains(outcome.err, "t.csv:2: '~' means \"not coded\"");
}

TEST(a_heading_that_nothing_defines_gets_a_warning)
{
    harness_write("T.csv", "word;p\nx;+\n");
    write_recipe("@{word} -> 1 3\n@{wrod} -> 1", "", "");
    assert_contains(list("T.csv --recipe r").err, "r/P.grf: box 3: neither the tables nor "
                                                  "columns.tsv have a column 'wrod'");
}

static const char *const cells[][2] = {
    {"R&D <\"x\"> l'a", "R&amp;D &lt;&quot;x&quot;&gt; l'a"},
    {"R&amp;D &#233;", "R&amp;D &#233;"},
    {"5 $ a/b+c \\", "5 $ a/b+c \\"},
    {"<E>", ""},
};

TEST_EACH(a_cell_in_an_attribute_stays_text, cells)
{
    harness_write("t.tsv", harness_format("w\tgloss\nx\t%s\n", cells[_i][0]));
    graphs_write("p.grf", "@A/<e a=\\\"@B\\\"> -> 3\n<E>/</e> -> 1");
    assert_contains(harness_run("lacis table t.tsv p.grf -o g && echo x | lacis tag g").out,
                    harness_format("<e a=\"%s\">x</e>", cells[_i][1]));
}

TEST(a_pattern_is_checked_without_its_table)
{
    graphs_write("p.grf", "<@{<ENT>V}.V>/<a b=\\\"@%\\\"> -> 3\n!@C+:@D+<@E>/</a> -> 1");
    ck_assert_str_eq(harness_run("lacis check p.grf").out, "");
    graphs_write("p.grf", "<@A.Verb>/<a> -> 1");
    struct outcome outcome = harness_run("lacis check p.grf");
    assert_contains(outcome.out, "'Verb'");
    assert_contains(outcome.out, "<a> is never closed");
}

static const char *const faults[][3] = {
    {"recipe.tsv", "table\tT\tP", "r/recipe.tsv:1: expected tables, supplement or classes"},
    {"recipe.tsv", "\ntables\tT", "r/recipe.tsv:2: after 'tables', expected"},
    {"recipe.tsv", "tables\tT\tQ", "r/Q.grf"},
    {"recipe.tsv", "tables\tU\tP", "found none of the tables that r/recipe.tsv names"},
    {"columns.tsv", "*\tc\t@{d}\n*\td\t@{c}", "is defined in terms of itself"},
    {"columns.tsv", "*\tc\t@{w", "r/columns.tsv:1: no '}' closes a heading"},
    {"notations.tsv", "w\t(", "r/notations.tsv:1: in the regular expression"},
    {"notations.tsv", "w\tx\t${", "T.csv:2: r/notations.tsv:1: in replacing"},
    {"notations.tsv", "w\ta\tb\tc", "r/notations.tsv:1: more than 3 fields"},
};

TEST_EACH(a_broken_recipe_gives_the_place, faults)
{
    harness_write("T.csv", "w;p\nx;+\n");
    write_recipe("@{w} @{c} -> 1", "*\tc\ty", "");
    harness_write(harness_format("r/%s", faults[_i][0]), faults[_i][1]);
    struct outcome outcome = harness_run("lacis table T.csv --recipe r -o g");
    ck_assert_int_eq(outcome.status, 2);
    assert_contains(outcome.err, faults[_i][2]);
    ck_assert(!file_exists("g"));
}

static const char *const misuses[][2] = {
    {"T.csv --recipe none", "--recipe none: neither a recipe that comes with lacis"},
    {"T.csv r/P.grf --recipe r", "give either a pattern graph or --recipe"},
    {"T.csv --recipe r --report T.csv", "the result would replace this input"},
    {"T.csv --recipe r --test", "no row has text in both the columns Example and Mark"},
    {"T.csv d --recipe r", "are both the table 'T'"},
    {"T2.csv --recipe r", "T2.csv: No such file"},
};

TEST_EACH(a_wrong_command_is_refused, misuses)
{
    harness_write("T.csv", "w;p\nx;+\n");
    harness_write("d/T.tsv", "w\tp\nx\t+\n");
    write_recipe("@{w} -> 1", "", "");
    struct outcome outcome = harness_run("lacis table %s", misuses[_i][0]);
    ck_assert_int_eq(outcome.status, 2);
    ck_assert_str_eq(outcome.out, "");
    assert_contains(outcome.err, misuses[_i][1]);
}
