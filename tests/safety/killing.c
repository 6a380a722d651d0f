/* Kills a tool at the worst moments: in the middle of a write, and between two renamings. The tool
 * runs in a copy of this process, where the rename() below stands in for the system's. */
#include "io/file.h"
#include "unitex/tool.h"
#include "workshop.h"

#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

struct blow {
    int signal;
    int renamings; /* that succeed before it comes */
    rlim_t bytes;  /* or else the size at which a file brings SIGXFSZ */
};

static struct blow coming;

int rename(const char *old, const char *new)
{
    if (coming.signal != 0 && coming.renamings-- == 0) {
        raise(coming.signal);
    }
    return renameat(AT_FDCWD, old, AT_FDCWD, new);
}

/* Returns the signal that ended the tool, or 0 if it succeeded. */
static int run_tool(const char *call, struct blow blow)
{
    pid_t child = fork();
    if (child == 0) {
        char *words[8] = {0};
        size_t count = 0;
        for (struct span rest = span_of(call); rest.size > 0; count++) {
            words[count] = (char *)harness_keep(span_take_field(&rest, ' '));
        }
        dup2(open("/dev/null", O_WRONLY), STDOUT_FILENO);
        signal(SIGINT, SIG_DFL);
        signal(SIGXFSZ, SIG_DFL);
        setrlimit(RLIMIT_CORE, &(struct rlimit){0});
        if (blow.bytes > 0) {
            setrlimit(RLIMIT_FSIZE, &(struct rlimit){blow.bytes, blow.bytes});
        }
        coming = blow;
        struct error error;
        _exit(tools_run(words[0], words + 1, count - 1, &error) ? EXIT_SUCCESS : EXIT_FAILURE);
    }
    int status = 0;
    ck_assert(waitpid(child, &status, 0) == child);
    ck_assert_msg(WIFSIGNALED(status) || WEXITSTATUS(status) == 0, "%s failed", call);
    return WIFSIGNALED(status) ? WTERMSIG(status) : 0;
}

static const char *const in_place[] = {
    "Fst2Txt -t t.snt g.fst2", "SortTxt d.dic",      "Convert -s utf8 t.txt",
    "Flatten g.fst2",          "Normalize t.snt -n", "Concord t_snt/concord.ind -m t.snt",
};

TEST_EACH(a_kill_in_the_middle_of_a_write_leaves_the_input, in_place)
{
    workshop_prepare();
    const char *before = workshop_state();
    ck_assert_int_eq(run_tool(in_place[_i], (struct blow){.bytes = 100}), SIGXFSZ);
    ck_assert_str_eq(workshop_state(), before);
}

static const struct {
    const char *call, *needed;
} sets[] = {
    {"Tokenize t.snt -q utf8", "t_snt/text.cod"},
    {"Dico -t t.snt d.bin -q utf8", "t_snt/dlf"},
    {"Locate -t t.snt g.fst2 -q utf8", "t_snt/concord.ind"},
    {"Compress d.dic --v1 -q utf8", "d.bin"},
    {"Cassys -t t.snt -l c.csc", "t_csc.txt"},
    {"Table2Grf r.tsv -r p.grf -o rows.grf", "rows.grf"},
};

TEST_EACH(a_kill_between_two_files_leaves_a_set_that_cannot_be_used, sets)
{
    workshop_prepare();
    struct blow blow = {SIGKILL, 1, 0};
    for (;; blow.renamings++) {
        ck_assert_int_eq(run_tool(sets[_i].call, (struct blow){0}), 0);
        ck_assert(file_exists(sets[_i].needed));
        if (run_tool(sets[_i].call, blow) == 0) {
            break;
        }
        ck_assert(!file_exists(sets[_i].needed));
    }
    ck_assert_int_gt(blow.renamings, 1);
}

TEST(ctrl_c_between_two_files_waits_for_the_last)
{
    workshop_prepare();
    const char *call = "Tokenize t.snt -q utf8";
    ck_assert_int_eq(run_tool(call, (struct blow){SIGINT, 2, 0}), SIGINT);
    const char *interrupted = workshop_state();
    ck_assert_int_eq(run_tool(call, (struct blow){0}), 0);
    ck_assert_str_eq(interrupted, workshop_state());
}
