#include "harness.h"

/* Tokens: 0 "Un", 2 "été", 4 "chaud", 5 ".", 6 "{S}", 7 a line end, 8 "Un", 10 "<", 12 "abri". */
static void tokenize(const char *index)
{
    harness_write("t.snt", "Un été  chaud.{S}\nUn < abri");
    harness_write("t_snt/concord.ind", index);
    ck_assert_int_eq(
        harness_run("lacis-unitex Tokenize t.snt --output_offsets=places -qutf8-no-bom").status, 0);
}

#define BOTH "#I\n2.0.0 2.2.0\n10.0.0 12.3.0\n"
#define ANALYSED "#M\n0.0.0 0.1.0 Un/un.DET\n2.0.0 2.2.0 été/été.N\n2.0.0 2.2.0 été/être.V\n"

static const struct {
    const char *index, *flags, *file, *expected;
} results[] = {
    {"#M\n2.0.0 4.4.0 [été chaud]\n4.0.0 5.0.0 lost\n", "-m o", "o",
     "Un [été chaud].{S}\r\nUn < abri"},
    {"#R\n0.0.0 0.1.0 \n12.0.0 12.3.0 toit\n", "-m o -L", "o", " été chaud.{S}\nUn < toit"},
    {"#R\n4.1.0 4.1.0 H\n4.3.0 4.3.0 U\n", "-m o -L", "o", "Un été cHaUd.{S}\nUn < abri"},
    {"#D\n1\ng\n#M\n2.0.0 2.2.0 [été]\1trace\n", "-m o -L", "o", "Un [été] chaud.{S}\nUn < abri"},
    {"#R\n2.0.0 2.2.0 hiver\n8.0.0 8.1.0 L\n", "-m o --output_offsets=f", "f",
     "3 6 3 8\r\n18 20 20 21\r\n"},
    {"#R\n4.0.0 4.4.0 x\n", "--uima=places -m o --output_offsets=f", "f", "8 13 7 8\r\n"},
    {BOTH, "-t -l5 -r6", "t_snt/concord.txt", "  Un \tété\t ch\r\n} Un \t< abri\t\r\n"},
    {BOTH, "--text=o -l9s -r30s", "o", "      Un \tété\t chaud.{S}\r\n  {S} Un \t< abri\t\r\n"},
    {BOTH, "--text=o --only_matches --CL", "o", "< abri\r\nété\r\n"},
    {"#I\n4.0.0 4.4.0\n8.0.0 8.1.0\n12.0.0 12.3.0\n", "--text=o -l2 --LC", "o",
     "< \tabri\t\r\n} \tUn\t\r\né \tchaud\t\r\n"},
    {BOTH, "-i", "t_snt/concord.txt", "3\tété\r\n20\t< abri\r\n"},
    {BOTH, "--uima=places", "t_snt/concord.txt", "3 6\tété\r\n21 27\t< abri\r\n"},
    {BOTH, "-A", "t_snt/concord.txt", "5.5\tété\r\n24.0\t< abri\r\n"},
    {"#I\n10.0.0 12.3.0\n2.0.0 2.2.0\n", "-x", "t_snt/concord.txt",
     "2\t4\t10\t< abri\r\n1\t3\t6\tété\r\n"},
    {BOTH, "--diff", "t_snt/concord.txt", "\tété\t\t3 6 1 0\r\n\t< abri\t\t21 27 2 1\r\n"},
    {"#I\n10.0.0 10.0.0\n", "-e -X", "t_snt/concord.xml",
     "<concord>\r\n<concordance start=\"20\" end=\"21\">&lt;</concordance>\r\n</concord>\r\n"},
    {ANALYSED, "--text=o --only_ambiguous --only_matches", "o", "été/été.N\r\nété/être.V\r\n"},
    {ANALYSED, "--export_csv", "t_snt/export.csv",
     "1\t1\t\tUn\tun\tDET\r\n2\t\t\t \t\t\r\n3\t1\t\tété\t\t\r\n"},
    {BOTH, "--text=o --PRLG=references,places", "o", "[a  ]  \tété\t\r\n[b-2]  \t< abri\t\r\n"},
};

TEST_EACH(concord_writes_each_format, results)
{
    tokenize(results[_i].index);
    harness_write("references", "0a\n15b-2\n");
    struct outcome outcome =
        harness_run("lacis-unitex Concord t_snt/concord.ind -qutf8-no-bom %s", results[_i].flags);
    ck_assert_str_eq(outcome.err, "");
    ck_assert_str_eq(harness_read(results[_i].file), results[_i].expected);
}

static const struct {
    const char *index, *flags, *file, *row;
} pages[] = {
    {BOTH, "-l3 -r9", "concord.html", "Un&nbsp;<a href=\"21 27 2 1\">&lt; abri</a>&nbsp;</td>"},
    {BOTH, "-p find?", "concord.html", "<a href=\"find?%C3%A9t%C3%A9\">été</a></td>"},
    {BOTH, "-g find", "concord.html", "<A HREF=\"find?rec=été&adr=\" style="},
    {ANALYSED, "--lemmatize", "lemmatize.html", ">été</a><!--2--><!--été.N--><!--être.V-->"},
};

TEST_EACH(concord_writes_each_page, pages)
{
    tokenize(pages[_i].index);
    harness_run("lacis-unitex Concord t_snt/concord.ind -f Serif -s 12 %s", pages[_i].flags);
    assert_contains(harness_read(harness_format("t_snt/%s", pages[_i].file)), pages[_i].row);
}

static const struct {
    const char *index, *flags, *message;
} faults[] = {
    {"", "-m o", "concord.ind:1: expected #I"},
    {"2.0.0 2.2.0\n", "-m o", "concord.ind:1: expected #I"},
    {"#M\n2.0.0 2.2.0 x\n4.0.0 4.", "-m o", "concord.ind:3: expected the place"},
    {"#M\n2.0.0 13.0.0 x\n", "-m o", "concord.ind:2: the text has no such place"},
    {"#M\n2.0.0 2.7.0 x\n", "--text=o", "concord.ind:2: the text has no such place"},
    {"#D\n3\ng\n", "-m o", "cut short"},
    {BOTH, "--text=o -l4x", "--left takes a number"},
    {BOTH, "", "needs --font"},
    {BOTH, "--lemmatize -fa -s9", "merged outputs"},
    {BOTH, "--uima=t.snt", "t.snt:1: expected a token's number"},
};

TEST_EACH(concord_names_the_fault_and_writes_nothing, faults)
{
    tokenize(faults[_i].index);
    struct outcome outcome =
        harness_run("lacis-unitex Concord t_snt/concord.ind %s", faults[_i].flags);
    ck_assert_int_ne(outcome.status, 0);
    assert_contains(outcome.err, faults[_i].message);
    ck_assert_int_ne(harness_run("test -e o").status, 0);
}

TEST(a_merge_keeps_a_long_text_with_long_words)
{
    struct buffer text = {0};
    for (int i = 0; i < 5000; i++) {
        buffer_add_string(&text, i % 7 == 0 ? "anticonstitutionnellement\n" : "un mot ");
    }
    tokenize("#M\n");
    harness_write("t.snt", buffer_string(&text));
    harness_run("lacis-unitex Tokenize t.snt && "
                "lacis-unitex Concord t_snt/concord.ind -m o -L -qutf8-no-bom");
    ck_assert(strcmp(harness_read("o"), buffer_string(&text)) == 0);
    buffer_free(&text);
}

TEST(extract_parts_the_sentences_by_where_matches_start)
{
    tokenize("#I\n4.0.0 8.1.0\n");
    harness_run("lacis-unitex Extract t.snt -o yes -qutf8-no-bom && "
                "lacis-unitex Extract t.snt --no -o no -qutf8-no-bom");
    ck_assert_str_eq(harness_read("yes"), "Un été chaud.{S}\r\n");
    ck_assert_str_eq(harness_read("no"), " Un < abri\r\n");
}
