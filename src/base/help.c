/* The --help text of a command, from its syntax. */
#include "base/arguments.h"

#include "base/utf8.h"

enum { WIDTH = 80, HELP_COLUMN = 28 };

/* Adds words from `column` on, and starts each further line at `indent`. */
static void add_wrapped(struct buffer *out, struct span text, size_t column, size_t indent)
{
    bool first = true;
    while (text.size > 0) {
        struct span word = span_take_field(&text, ' ');
        size_t width = utf8_count(word);
        if (!first && column + 1 + width > WIDTH) {
            buffer_format(out, "\n%*s", (int)indent, "");
            column = indent;
        } else if (!first) {
            buffer_add_byte(out, ' ');
            column++;
        }
        buffer_add(out, word);
        column += width;
        first = false;
    }
    buffer_add_byte(out, '\n');
}

static void add_flag(struct buffer *out, const struct flag *flag)
{
    size_t start = out->size;
    if (flag->letter != '\0') {
        buffer_format(out, "  -%c, --%s", flag->letter, flag->name);
    } else {
        buffer_format(out, "      --%s", flag->name);
    }
    if (flag->value != NULL && flag->value[0] == '[') {
        buffer_format(out, "[=%s", flag->value + 1);
    } else if (flag->value != NULL) {
        buffer_format(out, " %s", flag->value);
    }
    if (out->size - start + 2 > HELP_COLUMN) {
        buffer_add_byte(out, '\n');
        start = out->size;
    }
    buffer_format(out, "%*s", (int)(HELP_COLUMN - (out->size - start)), "");
    char *help = flag->refused != NULL ? memory_format("refused: lacis has no %s", flag->refused)
                                       : memory_format("%s", flag->help);
    add_wrapped(out, span_of(help), HELP_COLUMN, HELP_COLUMN);
    free(help);
}

void syntax_add_help(struct buffer *out, const char *program, const struct syntax *syntax)
{
    buffer_format(out, "Usage: %s %s [FLAGS] %s\n\n%s.\n\n", program, syntax->name,
                  syntax->operands, syntax->summary);
    if (syntax->details != NULL) {
        struct lines lines = {.rest = span_of(syntax->details)};
        for (struct span line; lines_next(&lines, &line);) {
            add_wrapped(out, line, 0, 0);
        }
        buffer_add_byte(out, '\n');
    }
    size_t index = 0;
    for (const struct flag *flag; (flag = syntax_next_flag(syntax, &index)) != NULL;) {
        add_flag(out, flag);
    }
}
