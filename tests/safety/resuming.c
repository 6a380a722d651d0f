/* --resume and merge never pass off the result of one run as that of another. */
#include "harness.h"

static void write_run(void)
{
    harness_write("lang/Alphabet.txt", "#az\n");
    harness_write("lang/system_dic.def", "d.dic\n");
    harness_write("lang/Dela/d.dic", "chat,.N\n");
    harness_write("extra.dic", "dort,.V\n");
    harness_write("in/a.txt", "le chat dort\n");
    harness_write("in/b.txt", "le chat boit\n");
    harness_write("g.grf", "#Unigraph\n#\n3\n\"<E>\" 0 0 1 2 \n\"\" 0 0 0 \n\":sub\" 0 0 1 1 \n");
    harness_write("sub.grf", "#Unigraph\n#\n3\n\"<E>\" 0 0 1 2 \n\"\" 0 0 0 \n\"<N>\" 0 0 1 1 \n");
    harness_write("flags", "");
}

#define RUN "g.grf in -l lang -d extra.dic $(cat flags)"

/* None changes the size of a file. */
static const char *const changes[] = {
    "echo 'dort,.N' >lang/Dela/d.dic",
    "echo 'dort,.N' >extra.dic",
    "sed 's/<N>/<V>/' sub.grf >new; mv new sub.grf",
    "echo '#ay' >lang/Alphabet.txt",
    "printf 'chat\\tchien\\n' >lang/Norm.txt",
    "touch -r in/a.txt time; echo 'un chat dort' >in/a.txt; touch -r time in/a.txt",
    "echo '--match all' >flags",
};

TEST_EACH(resume_makes_again_what_a_change_may_have_changed, changes)
{
    static const char *const runs[][2] = {{"find " RUN " -o r.tsv", "r.tsv"},
                                          {"tag " RUN " -o r.xml", "r.xml"},
                                          {"tag " RUN " -o out/", "out/a.xml"}};
    write_run();
    const char *files[COUNT_OF(runs)];
    for (size_t i = 0; i < COUNT_OF(runs); i++) {
        files[i] = harness_run("lacis %s --resume; ls -i %s", runs[i][0], runs[i][1]).out;
        struct outcome same =
            harness_run("lacis %s --resume -j 3 && ls -i %s", runs[i][0], runs[i][1]);
        ck_assert_str_eq(same.out, files[i]);
        ck_assert_str_eq(same.err, "");
    }
    harness_run("%s", changes[_i]);
    for (size_t i = 0; i < COUNT_OF(runs); i++) {
        struct outcome again = harness_run("lacis %s --resume; ls -i %s", runs[i][0], runs[i][1]);
        ck_assert_str_ne(again.out, files[i]);
        assert_contains(again.err, ": made again");
    }
}

TEST_EACH(shards_from_before_and_after_a_change_are_not_merged, changes)
{
    write_run();
    harness_run("for i in 1 2; do lacis find " RUN " --shard $i/2 -o $i.shard; done");
    ck_assert_int_eq(harness_run("lacis merge 1.shard 2.shard").status, 0);
    harness_run("%s; lacis find " RUN " --shard 2/2 -o 2.shard", changes[_i]);
    assert_contains(harness_run("lacis merge 1.shard 2.shard").err, "are not of the same run");
}

TEST(shards_merge_wherever_each_machine_keeps_the_same_files)
{
    write_run();
    struct outcome merged = harness_run(
        "lacis count g.grf in -l lang --match all --by file --shard 1/2 -o 1.shard;"
        "mkdir far; cp -R in *.grf far; mv lang far/fr; cd far; touch -t 200001010000 in/*;"
        "LACIS_LANG=$PWD/fr lacis count --by file --match all ./g.grf in --shard 2/2 >../2.shard;"
        "lacis merge ../*.shard");
    ck_assert_str_eq(merged.out, "1\tin/a.txt\n1\tin/b.txt\n");
}

TEST(resume_tells_one_command_from_another)
{
    write_run();
    harness_run("lacis find " RUN " -o r.tsv; lacis count " RUN " -o r.tsv --resume");
    ck_assert_str_eq(harness_read("r.tsv"), "2\tchat\n");
}

TEST(resume_keeps_the_other_results_when_one_large_input_changes)
{
    write_run();
    const char *tag = "lacis tag -l lang -e dort in -o out/ --resume";
    harness_run("yes 'il dort' | head -n 40000 >in/b.txt; %s", tag);
    struct outcome again = harness_run("yes 'on dort' | head -n 40000 >in/b.txt; %s", tag);
    assert_contains(again.err, "warning: out/b.xml: made again");
    assert_contains(harness_read("out/b.xml"), "on <match>dort");
}

TEST(resume_fails_again_until_every_input_is_read)
{
    write_run();
    harness_run("echo 'le chat' | gzip >c.gz; head -c 15 c.gz >in/c.gz");
    const char *count = "lacis count " RUN " -o r.tsv --resume";
    ck_assert_int_eq(harness_run("%s", count).status, 2);
    ck_assert_int_eq(harness_run("%s", count).status, 2);
    ck_assert_int_eq(harness_run("cp c.gz in; %s", count).status, 0);
    ck_assert_str_eq(harness_read("r.tsv"), "3\tchat\n");
}

TEST(resume_trusts_no_pipe_and_no_file_of_unknown_origin)
{
    write_run();
    const char *count = "lacis count -l lang -e '<WORD>' -o r.tsv --resume; cat r.tsv";
    harness_write("r.tsv", "older");
    ck_assert_str_eq(harness_run("echo a | %s", count).out, "1\ta\n");
    ck_assert_str_eq(harness_run("echo b | %s", count).out, "1\tb\n");
}

TEST(resume_follows_a_table_of_metadata_and_never_replaces_it)
{
    write_run();
    const char *count = "lacis count " RUN " --by genre --resume --metadata";
    const char *table = "printf 'file,genre\\na.txt,%s\\nb.txt,%s\\n'";
    static const char *const genres[] = {"play", "poem"};
    for (size_t i = 0; i < 2 * COUNT_OF(genres); i++) {
        const char *genre = genres[i % COUNT_OF(genres)];
        harness_run("%s %s %s | tee m.csv | %s %s -o r.tsv", table, genre, genre, count,
                    i < COUNT_OF(genres) ? "/dev/stdin" : "$(cat >/dev/null; echo m.csv)");
        assert_contains(harness_read("r.tsv"), genre);
    }
    assert_contains(harness_run("%s m.csv -o m.csv", count).err, "would replace this input");
}

TEST(resume_keeps_corrections_but_not_a_damaged_shard)
{
    write_run();
    const char *tag = "lacis tag " RUN " -o out/ --resume";
    assert_contains(harness_run("%s; echo corrected >out/a.xml; %s", tag, tag).err,
                    "out/a.xml: kept, though changed");
    ck_assert_str_eq(harness_read("out/a.xml"), "corrected\n");
    const char *count = "lacis count " RUN " --shard 1/1 -o 1.shard --resume";
    ck_assert_str_eq(harness_run("%s; : >1.shard; %s; lacis merge 1.shard", count, count).out,
                     "2\tchat\n");
}
