#include "unitex/call/fallback.h"

#include "base/process.h"
#include "unitex/tool.h"

#include <errno.h>
#include <spawn.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

/* Set for the fallback, so that one that leads back here does not loop. */
#define IN_FALLBACK "LACIS_IN_FALLBACK"

bool fallback_is_set(void)
{
    const char *program = getenv("LACIS_FALLBACK");
    return program != NULL && program[0] != '\0' && getenv(IN_FALLBACK) == NULL;
}

int fallback_run(const char *tool, char *const *words, size_t count)
{
    const char *program = getenv("LACIS_FALLBACK");
    if (program == NULL) {
        return EXIT_FAILURE;
    }
    const char **all = memory_zeroed(count + 3, sizeof *all);
    all[0] = program;
    all[1] = tool;
    for (size_t i = 0; i < count; i++) {
        all[i + 1 + (tool != NULL)] = words[i];
    }
    fflush(stdout);
    setenv(IN_FALLBACK, "1", 1);
    pid_t child = 0;
    int failure = posix_spawnp(&child, program, NULL, NULL, (char **)(void *)all, environ);
    unsetenv(IN_FALLBACK);
    free((void *)all);
    int status = 0;
    if (failure != 0 || waitpid(child, &status, 0) < 0) {
        fprintf(stderr, "%s: LACIS_FALLBACK: %s: %s\n", tool != NULL ? tool : TOOLS_PROGRAM,
                program, strerror(failure != 0 ? failure : errno));
        return EXIT_FAILURE;
    }
    return WIFEXITED(status) ? WEXITSTATUS(status) : EXIT_FAILURE;
}
