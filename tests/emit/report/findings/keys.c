/* What count --by and find --fields know of a match. */
#include "emit/samples.h"

#define ON(text) "printf \"" text "\" | lacis "

static const struct example examples[] = {
    {ON("Je suis las. La porte.") "count -e '<V>' --by lemma", "1\tporter\n1\tsuivre|être\n"},
    {ON("la porte, les portes") "count -e '<DET> <N>' --by lemma", "2\tle porte\n"},
    {ON("tu es, je suis") "count -e '<être>' --by lemma", "2\têtre\n"},
    {ON("il porte") "count -e 'il <V> + il <N:p>' --by lemma", "1\til porter\n"},
    {ON("il porte") "count -e 'il <V> + il <N>' --by lemma", "1\til porte|porter\n"},
    {ON("l'eau zorg 12") "count -e \"l'eau <MOT> <NB>\" --by lemma", "1\tle eau zorg 12\n"},
    {ON("des pommes de terre") "count -e '<DET> <N>' --by lemma", "1\tun pomme de terre\n"},
    {ON("les portes") "count -e '<DET> <N>+<DET>' --match all --by lemma", "1\tle\n1\tle porte\n"},
    {ON("cœur coeur cœur l’eau l'eau l'eau") "count -e \"cœur+l'eau\"", "3\tcœur\n3\tl'eau\n"},
    {ON("Été ÉTÉ été") "count -e été --ignore-case", "3\tété\n"},
    {"lacis count pets.fst2 corpus/a.txt --by '$name'", "3\t\n1\tchat\n1\tChat\n"},
    {"lacis count pets.fst2 corpus/a.txt --by name,output -i -f csv",
     "\xEF\xBB\xBF"
     "count,name,output\r\n3,\"\",\"pet\"\r\n2,\"chat\",\"<cat>\"\r\n"},
    {"lacis find pets.fst2 corpus/c.txt --fields lemma,name,output | cut -f 10-",
     "chat\tchat\tpet|<cat>\nchat\tchat\tpet|<cat>\n"},
    {"lacis count -e chat corpus/[abc].txt --by file --rate",
     "1\tcorpus/c.txt\t3\t333333.33\n2\tcorpus/a.txt\t9\t222222.22\n0\tcorpus/b.txt\t1\t0.00\n"},
    {"lacis count -e chien corpus/[abc].txt --rate -f jsonl",
     "{\"count\":1,\"match\":\"chien\",\"words\":13,\"per_million\":76923.08}\n"},
    {"lacis count -e chat corpus/[ac].txt --by match,file -f text",
     "    count  match  file\n        1  chat   corpus/a.txt\n        1  chat   corpus/c.txt\n"
     "        1  Chat   corpus/a.txt\n"},
    {"printf 'Genre;File\\nroman;a\\nconte;corpus/c.txt\\n' >m.csv; "
     "lacis count -e chat corpus/[ac].txt --metadata m.csv --by genre -f xml | sed -n 3p",
     "<row count=\"2\"><field name=\"genre\">roman</field></row>\n"},
};

TEST_EACH(keys_have_their_values, examples)
{
    samples_check(&examples[_i]);
}

TEST(an_attribute_of_the_output_is_a_key)
{
    harness_write("text", "Il a mis les voiles, puis rendu l'âme. Ils mettent les voiles.");
    const char *idioms = harness_built("fst2/idioms.fst2");
    ck_assert_str_eq(harness_run("lacis count '%s' text --by @gloss", idioms).out,
                     "2\tleave\n1\tdie\n");
    ck_assert_str_eq(harness_run("lacis count '%s' text --by gloss -n 1", idioms).out,
                     "2\tleave\n");
}

TEST(indentation_does_not_use_up_the_context)
{
    harness_write("text", harness_format("le bon\n%60schat\n%60sgris dort", "", ""));
    ck_assert_str_eq(harness_run("lacis find -e chat -C 5 text | cut -f 5-7").out,
                     " bon \tchat\t gris\n");
}

static const struct example refusals[] = {
    {"lacis count -e chat corpus --by lema",
     "no input has the field 'lema'; did you mean 'lemma'?"},
    {"lacis count pets.fst2 corpus --by '$nom'", "has no variable named 'nom'"},
    {"lacis count pets.fst2 corpus --by @id", "writes no attribute named 'id'"},
    {"lacis count -e chat corpus --by file,", "--by has an empty name"},
    {"lacis find -e chat corpus --fields file,file", "--fields has 'file' twice"},
    {"lacis count -e chat corpus --collocates 0", "--collocates takes a number of words"},
    {"lacis count -e chat corpus --collocates 2 --by file", "by their form, or with --by lemma"},
    {"lacis count -e chat corpus --collocates 2 --rate", "--rate does not go with --collocates"},
    {"printf 'file,x\\na,1\\na,2\\n' >m.csv; lacis count -e chat corpus --metadata m.csv --by x",
     "m.csv:3: the file 'a' already has a row, on line 2"},
    {"lacis find -e chat corpus -o r.XLSX", "does not write .XLSX files; the .csv"},
    {"lacis tag -e chat one.txt -o r.docx", "does not write .docx files"},
    {"lacis count -e chat corpus -o r.json", "end the name in .jsonl"},
};

TEST_EACH(what_cannot_be_answered_is_refused, refusals)
{
    samples_write();
    samples_check_refusal(&refusals[_i]);
}

TEST(a_file_with_no_row_and_a_field_with_no_value_are_named)
{
    samples_write();
    harness_write("m.csv", "file,genre\na.txt,roman\n");
    struct outcome outcome =
        harness_run("lacis count -e chat corpus/[ac].txt --metadata m.csv --by genre,author");
    assert_contains(outcome.err, "m.csv: no row is for the file corpus/c.txt");
    assert_contains(outcome.err, "no input has the field 'author'");
    ck_assert_int_eq(outcome.status, 0);
}
