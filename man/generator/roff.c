/* The commands of a program, in the markup of man pages. */
#include "manual.h"

#include "base/utf8.h"

/* Keeps what users would type as it is: roff turns hyphens and quotes into typographic ones. */
static void add_text(struct buffer *out, struct span text)
{
    static const char specials[] = "\\-'`^~\"";
    static const char *const escapes[] = {"\\e",   "\\-",   "\\(aq", "\\(ga",
                                          "\\(ha", "\\(ti", "\\(dq"};
    if (span_starts_with(text, ".")) {
        buffer_add_string(out, "\\&");
    }
    for (size_t at = 0; at < text.size;) {
        uint32_t character = utf8_next(text, &at);
        if (character >= 0x80) {
            buffer_format(out, "\\[u%04X]", character);
            continue;
        }
        const char *special = memchr(specials, (int)character, COUNT_OF(escapes));
        if (special != NULL) {
            buffer_add_string(out, escapes[special - specials]);
        } else {
            buffer_add_character(out, character);
        }
    }
}

static void add_line(struct buffer *out, const char *before, const char *text, const char *after)
{
    buffer_add_string(out, before);
    add_text(out, span_of(text));
    buffer_format(out, "%s\n", after);
}

static void add_flag(struct buffer *out, const struct flag *flag)
{
    buffer_add_string(out, ".TP\n");
    if (flag->letter != '\0') {
        buffer_format(out, "\\fB\\-%c\\fR, ", flag->letter);
    }
    buffer_add_string(out, "\\fB\\-\\-");
    add_text(out, span_of(flag->name));
    if (flag->value == NULL) {
        buffer_add_string(out, "\\fR\n");
    } else if (flag->value[0] == '[') {
        add_line(out, "\\fR[=", flag->value + 1, "");
    } else {
        add_line(out, "\\fR \\fI", flag->value, "\\fR");
    }
    if (flag->refused != NULL) {
        add_line(out, "refused: lacis has no ", flag->refused, "");
    } else {
        add_line(out, "", flag->help, "");
    }
}

static const struct syntax *first_to_use(const struct manual *manual, const struct flag *table)
{
    for (size_t i = 0; i < manual->commands.count; i++) {
        for (size_t rank = 0; rank < SYNTAX_TABLES; rank++) {
            if (manual->commands.items[i]->tables[rank] == table) {
                return manual->commands.items[i];
            }
        }
    }
    return NULL;
}

/* Flags that commands share are described under the first, and only named under the others. */
static void add_flags(struct buffer *out, const struct manual *manual, const struct syntax *syntax)
{
    struct buffer shared = {0};
    const struct syntax *named = NULL;
    for (size_t rank = 0; rank < SYNTAX_TABLES && syntax->tables[rank] != NULL; rank++) {
        const struct syntax *first = first_to_use(manual, syntax->tables[rank]);
        for (const struct flag *flag = syntax->tables[rank]; flag->name != NULL; flag++) {
            if (first == syntax) {
                add_flag(out, flag);
                continue;
            }
            if (first != named) {
                add_line(&shared, ".PP\nAs for \\fB", first->name, "\\fR:");
                named = first;
            }
            add_line(&shared, "\\fB\\-\\-", flag->name, "\\fR");
        }
    }
    buffer_add(out, buffer_span(&shared));
    buffer_free(&shared);
}

void manual_add_roff(struct buffer *out, const struct manual *manual)
{
    for (size_t i = 0; i < manual->commands.count; i++) {
        const struct syntax *syntax = manual->commands.items[i];
        add_line(out, ".SS ", syntax->name, "");
        add_line(out, "\\fB", manual->program, "");
        add_line(out, "", syntax->name, "\\fR");
        add_line(out, syntax->operands[0] != '\0' ? "[FLAGS] " : "[FLAGS]", syntax->operands, "");
        add_line(out, ".PP\n", syntax->summary, ".");
        struct lines lines = {.rest = span_of(syntax->details != NULL ? syntax->details : "")};
        for (struct span line; lines_next(&lines, &line);) {
            if (line.size > 0) {
                buffer_add_string(out, line.data[0] == ' ' ? ".br\n" : ".PP\n");
                add_text(out, line);
                buffer_add_byte(out, '\n');
            }
        }
        add_flags(out, manual, syntax);
    }
}
