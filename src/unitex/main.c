/* lacis-unitex: finds the tool that each call names, and runs it or hands it to LACIS_FALLBACK. */
#include "base/process.h"
#include "io/path.h"

#include "unitex/tool.h"

#include <errno.h>
#include <spawn.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

/* Set for the fallback, so that one that leads back here does not loop. */
#define IN_FALLBACK "LACIS_IN_FALLBACK"

struct chained_call {
    const char *name;
    char *const *words;
    size_t count;
};

static int fall_back(const char *program, const struct chained_call *call)
{
    const char **words = memory_zeroed(call->count + 3, sizeof *words);
    words[0] = program;
    words[1] = call->name;
    for (size_t i = 0; i < call->count; i++) {
        words[i + 2] = call->words[i];
    }
    fflush(stdout);
    setenv(IN_FALLBACK, "1", 1);
    pid_t child = 0;
    int failure = posix_spawnp(&child, program, NULL, NULL, (char **)(void *)words, environ);
    unsetenv(IN_FALLBACK);
    free((void *)words);
    int status = 0;
    if (failure != 0 || waitpid(child, &status, 0) < 0) {
        fprintf(stderr, "%s: LACIS_FALLBACK: %s: %s\n", call->name, program,
                strerror(failure != 0 ? failure : errno));
        return EXIT_FAILURE;
    }
    return WIFEXITED(status) ? WEXITSTATUS(status) : EXIT_FAILURE;
}

static int run_call(const struct chained_call *call)
{
    struct error error = {0};
    if (tools_run(call->name, call->words, call->count, &error)) {
        return EXIT_SUCCESS;
    }
    const char *fallback = getenv("LACIS_FALLBACK");
    bool unsupported = error.kind == ERROR_UNSUPPORTED;
    if (unsupported && fallback != NULL && fallback[0] != '\0' && getenv(IN_FALLBACK) == NULL) {
        return fall_back(fallback, call);
    }
    fprintf(stderr, "%s: %s%s\n", call->name, error.message,
            unsupported ? " (set LACIS_FALLBACK to a UnitexToolLogger to hand it such calls)" : "");
    return EXIT_FAILURE;
}

/* "{ Tool … } { Tool … }": nothing runs unless all of it is well formed, and a failure ends it. */
static int run_chain(char *const *words, size_t count)
{
    VECTOR(struct chained_call) calls = {0};
    int status = EXIT_SUCCESS;
    for (size_t at = 0; at < count && status == EXIT_SUCCESS;) {
        size_t end = at + 1;
        while (end < count && strcmp(words[end], "}") != 0) {
            end++;
        }
        if (strcmp(words[at], "{") != 0 || end == count) {
            fprintf(stderr, TOOLS_PROGRAM ": argument %zu: expected '{ Tool ... }'\n", at + 1);
            status = EXIT_FAILURE;
        } else if (end > at + 1) {
            vector_push(&calls, (struct chained_call){words[at + 1], words + at + 2, end - at - 2});
        }
        at = end + 1;
    }
    for (size_t i = 0; i < calls.count && status == EXIT_SUCCESS; i++) {
        status = run_call(&calls.items[i]);
    }
    vector_free(&calls);
    return status;
}

static void print_usage(void)
{
    puts("Usage: " TOOLS_PROGRAM " TOOL [ARGUMENTS]\n"
         "       " TOOLS_PROGRAM " { TOOL [ARGUMENTS] } { TOOL [ARGUMENTS] }...\n\n"
         "Takes the arguments of UnitexToolLogger, and writes the same files.\n");
    for (size_t i = 0; i < tool_count; i++) {
        printf("  %-11s %s\n", tools[i]->syntax.name, tools[i]->syntax.summary);
    }
    puts("\n'" TOOLS_PROGRAM " TOOL --help' lists a tool's flags.");
}

static int run(const char *link_name, char *const *words, size_t count)
{
    if (tools_have(link_name)) {
        return run_call(&(struct chained_call){link_name, words, count});
    }
    if (count == 0 || strcmp(words[0], "--help") == 0 || strcmp(words[0], "-h") == 0) {
        print_usage();
        return EXIT_SUCCESS;
    }
    if (strcmp(words[0], "--version") == 0) {
        puts(TOOLS_PROGRAM " " PACKAGE_VERSION);
        return EXIT_SUCCESS;
    }
    if (strcmp(words[0], "{") == 0) {
        return run_chain(words, count);
    }
    return run_call(&(struct chained_call){words[0], words + 1, count - 1});
}

int main(int count, char **words)
{
    process_start();
    int status = count > 0 ? run(path_name(words[0]).data, words + 1, (size_t)count - 1) : 1;
    struct error error;
    if (!process_flush_output(&error)) {
        fprintf(stderr, TOOLS_PROGRAM ": %s\n", error.message);
        return EXIT_FAILURE;
    }
    return status;
}
