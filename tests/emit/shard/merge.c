#include "emit/samples.h"

static const char *const runs[] = {
    "find pets.fst2 corpus",
    "find pets.fst2 corpus -f text -C 9",
    "find pets.fst2 corpus -f csv --sort left",
    "find pets.fst2 corpus one.txt -f jsonl --merge",
    "find pets.fst2 corpus -f xml --sort right --locale sv",
    "find pets.fst2 corpus -f html",
    "find pets.fst2 corpus -f html --sort match --limit 4",
    "find pets.fst2 corpus --limit 2",
    "find pets.fst2 one.txt -f text",
    "find pets.fst2 absent corpus",
    "find -e licorne corpus -f xml",
    "count pets.fst2 corpus --limit 2",
    "count pets.fst2 corpus --by output -f jsonl",
    "count pets.fst2 corpus --by file",
    "count -e licorne corpus --by file",
    "find pets.fst2 corpus --fields lemma,name,file -C sentence -f csv",
    "find -e licorne corpus -f html",
    "count pets.fst2 corpus --by file,lemma --rate -i -f text",
    "count pets.fst2 corpus --rate",
    "count pets.fst2 corpus --collocates 1,2 --by lemma -f jsonl",
};

static void write_shards(const char *run)
{
    samples_write();
    harness_run("for i in 1 2 3; do lacis %s --shard $i/3 -o $i; done", run);
}

TEST_EACH(merged_shards_equal_one_run, runs)
{
    write_shards(runs[_i]);
    struct outcome whole = harness_run("lacis %s", runs[_i]);
    struct outcome merged = harness_run("lacis merge 3 1 2");
    ck_assert_str_ne(whole.out, "");
    ck_assert(strcmp(merged.out, whole.out) == 0);
    ck_assert_int_eq(merged.status, whole.status);
}

TEST(shards_with_no_format_make_the_whole_page_and_others_say_what_it_lacks)
{
    write_shards("find pets.fst2 corpus");
    ck_assert(strcmp(harness_run("lacis merge 1 2 3 -f html").out,
                     harness_run("lacis find pets.fst2 corpus -f html").out) == 0);
    write_shards("find pets.fst2 corpus -f tsv");
    assert_contains(harness_run("lacis merge 1 2 3 -f html").err, "the page has no sentences");
}

#define AGAIN(run) "lacis " run " --shard 2/3 >2; lacis merge 1 2 3"

static const struct example refusals[] = {
    {"lacis merge", "no shard"},
    {"lacis merge 2", "2 of 3 shards are missing: 1, 3"},
    {"cp 2 copy; lacis merge 1 2 3 copy", "shard 2/3 is repeated: 2 and copy"},
    {"sed '$d' 1 >cut; lacis merge cut 2 3", "cut: the shard is incomplete"},
    {": >1; lacis merge 1 2 3", "1: the shard is incomplete"},
    {"sed 3d 1 >hole; lacis merge hole 2 3", "the shard is damaged"},
    {"sed '3s/\t/\tx/' 1 >odd; lacis merge odd 2 3", "odd:3: the shard is damaged"},
    {"iconv -f UTF-8 -t CP1252 1 >latin; lacis merge latin 2 3", "the shard is damaged"},
    {"sed '1s/[12]/9/' 1 >new; lacis merge new 2 3", "later release"},
    {"lacis merge one.txt", "one.txt: not a shard"},
    {"lacis merge 1 2 3 -o 1", "would replace this input"},
    {"lacis find pets.fst2 corpus --shard 1/2 >half; lacis merge half 2", "half is one of 2"},
    {AGAIN("count pets.fst2 corpus"), "not of the same run"},
    {AGAIN("find pets.fst2 corpus --match all"), "not of the same run"},
    {"echo chat >corpus/e.txt;" AGAIN("find pets.fst2 corpus"), "not of the same run"},
    {"sed s/chien/loup/ pets.fst2 >g; mv g pets.fst2;" AGAIN("find pets.fst2 corpus"),
     "not of the same run"},
};

TEST_EACH(merge_refuses_what_is_not_one_whole_run, refusals)
{
    write_shards("find pets.fst2 corpus");
    samples_check_refusal(&refusals[_i]);
}

TEST(a_shard_that_a_shell_saved_as_utf16_still_merges)
{
    write_shards("find pets.fst2 corpus");
    struct outcome merged =
        harness_run("(cat 1; echo) | iconv -f UTF-8 -t UTF-16 >wide; lacis merge wide 2 3");
    ck_assert_str_eq(merged.out, harness_run("lacis find pets.fst2 corpus").out);
}

TEST(a_shard_with_no_match_is_a_success)
{
    samples_write();
    ck_assert_int_eq(harness_run("lacis find -e licorne corpus --shard 1/2").status, 0);
}

TEST(a_shard_of_version_1_still_opens_in_any_format)
{
    harness_write("old", "lacis-shard\t1\t1\t1\t7\t0\t5\t0\t0\t9\t40\t0\tg\t\n"
                         "file\t0\ta.txt\n"
                         "match\t1\t3\t7\tun\\n\tchat\t.\tN\t1\tx\ty\n"
                         "length\t8\t0\n"
                         "end\t4\t0\n");
    ck_assert_str_eq(harness_run("lacis merge old --format tsv").out,
                     "a.txt\t1\t3\t7\tun \tchat\t.\tN\t{\"x\":\"y\"}\n");
}
