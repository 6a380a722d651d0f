/* lacis-unitex: finds the tool that each call names, and runs it or hands it to LACIS_FALLBACK. */
#include "base/process.h"
#include "io/path.h"
#include "unitex/call/fallback.h"
#include "unitex/tool.h"

#include <stdio.h>
#include <time.h>

struct chained_call {
    const char *name;
    char *const *words;
    size_t count;
};

static int run_call(const struct chained_call *call)
{
    struct error error = {0};
    if (tools_run(call->name, call->words, call->count, &error)) {
        return EXIT_SUCCESS;
    }
    bool unsupported = error.kind == ERROR_UNSUPPORTED;
    if (unsupported && fallback_is_set()) {
        return fallback_run(call->name, call->words, call->count);
    }
    fflush(stdout);
    fprintf(stderr, "%s: %s%s\n", call->name, error.message,
            unsupported ? " (set LACIS_FALLBACK to a UnitexToolLogger to hand it such calls)" : "");
    return EXIT_FAILURE;
}

/* "{ Tool … } { Tool … } Tool …": the last call needs no braces. Nothing runs unless all of it is
 * well formed, and a failure ends it. */
static int run_chain(char *const *words, size_t count)
{
    VECTOR(struct chained_call) calls = {0};
    int status = EXIT_SUCCESS;
    size_t at = 0;
    while (at < count && strcmp(words[at], "{") == 0) {
        size_t end = at + 1;
        while (end < count && strcmp(words[end], "}") != 0) {
            end++;
        }
        if (end == count) {
            fprintf(stderr, TOOLS_PROGRAM ": argument %zu: expected '{ Tool ... }'\n", at + 1);
            status = EXIT_FAILURE;
        } else if (end > at + 1) {
            vector_push(&calls, (struct chained_call){words[at + 1], words + at + 2, end - at - 2});
        }
        at = end + 1;
    }
    if (at < count) {
        vector_push(&calls, (struct chained_call){words[at], words + at + 1, count - at - 1});
    }
    for (size_t i = 0; i < calls.count && status == EXIT_SUCCESS; i++) {
        status = run_call(&calls.items[i]);
    }
    vector_free(&calls);
    return status;
}

/* Unitex keeps a file whose name starts with "$:" in the memory of one process. The name may touch
 * its flag, or stand in a list. */
static bool names_memory_file(const char *word)
{
    for (const char *mark = word; (mark = strstr(mark, "$:")) != NULL; mark++) {
        if (mark == word || strchr("=;,", mark[-1]) != NULL ||
            (word[0] == '-' && mark == word + 2)) {
            return true;
        }
    }
    return false;
}

static int run_or_hand_over(char *const *words, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (names_memory_file(words[i]) && fallback_is_set()) {
            return fallback_run(NULL, words, count);
        }
    }
    return run_chain(words, count);
}

static double seconds_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

/* The file is written even after a failure. Unitex counts whole milliseconds, so it never writes a
 * negative exponent. */
static int run_timed(const char *path, char *const *words, size_t count)
{
    double start = seconds_now();
    int status = run_or_hand_over(words, count);
    uint64_t milliseconds = (uint64_t)((seconds_now() - start) * 1000);
    char *line = memory_format("%.4g\r\n", (double)milliseconds / 1000);
    struct error error;
    if (!writer_save(path, (struct text_format){0}, span_of(line), &error)) {
        fprintf(stderr, TOOLS_PROGRAM ": --time: %s\n", error.message);
        status = EXIT_FAILURE;
    }
    free(line);
    return status;
}

static void print_usage(void)
{
    puts("Usage: " TOOLS_PROGRAM " [--time=FILE] TOOL [ARGUMENTS]\n"
         "       " TOOLS_PROGRAM " [--time=FILE] { TOOL [ARGUMENTS] } { TOOL [ARGUMENTS] }...\n\n"
         "Takes the arguments of UnitexToolLogger, and writes the same files.\n");
    for (size_t i = 0; i < tool_count; i++) {
        printf("  %-12s %s\n", tools[i]->syntax.name, tools[i]->syntax.summary);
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
    const char *timed = NULL;
    for (; count > 1; words++, count--) {
        struct span word = span_of(words[0]);
        if (span_starts_with(word, "--time=")) {
            timed = words[0] + strlen("--time=");
        } else if (!span_starts_with(word, "--stack-size=") &&
                   !span_starts_with(word, "--stack_size=")) {
            break; /* the size of the stack is no matter: no search recurses */
        }
    }
    return timed != NULL ? run_timed(timed, words, count) : run_or_hand_over(words, count);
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
