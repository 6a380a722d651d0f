/* Whatever stops a run, its inputs and the results of the last run stay as they were. */
#include "workshop.h"

#include <signal.h>
#include <stdio.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <linux/capability.h>

/* Each writes a file of more than 512 bytes. The first ones rewrite their input. */
static const char *const calls[] = {
    "lacis-unitex Fst2Txt -t t.snt g.fst2 --output_offsets=t.offsets",
    "lacis-unitex SortTxt d.dic -l d.count",
    "lacis-unitex Convert -s utf8 t.txt",
    "lacis-unitex Convert -s utf8 t.txt --ss=-old",
    "lacis-unitex Flatten g.fst2 -q utf16be",
    "lacis-unitex Normalize t.snt -n",
    "lacis-unitex Concord t_snt/concord.ind -m t.snt",
    "lacis-unitex Unxmlize t.xml",
    "lacis-unitex Tokenize t.snt -q utf8",
    "lacis-unitex Dico -t t.snt d.bin -q utf8",
    "lacis-unitex Locate -t t.snt g.fst2 -A -M -q utf16be",
    "lacis-unitex Concord t_snt/concord.ind -f Courier -s 9",
    "lacis-unitex Extract t.snt -o t.txt",
    "lacis-unitex Cassys -t t.snt -l c.csc -O",
    "lacis-unitex Compress d.dic --v1",
    "lacis-unitex Uncompress d.bin",
    "lacis-unitex CheckDic -f d.dic",
    "lacis-unitex Grf2Fst2 g.grf --debug",
    "lacis-unitex Reg2Grf e.txt",
    "lacis-unitex Table2Grf r.tsv -r p.grf -o rows.grf",
    "lacis tag g.fst2 t.txt -o t.xml",
    "lacis tag g.fst2 t.txt -o ./",
    "lacis find g.fst2 t.txt -o found.html",
    "lacis count -e '<WORD>' t.txt --shard 1/1 -o counted",
    "lacis compile g.grf --debug",
    "lacis draw g.grf -o g.dot",
};

TEST_EACH(a_full_disk_is_reported_and_changes_nothing, calls)
{
    workshop_prepare();
    const char *before = workshop_state();
    const char *said =
        harness_run("(ulimit -f 1; %s 2>&1 >/dev/null || echo failed) | cat", calls[_i]).out;
    assert_contains(said, ": File too large\nfailed\n");
    ck_assert_str_eq(workshop_state(), before);
}

/* Root is not bound by permissions until it gives that up, for the programs that it starts. */
static void obey_permissions(void)
{
    ck_assert(geteuid() != 0 || prctl(PR_CAPBSET_DROP, CAP_DAC_OVERRIDE) == 0);
}

TEST_EACH(a_read_only_folder_is_reported_and_changes_nothing, calls)
{
    workshop_prepare();
    const char *before = workshop_state();
    obey_permissions();
    struct outcome outcome =
        harness_run("chmod a-w . t_snt; %s; status=$?; chmod u+w . t_snt; exit $status", calls[_i]);
    ck_assert_int_gt(outcome.status, 0);
    assert_contains(outcome.err, ": Permission denied\n");
    ck_assert_str_eq(workshop_state(), before);
}

TEST(a_read_only_file_is_not_replaced)
{
    harness_write("words", "b\na\n");
    obey_permissions();
    struct outcome outcome = harness_run("chmod a-w words; lacis-unitex SortTxt words");
    ck_assert_str_eq(outcome.err, "SortTxt: words: Permission denied\n");
    ck_assert_str_eq(harness_read("words"), "b\na\n");
}

static const char *const overwriting[] = {
    "lacis tag g.fst2 t.txt -o g.fst2",           "lacis find g.fst2 t.txt -d d.dic -o d.dic",
    "lacis count g.fst2 t.txt -o t_snt/../t.txt", "lacis compile g.grf -o g.grf",
    "lacis table r.tsv p.grf -o r.tsv",           "lacis draw g.grf -o g.grf",
    "lacis parse g.grf t.txt -o t.txt",
};

TEST_EACH(no_command_writes_over_its_input, overwriting)
{
    workshop_prepare();
    const char *before = workshop_state();
    struct outcome outcome = harness_run("%s", overwriting[_i]);
    ck_assert_int_eq(outcome.status, 2);
    assert_contains(outcome.err, ": the result would replace this input");
    ck_assert_str_eq(workshop_state(), before);
}

static const struct {
    const char *command, *said;
} streams[] = {
    {"lacis tag -e a a.txt >/dev/full", "lacis: standard output: No space left on device\n2\n"},
    {"lacis find -e a a.txt >&-", "lacis: standard output: Bad file descriptor\n2\n"},
    {"lacis check -e '<Q>' >/dev/full", "lacis: standard output: No space left on device\n2\n"},
    {"lacis-unitex --help >/dev/full",
     "lacis-unitex: standard output: No space left on device\n1\n"},
    /* The input has no end, so these two also show that the run stops. */
    {"yes a 2>/dev/null | { trap '' PIPE; lacis tag -e a; echo $? >&2; } | true",
     "lacis: standard output: Broken pipe\n2\n0\n"},
    {"yes a 2>/dev/null | { lacis find -e a; kill -l $? >&2; } | true", "PIPE\n0\n"},
};

TEST_EACH(output_that_is_lost_is_a_failure, streams)
{
    signal(SIGPIPE, SIG_DFL);
    harness_write("a.txt", "a\n");
    ck_assert_str_eq(harness_run("%s; echo $? >&2", streams[_i].command).err, streams[_i].said);
}

TEST(a_warning_never_lands_in_a_result)
{
    harness_write("a.txt", "\xE9 a");
    harness_run("lacis tag -e a a.txt -f text -o result.txt <&- >&- 2>&-");
    ck_assert_str_eq(harness_read("result.txt"), "é a");
}

static const struct {
    int signal;
    const char *command;
} interruptions[] = {
    {SIGINT, "lacis tag -e a -o result.xml"},
    {SIGKILL, "lacis tag -e a -o ./"},
    {SIGTERM, "lacis find -e a -o result.xml"},
    {SIGKILL, "lacis find -e a --sort left --sort-memory 1 -o result.xml"},
};

/* A pipe holds little, so once the writes return, the run is well under way. */
TEST_EACH(an_interrupted_command_leaves_the_last_result_and_no_other_file, interruptions)
{
    harness_write("result.xml", "the last result");
    const char *before = workshop_state();
    int ends[2];
    ck_assert(pipe(ends) == 0);
    const char *script =
        harness_format("TMPDIR=. exec %s%s", harness_built(""), interruptions[_i].command);
    pid_t child = fork();
    if (child == 0) {
        signal(SIGINT, SIG_DFL);
        dup2(ends[0], STDIN_FILENO);
        execl("/bin/sh", "sh", "-c", script, (char *)NULL);
        _exit(EXIT_FAILURE);
    }
    close(ends[0]);
    for (int line = 0; line < 20000; line++) {
        dprintf(ends[1], "a %060d\n", line);
    }
    int status = 0;
    ck_assert(kill(child, interruptions[_i].signal) == 0 && waitpid(child, &status, 0) == child);
    ck_assert(WIFSIGNALED(status) && WTERMSIG(status) == interruptions[_i].signal);
    ck_assert_str_eq(workshop_state(), before);
}
