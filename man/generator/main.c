/* Prints part of a man page, or a completion script, for lacis or lacis-unitex. */
#include "manual.h"

#include "cli/command.h"
#include "unitex/tool.h"

#include <stdio.h>

static const struct {
    const char *name;
    void (*add)(struct buffer *out, const struct manual *manual);
} formats[] = {
    {"roff", manual_add_roff},
    {"bash", manual_add_bash},
    {"zsh", manual_add_zsh},
    {"fish", manual_add_fish},
};

static void list_commands(struct manual *manual)
{
    if (strcmp(manual->program, "lacis") == 0) {
        for (size_t i = 0; i < command_count; i++) {
            vector_push(&manual->commands, &commands[i]->syntax);
        }
    } else if (strcmp(manual->program, "lacis-unitex") == 0) {
        for (size_t i = 0; i < tool_count; i++) {
            vector_push(&manual->commands, &tools[i]->syntax);
        }
    }
}

int main(int count, char **words)
{
    struct buffer out = {0};
    for (size_t i = 0; count == 3 && i < COUNT_OF(formats); i++) {
        if (strcmp(words[1], formats[i].name) == 0) {
            struct manual manual = {.program = words[2]};
            list_commands(&manual);
            formats[i].add(&out, &manual);
            vector_free(&manual.commands);
        }
    }
    if (out.size == 0) {
        fputs("usage: generate roff|bash|zsh|fish lacis|lacis-unitex\n", stderr);
        return EXIT_FAILURE;
    }
    bool written = fputs(buffer_string(&out), stdout) >= 0 && fflush(stdout) == 0;
    buffer_free(&out);
    return written ? EXIT_SUCCESS : EXIT_FAILURE;
}
