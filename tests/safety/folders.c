/* A _snt folder whose files disagree. */
#include "workshop.h"

#define OTHER_TEXT                                                                                 \
    "mkdir o_snt && sed 's/^/Voici  zut et flûte /' t.txt >o.snt && lacis-unitex Tokenize o.snt " \
    "&& "
#define LOCATE "Locate -t t.snt n.fst2"

static const struct {
    const char *damage, *call;
    int status;
    const char *said;
} cases[] = {
    {"truncate -s 40 t_snt/text.cod", LOCATE, 1,
     "t_snt/text.cod: the file has 10 tokens, but stats.n beside it counts"},
    {"truncate -s 40 t_snt/text.cod", "Dico -t t.snt d.bin", 1, "run Tokenize again"},
    {OTHER_TEXT "cp o_snt/tokens.txt t_snt", LOCATE, 1, "t_snt/tokens.txt: the file has"},
    {OTHER_TEXT "cp o_snt/text.cod t_snt && rm t_snt/stats.n", LOCATE, 1,
     "but tokens.txt lists only"},
    {OTHER_TEXT "cp o_snt/enter.pos t_snt", "Concord t_snt/concord.ind -m m.txt", 1,
     "is not the next space of text.cod"},
    {"printf '\\0\\0\\0\\0\\0\\0\\0\\0\\1\\0\\0\\0' >t_snt/snt_offsets.pos",
     "Concord t_snt/concord.ind -f Courier -s 9", 1,
     "t_snt/snt_offsets.pos: record 1 is not the next space"},
    {"echo a >t.snt && lacis-unitex Tokenize t.snt", "Extract t.snt -o x.txt", 1,
     "the text has no such place"},
    {"echo 'puis zut et flûte' >>t.txt && lacis-unitex { Normalize t.txt } { Tokenize t.snt }",
     LOCATE, 0, "words, such as 'zut', that are not in dlf, dlc or err; run Dico again"},
    {"rm t_snt/dlf", LOCATE, 0, "t_snt/dlf is missing, though dlc is there"},
    {"printf '2 \\na \\nb \\n' >old.txt", "Tokenize t.snt -t old.txt", 1,
     "old.txt:1: spaces were added to every line"},
};

static void prepare_with_masks(void)
{
    workshop_prepare();
    ck_assert_int_eq(harness_run("lacis compile -e '<DIC>' -o n.fst2").status, 0);
}

TEST_EACH(files_that_disagree_are_reported, cases)
{
    prepare_with_masks();
    ck_assert_int_eq(harness_run("%s", cases[_i].damage).status, 0);
    struct outcome outcome = harness_run("lacis-unitex %s", cases[_i].call);
    assert_contains(outcome.err, cases[_i].said);
    ck_assert_int_eq(outcome.status, cases[_i].status);
}

TEST(files_that_agree_are_not)
{
    prepare_with_masks();
    struct outcome outcome = harness_run(
        "lacis-unitex { " LOCATE
        " } { Concord t_snt/concord.ind -m m.txt } { Concord t_snt/concord.ind -f Courier -s 9 }");
    ck_assert_str_eq(outcome.err, "");
    ck_assert_int_eq(outcome.status, 0);
}
