/* Completion scripts: the commands, then a command's flags, their listed values, or else files. */
#include "manual.h"

static const struct flag *next_offered(const struct syntax *syntax, size_t *index)
{
    const struct flag *flag = syntax_next_flag(syntax, index);
    while (flag != NULL && flag->refused != NULL) {
        flag = syntax_next_flag(syntax, index);
    }
    return flag;
}

static bool needs_value(const struct flag *flag)
{
    return flag->value != NULL && flag->value[0] != '[';
}

static bool has_choices(const struct flag *flag)
{
    return needs_value(flag) && strchr(flag->value, '|') != NULL;
}

static void add_choices(struct buffer *out, const struct flag *flag)
{
    for (const char *at = flag->value; *at != '\0'; at++) {
        buffer_add(out, *at == '|' ? SPAN(" ") : (struct span){at, 1});
    }
}

static void add_bash_command(struct buffer *out, const struct syntax *syntax)
{
    buffer_format(out, "    %s)\n        case $previous in\n", syntax->name);
    size_t index = 0;
    for (const struct flag *flag; (flag = next_offered(syntax, &index)) != NULL;) {
        if (has_choices(flag)) {
            buffer_format(out, "        --%s", flag->name);
            if (flag->letter != '\0') {
                buffer_format(out, " | -%c", flag->letter);
            }
            buffer_add_string(out, ") offered='");
            add_choices(out, flag);
            buffer_add_string(out, "' ;;\n");
        }
    }
    buffer_add_string(out, "        *) [[ $current == -* ]] && offered='");
    index = 0;
    for (const struct flag *flag; (flag = next_offered(syntax, &index)) != NULL;) {
        buffer_format(out, " --%s", flag->name);
    }
    buffer_add_string(out, "' ;;\n        esac\n        ;;\n");
}

void manual_add_bash(struct buffer *out, const struct manual *manual)
{
    buffer_format(out,
                  "_%s() {\n"
                  "    local current=$2 previous=$3 command=${COMP_WORDS[1]} offered=\n"
                  "    [[ $previous == = ]] && previous=${COMP_WORDS[COMP_CWORD - 2]}\n"
                  "    ((COMP_CWORD == 1)) && command=\n"
                  "    case $command in\n"
                  "    '') offered='--help --version",
                  manual->program);
    for (size_t i = 0; i < manual->commands.count; i++) {
        buffer_format(out, " %s", manual->commands.items[i]->name);
    }
    buffer_add_string(out, "' ;;\n");
    for (size_t i = 0; i < manual->commands.count; i++) {
        add_bash_command(out, manual->commands.items[i]);
    }
    buffer_format(out,
                  "    esac\n"
                  "    mapfile -t COMPREPLY < <(compgen -W \"$offered\" -- \"$current\")\n"
                  "}\n"
                  "complete -o default -F _%s %s\n",
                  manual->program, manual->program);
}

/* Inside single quotes, and safe from the syntax of _arguments. */
static void add_zsh_text(struct buffer *out, const char *text)
{
    for (; *text != '\0'; text++) {
        if (*text == '\'') {
            buffer_add_string(out, "'\\''");
        } else {
            buffer_add_escaped(out, (struct span){text, 1}, "\\[]:");
        }
    }
}

static void add_zsh_flag(struct buffer *out, const struct flag *flag, bool long_form)
{
    const char *joint = "";
    if (flag->value != NULL) {
        static const char *const joints[2][2] = {{"-", "+"}, {"=-", "="}};
        joint = joints[long_form][needs_value(flag)];
    }
    if (long_form) {
        buffer_format(out, "        '*--%s%s[", flag->name, joint);
    } else {
        buffer_format(out, "        '*-%c%s[", flag->letter, joint);
    }
    add_zsh_text(out, flag->help);
    buffer_add_byte(out, ']');
    if (has_choices(flag)) {
        buffer_add_string(out, ":value:(");
        add_choices(out, flag);
        buffer_add_byte(out, ')');
    } else if (flag->value != NULL) {
        buffer_add_string(out, needs_value(flag) ? ":" : "::");
        add_zsh_text(out, flag->value);
        buffer_add_string(out, ":_files");
    }
    buffer_add_string(out, "' \\\n");
}

void manual_add_zsh(struct buffer *out, const struct manual *manual)
{
    buffer_format(out, "#compdef %s\n\nif ((CURRENT == 2)); then\n    local -a names=(\n",
                  manual->program);
    for (size_t i = 0; i < manual->commands.count; i++) {
        buffer_format(out, "        '%s:", manual->commands.items[i]->name);
        add_zsh_text(out, manual->commands.items[i]->summary);
        buffer_add_string(out, "'\n");
    }
    buffer_add_string(out, "    )\n    _describe command names\n    return\nfi\n\n"
                           "shift words\n((CURRENT--))\ncase $words[1] in\n");
    for (size_t i = 0; i < manual->commands.count; i++) {
        const struct syntax *syntax = manual->commands.items[i];
        buffer_format(out, "%s)\n    _arguments -s -S \\\n", syntax->name);
        size_t index = 0;
        for (const struct flag *flag; (flag = next_offered(syntax, &index)) != NULL;) {
            add_zsh_flag(out, flag, true);
            if (flag->letter != '\0') {
                add_zsh_flag(out, flag, false);
            }
        }
        buffer_add_string(out, "        '*:file:_files'\n    ;;\n");
    }
    buffer_add_string(out, "*) _files ;;\nesac\n");
}

static void add_fish_description(struct buffer *out, const char *text)
{
    buffer_add_string(out, " -d '");
    buffer_add_escaped(out, span_of(text), "\\'");
    buffer_add_string(out, "'\n");
}

void manual_add_fish(struct buffer *out, const struct manual *manual)
{
    buffer_format(out, "complete -c %s -n __fish_use_subcommand -f\n", manual->program);
    for (size_t i = 0; i < manual->commands.count; i++) {
        const struct syntax *syntax = manual->commands.items[i];
        buffer_format(out, "complete -c %s -n __fish_use_subcommand -a %s", manual->program,
                      syntax->name);
        add_fish_description(out, syntax->summary);
        size_t index = 0;
        for (const struct flag *flag; (flag = next_offered(syntax, &index)) != NULL;) {
            buffer_format(out, "complete -c %s -n '__fish_seen_subcommand_from %s' -l %s",
                          manual->program, syntax->name, flag->name);
            if (flag->letter != '\0') {
                buffer_format(out, " -s '%c'", flag->letter);
            }
            if (has_choices(flag)) {
                buffer_add_string(out, " -x -a '");
                add_choices(out, flag);
                buffer_add_byte(out, '\'');
            } else if (needs_value(flag)) {
                buffer_add_string(out, " -r");
            }
            add_fish_description(out, flag->help);
        }
    }
}
