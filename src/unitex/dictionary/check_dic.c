#include "io/file.h"
#include "io/path.h"
#include "lexicon/audit.h"
#include "unitex/tool.h"

#include <stdio.h>

static const struct flag flags[] = {
    {'f', "delaf", NULL, "the dictionary lists inflected forms", NULL},
    {'s', "delas", NULL, "the dictionary lists lemmas", NULL},
    {'a', "alphabet", "FILE", "the letters, which tell simple words from compounds", NULL},
    {'r', "strict", NULL, "refuse a bare full stop in a form, and a bare comma in a lemma", NULL},
    {'t', "tolerate", NULL, "accept those (the default)", NULL},
    {'n', "no_space_warning", NULL, "accept spaces in codes", NULL},
    {'p', "skip_path", NULL, "name the dictionary without its folder", NULL},
    {0},
};

/* The report's wording is part of its format: scripts search for it. */
static const char *const fault_names[] = {
    [LINE_LAST_BACKSLASH] = "backslash (\\) at end of line",
    [LINE_CUT_SHORT] = "unexpected end of line",
    [LINE_NO_FORM] = "empty inflected form",
    [LINE_NO_LEMMA] = "empty lemma",
    [LINE_BARE_DOT] = "unprotected dot in inflected form",
    [LINE_BARE_COMMA] = "unprotected comma in lemma",
    [LINE_NO_CATEGORY] = "empty grammatical code",
    [LINE_EMPTY_FILTER] = "empty filter",
    [LINE_EMPTY_TRAIT] = "empty grammatical or semantic code",
    [LINE_EMPTY_INFLECTION] = "empty inflectional code",
    [LINE_REPEATED_FEATURE] = "duplicate character in an inflectional code",
    [LINE_INCLUDED_INFLECTION] = "inflectional code is a subset of another",
    [LINE_REPEATED_TRAIT] = "duplicate semantic code",
};

enum { NARROW_RULE = 35 };

static const char *plural(size_t count)
{
    return count > 1 ? "s" : "";
}

static void write_heading(struct writer *out, const char *title, size_t width)
{
    for (int row = 0; row < 3; row++) {
        for (size_t at = 0; row != 1 && at < width; at++) {
            buffer_add_byte(&out->pending, '-');
        }
        writer_add_line(out, span_of(row == 1 ? title : ""));
    }
}

static void add_spelling(struct buffer *out, struct span code)
{
    for (size_t at = 0; at < code.size;) {
        buffer_add_string(out, at > 0 ? " " : "");
        uint32_t character = utf8_next(code, &at);
        if (character == ' ' || character == '\t') {
            buffer_add_string(out, character == ' ' ? "SPACE" : "TABULATION");
        } else if (character < 0x80) {
            buffer_add_character(out, character);
        } else {
            buffer_format(out, "%04X", character);
        }
    }
}

static void add_suspicions(struct buffer *out, struct span code, bool spaces)
{
    static const char *const names[] = {"space", "tabulation", "non ASCII char"};
    size_t counts[COUNT_OF(names)] = {0};
    for (size_t at = 0; at < code.size;) {
        uint32_t character = utf8_next(code, &at);
        counts[0] += character == ' ';
        counts[1] += character == '\t';
        counts[2] += character >= 0x80;
    }
    size_t total = counts[0] + counts[1] + counts[2];
    counts[0] *= spaces;
    if (counts[0] + counts[1] + counts[2] == 0) {
        return;
    }
    buffer_format(out, " warning: %zu suspect char%s", total, plural(total));
    const char *before = " (";
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (counts[i] > 0) {
            buffer_format(out, "%s%zu %s%s", before, counts[i], names[i], plural(counts[i]));
            before = ", ";
        }
    }
    buffer_add_string(out, "): (");
    add_spelling(out, code);
    buffer_add_byte(out, ')');
}

static void write_codes(struct writer *out, const struct interner *codes, const char *kind,
                        bool spaces)
{
    uint32_t count = interner_count(codes);
    char *title = memory_format("----  %3u %s code%s used in dictionary  ----%s", count, kind,
                                plural(count), count > 1 ? "" : "-");
    write_heading(out, title, strlen(kind) + strlen("----  999  codes used in dictionary  ----"));
    free(title);
    for (uint32_t i = 0; i < count; i++) {
        buffer_add(&out->pending, interner_text(codes, i));
        add_suspicions(&out->pending, interner_text(codes, i), spaces);
        writer_end_line(out);
    }
}

static void write_stock(struct writer *out, const struct audit_stock *stock, const char *kind)
{
    uint32_t lemmas = interner_count(&stock->lemmas);
    writer_format_line(out, "%zu %s entr%s for %u distinct lemma%s", stock->entries, kind,
                       stock->entries > 1 ? "ies" : "y", lemmas, plural(lemmas));
}

static void write_report(struct writer *out, struct audit *audit, struct span text,
                         const struct arguments *arguments)
{
    const char *path = arguments->operands.items[0];
    printf("Checking %s...\n", path);
    struct lines lines = {.rest = text};
    for (struct span line; lines_next(&lines, &line);) {
        enum line_fault fault =
            line.size > 0 && line.data[0] != '/' ? audit_line(audit, line) : LINE_SOUND;
        if (line.size == 0) {
            writer_format_line(out, "Line %zu: empty line", lines.number);
        } else if (fault != LINE_SOUND) {
            writer_format_line(out, "Line %zu: %s", lines.number, fault_names[fault]);
            writer_add_line(out, line);
        }
    }
    printf("%zu lines read\n", lines.number);
    write_heading(out, "-------------  Stats  -------------", NARROW_RULE);
    writer_format_line(out, "File: %s",
                       arguments_has(arguments, "skip_path") ? path_name(path).data : path);
    writer_format_line(out, "Type: %s", audit->inflected ? "DELAF" : "DELAS");
    writer_format_line(out, "%zu line%s read", lines.number, plural(lines.number));
    write_stock(out, &audit->simple, "simple");
    write_stock(out, &audit->compound, "compound");
    write_heading(out, "----  All chars used in forms  ----", NARROW_RULE);
    for (uint32_t character = 0; character < audit->characters.count; character++) {
        if (audit->characters.items[character]) {
            buffer_add_character(&out->pending, character);
            writer_format_line(out, " (%04X)", character);
        }
    }
    bool spaces = !arguments_has(arguments, "no_space_warning");
    write_codes(out, &audit->traits, "grammatical/semantic", spaces);
    write_codes(out, &audit->inflections, "inflectional", spaces);
}

static bool run(const struct tool_call *call, struct error *error)
{
    const struct arguments *arguments = &call->arguments;
    const char *path = arguments->operands.items[0];
    int kind = arguments_last_of(arguments, "delas|delaf", -1);
    if (kind < 0) {
        return error_input(error, "--delaf or --delas is required");
    }
    struct alphabet *alphabet = alphabet_read(
        tool_unless_missing(call, arguments_value(arguments, "alphabet")), &call->decoding, error);
    struct audit audit = {.alphabet = alphabet,
                          .inflected = kind == 1,
                          .strict = arguments_last_of(arguments, "tolerate|strict", 0) == 1};
    char *report = path_join(path_folder(path), "CHECK_DIC.TXT");
    struct file file = {0};
    struct writer out;
    bool done = alphabet != NULL && file_read_text(&file, path, &call->decoding, error) &&
                writer_open(&out, report, call->format, error);
    if (done) {
        write_report(&out, &audit, file.content, arguments);
        done = writer_commit(&out, error);
    }
    if (done) {
        printf("Done.\n");
    }
    file_close(&file);
    free(report);
    audit_free(&audit);
    alphabet_free(alphabet);
    return done;
}

const struct tool check_dic_tool = {
    .syntax = {.name = "CheckDic",
               .operands = "DICTIONARY",
               .summary = "Check a dictionary, and report in CHECK_DIC.TXT beside it",
               .tables = {flags, tool_flags},
               .abbreviations = true},
    .fewest_operands = 1,
    .most_operands = 1,
    .run = run,
};
