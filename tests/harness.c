#include "harness.h"

#include "base/arena.h"
#include "io/file.h"
#include "io/writer.h"

#include <fcntl.h>
#include <ftw.h>
#include <stdio.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

enum { SECONDS_A_TEST = 240, OPEN_FOLDERS = 16, LONGEST_REPORT = 1 << 20 };

struct registration {
    const TTest *test;
    size_t rounds;
};

static VECTOR(struct registration) registrations;
static struct arena strings;
static char *scratch;

void harness_register(const TTest *test, size_t rounds)
{
    vector_push(&registrations, (struct registration){test, rounds});
}

const char *harness_keep(struct span text)
{
    return arena_copy(&strings, text).data;
}

__attribute__((format(printf, 1, 0))) static const char *keep_formatted(const char *format,
                                                                        va_list values)
{
    struct buffer text = {0};
    buffer_format_list(&text, format, values);
    const char *kept = harness_keep(buffer_span(&text));
    buffer_free(&text);
    return kept;
}

const char *harness_format(const char *format, ...)
{
    va_list values;
    va_start(values, format);
    const char *text = keep_formatted(format, values);
    va_end(values);
    return text;
}

static const char *under(const char *variable, const char *path)
{
    const char *folder = getenv(variable);
    ck_assert_msg(folder != NULL, "%s is not set: run the tests with 'make check'", variable);
    return harness_format("%s/%s", folder, path);
}

const char *harness_source(const char *path)
{
    return under("LACIS_SOURCE", path);
}

const char *harness_built(const char *path)
{
    return under("LACIS_BUILD", path);
}

void harness_write_bytes(const char *path, struct span content)
{
    for (const char *slash = path; (slash = strchr(slash + 1, '/')) != NULL;) {
        mkdir(harness_keep((struct span){path, (size_t)(slash - path)}), S_IRWXU);
    }
    struct error error;
    ck_assert_msg(writer_save(path, (struct text_format){0}, content, &error), "%s", error.message);
}

void harness_write(const char *path, const char *content)
{
    harness_write_bytes(path, span_of(content));
}

struct span harness_read_bytes(const char *path)
{
    struct file file;
    struct error error;
    ck_assert_msg(file_read_bytes(&file, path, 0, &error), "%s", error.message);
    struct span content = arena_copy(&strings, file.content);
    file_close(&file);
    return content;
}

const char *harness_read(const char *path)
{
    return harness_read_bytes(path).data;
}

struct outcome harness_run(const char *format, ...)
{
    va_list values;
    va_start(values, format);
    const char *command = keep_formatted(format, values);
    va_end(values);
    const char *out = harness_format("%s/out", scratch);
    const char *err = harness_format("%s/err", scratch);
    const char *script = harness_format("PATH='%s':$PATH; exec </dev/null >'%s' 2>'%s'; %s",
                                        harness_built(""), out, err, command);
    pid_t child = fork();
    if (child == 0) {
        execl("/bin/sh", "sh", "-c", script, (char *)NULL);
        _exit(EXIT_FAILURE);
    }
    int status = 0;
    ck_assert(child > 0 && waitpid(child, &status, 0) == child);
    return (struct outcome){WIFEXITED(status) ? WEXITSTATUS(status) : -1, harness_read(out),
                            harness_read(err)};
}

void harness_assert_contains(const char *text, const char *part, const char *file, int line)
{
    ck_assert_msg(strstr(text, part) != NULL, "%s:%d: \"%s\" is not in \"%s\"", file, line, part,
                  text);
}

static void enter_new_folder(void)
{
    char *folder = memory_format("%s/XXXXXX", scratch);
    ck_assert(mkdtemp(folder) != NULL && chdir(folder) == 0);
    free(folder);
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place)
{
    (void)status, (void)kind, (void)place;
    return remove(path);
}

int main(int count, char **words)
{
    const char *temporary = getenv("TMPDIR");
    scratch = memory_format("%s/lacis-test-XXXXXX", temporary != NULL ? temporary : "/tmp");
    if (count < 1 || mkdtemp(scratch) == NULL) {
        perror(scratch);
        return EXIT_FAILURE;
    }
    unsetenv("LACIS_LANG");
    unsetenv("LACIS_FALLBACK");
    check_set_max_msg_size(LONGEST_REPORT);
    Suite *suite = suite_create(words[0]);
    for (size_t i = 0; i < registrations.count; i++) {
        const struct registration *entry = &registrations.items[i];
        TCase *group = tcase_create(entry->test->name);
        tcase_set_timeout(group, SECONDS_A_TEST);
        tcase_add_checked_fixture(group, enter_new_folder, NULL);
        tcase_add_loop_test(group, entry->test, 0, (int)entry->rounds);
        suite_add_tcase(suite, group);
    }
    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_ENV);
    bool passed = srunner_ntests_run(runner) > 0 && srunner_ntests_failed(runner) == 0;
    srunner_free(runner);
    nftw(scratch, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
    return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
