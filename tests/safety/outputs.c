/* A result goes where the shell would have sent it, and is never read back as an input. */
#include "harness.h"

#include <fcntl.h>
#include <stdio.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#define COUNT "lacis count -l lang -f tsv -e chat"

static void write_text(void)
{
    harness_write("lang/Alphabet.txt", "#az\n");
    harness_write("in/t.txt", "le chat\n");
}

static const struct {
    const char *command, *result;
} destinations[] = {
    {"echo old >r; " COUNT " in -o /dev/stdout >>r; echo new >>r", "old\n1\tchat\nnew\n"},
    {"{ echo old; " COUNT " in -o /dev/stdout; echo new; } >r", "old\n1\tchat\nnew\n"},
    {"echo old >r; " COUNT " in -o /dev/fd/7 7>>r", "old\n1\tchat\n"},
    {"echo old >r; ln -s /dev/stderr link; " COUNT " in -o link 2>>r", "old\n1\tchat\n"},
    {"for i in 1 2; do " COUNT " in -o /dev/stdout --resume; done >r", "1\tchat\n1\tchat\n"},
    {"mkfifo pipe; cat pipe >r & " COUNT " in -o pipe; wait; test -p pipe", "1\tchat\n"},
    {"mkdir a; ln -s ../r a/b; ln -s a/b c; " COUNT " in -o c; test -h c", "1\tchat\n"},
    {"echo old >r; ln -s r link; " COUNT " in -o link; test -h link", "1\tchat\n"},
};

TEST_EACH(a_result_is_written_through_descriptors_pipes_and_links, destinations)
{
    write_text();
    ck_assert_int_eq(harness_run("%s", destinations[_i].command).status, 0);
    ck_assert_str_eq(harness_read("r"), destinations[_i].result);
}

TEST(links_that_go_round_are_refused)
{
    write_text();
    struct outcome outcome = harness_run("ln -s a b; ln -s b a; " COUNT " in -o a");
    ck_assert_int_eq(outcome.status, 2);
    assert_contains(outcome.err, "a: Too many levels of symbolic links");
}

TEST(a_replaced_file_keeps_its_mode_and_its_owner)
{
    write_text();
    harness_run("touch r; chmod 640 r; chown 12:34 r"); /* which only root may */
    struct stat before;
    struct stat after;
    ck_assert_int_eq(stat("r", &before), 0);
    ck_assert_str_eq(harness_run(COUNT " in -o r; cat r").out, "1\tchat\n");
    ck_assert_int_eq(stat("r", &after), 0);
    ck_assert(after.st_mode == before.st_mode && after.st_uid == before.st_uid &&
              after.st_gid == before.st_gid);
}

TEST(standard_output_is_left_out_of_a_folder)
{
    write_text();
    ck_assert_int_eq(harness_run("echo chat >in/z; " COUNT " in >>in/z").status, 0);
    ck_assert_str_eq(harness_read("in/z"), "chat\n1\tchat\n");
}

TEST(standard_output_is_refused_as_an_input)
{
    write_text();
    struct outcome outcome = harness_run("echo chat >r; " COUNT " in/t.txt r >>r");
    ck_assert_int_eq(outcome.status, 2);
    ck_assert_str_eq(outcome.err, "lacis: r: not searched, since it is also the output\n");
    outcome = harness_run("lacis tag -l lang -e chat <r >>r");
    ck_assert_int_eq(outcome.status, 2);
    assert_contains(outcome.err, "standard input: not searched");
    ck_assert_str_eq(harness_read("r"), "chat\n1\tchat\n");
}

TEST(pipes_that_do_not_block_lose_nothing)
{
    enum { LINES = 100000 };
    write_text();
    int in[2];
    int out[2];
    ck_assert(pipe(in) == 0 && pipe(out) == 0);
    fcntl(in[0], F_SETFL, O_NONBLOCK);
    fcntl(out[1], F_SETFL, O_NONBLOCK);
    if (fork() == 0) {
        dup2(in[1], STDOUT_FILENO);
        execlp("sh", "sh", "-c", harness_format("yes chat | head -n %d", LINES), (char *)NULL);
    }
    close(in[1]);
    pid_t child = fork();
    if (child == 0) {
        dup2(in[0], STDIN_FILENO);
        dup2(out[1], STDOUT_FILENO);
        execl(harness_built("lacis"), "lacis", "find", "-llang", "-echat", "-C0", (char *)NULL);
    }
    close(out[1]);
    FILE *rows = fdopen(out[0], "r");
    int count = 0;
    for (int byte; (byte = getc(rows)) != EOF;) {
        count += byte == '\n';
    }
    fclose(rows);
    int status = 0;
    waitpid(child, &status, 0);
    ck_assert_int_eq(status, 0);
    ck_assert_int_eq(count, LINES);
}

/* The dictionary is long enough to be mapped, and is open by the time that the input is. */
TEST(a_mapped_file_that_shrinks_is_reported)
{
    write_text();
    struct outcome outcome =
        harness_run("echo chat,.N >d.dic; lacis-unitex Compress d.dic >/dev/null; mkfifo pipe;"
                    "dd if=/dev/null of=d.bin bs=1048576 seek=30 2>/dev/null;"
                    "{ : >d.bin; echo chat; } >pipe & lacis count -l lang -d d.bin -e '<N>' pipe");
    ck_assert_int_eq(outcome.status, 2);
    assert_contains(outcome.err, "was cut short");
}
