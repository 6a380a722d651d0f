#include "emit/picture/graphviz.h"

#include "base/process.h"

#include <errno.h>
#include <spawn.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

enum { READ_SIZE = 1 << 16 };

void graphviz_add_escaped(struct buffer *out, struct span text)
{
    for (size_t at = 0; at < text.size; at++) {
        if (text.data[at] == '&') {
            buffer_add_string(out, "&amp;");
        } else if ((unsigned char)text.data[at] < ' ') {
            buffer_add_byte(out, ' ');
        } else {
            buffer_add_escaped(out, span_slice(text, at, at + 1), "\"\\");
        }
    }
}

static bool run_dot(FILE *input, FILE *output, struct error *error)
{
    char program[] = "dot";
    char format[] = "-Tsvg";
    char *words[] = {program, format, NULL};
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, fileno(input), STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&actions, fileno(output), STDOUT_FILENO);
    pid_t child = 0;
    int failure = posix_spawnp(&child, program, &actions, NULL, words, environ);
    posix_spawn_file_actions_destroy(&actions);
    if (failure != 0) {
        return error_set(error, ERROR_SYSTEM, "SVG needs Graphviz's dot: %s", strerror(failure));
    }
    int status = 0;
    while (waitpid(child, &status, 0) < 0) {
        if (errno != EINTR) {
            return error_system(error, program);
        }
    }
    return (WIFEXITED(status) && WEXITSTATUS(status) == 0) ||
           error_set(error, ERROR_SYSTEM, "Graphviz's dot failed to draw the picture");
}

/* Files stand in for pipes, so that neither side can block the other. */
static bool render(struct span dot, FILE *input, FILE *output, struct buffer *svg,
                   struct error *error)
{
    if (input == NULL || output == NULL || fwrite(dot.data, 1, dot.size, input) != dot.size ||
        fseek(input, 0, SEEK_SET) != 0 || fflush(input) != 0) {
        return error_system(error, "a temporary file");
    }
    if (!run_dot(input, output, error)) {
        return false;
    }
    bool rewound = fseek(output, 0, SEEK_SET) == 0;
    while (rewound && !feof(output) && !ferror(output)) {
        svg->size += fread(buffer_reserve(svg, READ_SIZE), 1, READ_SIZE, output);
    }
    return (rewound && !ferror(output)) || error_system(error, "a temporary file");
}

bool graphviz_render_svg(struct span dot, struct buffer *svg, struct error *error)
{
    FILE *input = tmpfile();
    FILE *output = tmpfile();
    bool rendered = render(dot, input, output, svg, error);
    if (input != NULL) {
        fclose(input);
    }
    if (output != NULL) {
        fclose(output);
    }
    return rendered;
}
