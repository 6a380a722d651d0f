#include "compile/table/lexicon_grammar.h"
#include "support/graphs.h"

#define PATTERN "<@B.V>/@A -> 3 4\n@{N1 = hum} -> 5\n!@C -> 6\nqui -> 1\nquoi -> 1"

static struct grammar *compile(const char *table, const char *pattern, struct error *error)
{
    harness_write("t.csv", table);
    graphs_write("p.grf", pattern);
    struct table_request request = {.inputs = &(struct table_input){"t.csv", true},
                                    .input_count = 1,
                                    .pattern = "p.grf",
                                    .options.decoding.warnings = graphs_listener()};
    struct row_findings findings = {0};
    struct grammar *grammar = lexicon_grammar_compile(&request, &findings, error);
    findings_summarise(&findings, &request.options.decoding.warnings);
    findings_free(&findings);
    return grammar;
}

/* The paths of each row's graph. */
static const char *rows_of(const char *table, const char *pattern)
{
    struct error error = {0};
    struct grammar *grammar = compile(table, pattern, &error);
    ck_assert_msg(grammar != NULL, "%s", error.message);
    const char *rows = "";
    for (uint32_t graph = 1; graph < grammar->graphs.count; graph++) {
        rows = harness_format("%s[%s]", rows, graphs_paths(grammar, graph, 4));
    }
    grammar_free(grammar);
    return rows;
}

static const char *const spellings[] = {
    "id\tV\tN1 = hum\n1\taimer\t+\n2\técrire\t-\n",
    "id;V;N1 = hum\r\n1;aimer;+\r\n2;écrire;-",
    "id,V,N1 = hum\r1,aimer,+\r2,écrire,-\r",
    "\xEF\xBB\xBF\"id\";\"V\";\"N1 = hum\";;;\n\"1\";\" aimer\";\"+\"\n\"2\";\"écrire\";\"-\"\n",
    "Verbs, second edition\n\nid;V;N1 = hum\n;;\n1;aimer;+\n\n2;écrire;-\n;;\n",
    "Verbs;;\nid;V;N1 = hum\n1;aimer;+\nid;V;N1 = hum\n2;écrire;-\n",
    "ID;v;n1 = HUM\n1;aimer;+\n2;écrire;-\n\f",
    "sep=|\nid|V|N1 = hum\n1|aimer|+\n2|écrire|-\n",
    "id, V, \"N1 =\nhum\"\n1, aimer\u00A0, +\n2, écrire, \u2013\n",
    "id;V;N1 = hum;notes, if any\n1;aimer;+;a, b, c, d, e\n2;écrire;-;\"f; \"\"g\"\", h\"\n",
};

TEST_EACH(a_table_reads_the_same_however_it_is_saved, spellings)
{
    ck_assert_str_eq(rows_of(spellings[_i], PATTERN), "[<aimer.V>/1 qui][<écrire.V>/2 quoi]");
    ck_assert_str_eq(graphs_warnings(), "");
}

TEST(a_cell_is_read_as_a_box_is)
{
    ck_assert_str_eq(rows_of("a\tb\nx\tde+à la\ny\t\"\"\"Z\"\"\"\nz\t<N>\n", "@B/@% -> 1"),
                     "[de/0001 | à/0001 la][@Z/0002][<N>/0003]");
}

TEST(rows_with_no_path_share_a_warning)
{
    ck_assert_str_eq(rows_of("a\tb\tc\nx\t+\t+\ny\t-\t+\nz\t+\t\n", "@B/@A -> 3\n@C -> 1"),
                     "[<E>/x]");
    ck_assert_str_eq(graphs_warnings(), "t.csv:3: no path through the pattern (2 of 3 rows)\n");
}

TEST(a_blank_lemma_gets_a_warning)
{
    ck_assert_str_eq(rows_of("a;b\n1;lire\n2;\n", "<@B.V> -> 1"), "[<lire.V>][<.V>]");
    assert_contains(graphs_warnings(),
                    "t.csv:3: the lemma's cell is blank, so any lemma will match: box 2");
}

TEST(rows_are_numbered_past_9999)
{
    enum { ROWS = 10001 };
    struct buffer table = {0};
    for (size_t row = 0; row <= ROWS; row++) {
        buffer_format(&table, "w\t%zu\n", row);
    }
    struct error error = {0};
    struct grammar *grammar = compile(buffer_string(&table), "@A/@%=@B -> 1", &error);
    ck_assert_uint_eq(grammar->graphs.count, ROWS + 1);
    ck_assert_str_eq(graphs_paths(grammar, ROWS, 1), "w/10001=10001");
    grammar_free(grammar);
    buffer_free(&table);
}

static const char *const faults[][3] = {
    {"a;b\n1;2\n", "@C -> 1", "p.grf: box 2: @C is column 3, but t.csv has only 2"},
    {"a;Verbe\n1;2\n", "@{Verb} -> 1", "no column headed 'Verb'; did you mean 'Verbe'?"},
    {"a;a\n1;2\n", "@{a} -> 1", "columns 1 and 2 of t.csv are both headed 'a'"},
    {"a;b\n1;-\n\n2;<N\n", "x -> 3 4 5\n!@A -> 1\n@B -> 1\n@B -> 1",
     "t.csv:4: p.grf: box 4: no '>'"},
    {"a;b\n1;2\n3;\"x\n4;\"y\"\n", "@A -> 1", "t.csv:3: a cell's quotation mark is not closed"},
    {"x;+\ny;-\n", "@A -> 1", "t.csv:1: expected the columns' headings"},
    {"a;b\n", "@A -> 1", "t.csv: expected a row of headings, then"},
    {"a;b\n1;-\n", "@B -> 1", "t.csv: no row has a path through p.grf"},
    {"PK\3\4", "@A -> 1", "this is a workbook"},
};

TEST_EACH(a_broken_table_gives_the_place, faults)
{
    struct error error = {0};
    ck_assert_ptr_null(compile(faults[_i][0], faults[_i][1], &error));
    assert_contains(error.message, faults[_i][2]);
}
