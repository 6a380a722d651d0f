/* lacis-unitex: finds the tool that each call names, and runs it or hands it to LACIS_FALLBACK. */
#include "base/heap.h"
#include "base/path.h"
#include "base/suggest.h"
#include "unitex/tool.h"

#include <errno.h>
#include <spawn.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

#define PROGRAM "lacis-unitex"
/* Set for the fallback, so that one that leads back here does not loop. */
#define IN_FALLBACK "LACIS_IN_FALLBACK"

struct call {
    const char *name;
    char *const *words;
    size_t count;
};

static const struct tool *find_tool(const char *name)
{
    for (size_t i = 0; i < tool_count; i++) {
        if (strcmp(tools[i]->syntax.name, name) == 0) {
            return tools[i];
        }
    }
    return NULL;
}

static bool is_refused(const char *name)
{
    for (size_t i = 0; refused_tools[i] != NULL; i++) {
        if (strcmp(refused_tools[i], name) == 0) {
            return true;
        }
    }
    return false;
}

static bool refuse_name(const char *name, struct error *error)
{
    if (is_refused(name)) {
        return error_set(error, ERROR_UNSUPPORTED, "lacis does not have this tool");
    }
    struct suggestion suggestion = {.typed = span_of(name)};
    for (size_t i = 0; i < tool_count; i++) {
        suggestion_offer(&suggestion, span_of(tools[i]->syntax.name));
    }
    if (suggestion_is_close(&suggestion)) {
        return error_input(error, "no such tool; did you mean %s?", suggestion.best.data);
    }
    return error_set(error, ERROR_UNSUPPORTED, "no such tool; see " PROGRAM " --help");
}

static bool run_tool(const struct call *words, struct error *error)
{
    const struct tool *tool = find_tool(words->name);
    if (tool == NULL) {
        return refuse_name(words->name, error);
    }
    struct syntax syntax = tool->syntax;
    syntax.abbreviations = true;
    struct tool_call call = {0};
    bool done = arguments_parse(&call.arguments, &syntax, words->count, words->words, error);
    if (done && (words->count == 0 || arguments_has(&call.arguments, "help"))) {
        struct buffer help = {0};
        syntax_add_help(&help, PROGRAM, &syntax);
        fputs(buffer_string(&help), stdout);
        buffer_free(&help);
    } else if (done) {
        done = tool_prepare_call(tool, &call, error) &&
               (arguments_has(&call.arguments, "only_verify_arguments|only-verify-arguments") ||
                tool->run(&call, error));
    }
    arguments_free(&call.arguments);
    return done;
}

static int fall_back(const char *program, const struct call *call)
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

static int run_call(const struct call *call)
{
    struct error error = {0};
    if (run_tool(call, &error)) {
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
    VECTOR(struct call) calls = {0};
    int status = EXIT_SUCCESS;
    for (size_t at = 0; at < count && status == EXIT_SUCCESS;) {
        size_t end = at + 1;
        while (end < count && strcmp(words[end], "}") != 0) {
            end++;
        }
        if (strcmp(words[at], "{") != 0 || end == count) {
            fprintf(stderr, PROGRAM ": argument %zu: expected '{ Tool ... }'\n", at + 1);
            status = EXIT_FAILURE;
        } else if (end > at + 1) {
            vector_push(&calls, (struct call){words[at + 1], words + at + 2, end - at - 2});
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
    puts("Usage: " PROGRAM " TOOL [ARGUMENTS]\n"
         "       " PROGRAM " { TOOL [ARGUMENTS] } { TOOL [ARGUMENTS] }...\n\n"
         "Takes the arguments of UnitexToolLogger, and writes the same files.\n");
    for (size_t i = 0; i < tool_count; i++) {
        printf("  %-11s %s\n", tools[i]->syntax.name, tools[i]->syntax.summary);
    }
    puts("\n'" PROGRAM " TOOL --help' lists a tool's flags.");
}

static int run(const char *link_name, char *const *words, size_t count)
{
    if (find_tool(link_name) != NULL || is_refused(link_name)) {
        return run_call(&(struct call){link_name, words, count});
    }
    if (count == 0 || strcmp(words[0], "--help") == 0 || strcmp(words[0], "-h") == 0) {
        print_usage();
        return EXIT_SUCCESS;
    }
    if (strcmp(words[0], "--version") == 0) {
        puts(PROGRAM " " PACKAGE_VERSION);
        return EXIT_SUCCESS;
    }
    if (strcmp(words[0], "{") == 0) {
        return run_chain(words, count);
    }
    return run_call(&(struct call){words[0], words + 1, count - 1});
}

int main(int count, char **words)
{
    heap_prepare();
    int status = count > 0 ? run(path_name(words[0]).data, words + 1, (size_t)count - 1) : 1;
    if (fflush(stdout) != 0) {
        perror(PROGRAM ": standard output");
        return EXIT_FAILURE;
    }
    return status;
}
