#include "io/file.h"
#include "lexicon/sort_entries.h"
#include "unitex/outputs.h"
#include "unitex/tool.h"

#include <stdio.h>

static const struct flag flags[] = {
    {'n', "no_duplicates", NULL, "keep one of each line (the default)", NULL},
    {'d', "duplicates", NULL, "keep repeated lines", NULL},
    {'r', "reverse", NULL, "reverse the order of the characters", NULL},
    {'o', "sort_order", "FILE", "the order of the characters, a line for each letter", NULL},
    {'l', "line_info", "FILE", "write the number of lines that are left", NULL},
    {'t', "thai", NULL, "sort Thai text", NULL},
    {'f', "factorize_inflectional_codes", NULL, "join entries that differ only in inflections",
     NULL},
    {0},
};

static enum repeats repeats_of(const struct arguments *arguments)
{
    return arguments_has(arguments, "factorize_inflectional_codes")
               ? REPEATS_FACTORED
               : (enum repeats)arguments_last_of(arguments, "no_duplicates|duplicates", 0);
}

static bool run(const struct tool_call *call, struct error *error)
{
    const struct arguments *arguments = &call->arguments;
    const char *path = arguments->operands.items[0];
    const char *count_path = arguments_value(arguments, "line_info");
    struct sort_order order = {.reverse = arguments_has(arguments, "reverse"),
                               .thai = arguments_has(arguments, "thai")};
    struct file text = {0};
    struct writer out = {0};
    struct writer count = {0};
    bool done =
        sort_order_read(&order, tool_unless_missing(call, arguments_value(arguments, "sort_order")),
                        &call->decoding, error) &&
        file_read_text(&text, path, &call->decoding, error) &&
        writer_open(&out, path, call->format, error) &&
        (count_path == NULL || writer_open(&count, count_path, call->format, error));
    if (done) {
        size_t ended = span_count_byte(text.content, '\n');
        printf("Loading text...\n%zu lines read\nSorting and saving...\n", ended);
        struct buffer sorted = {0};
        size_t left = sort_entries(text.content, &order, repeats_of(arguments), &sorted);
        outputs_add_lines(&out, buffer_span(&sorted));
        buffer_free(&sorted);
        if (count_path != NULL) {
            writer_format_line(&count, "%zu", left);
        }
    }
    struct writer *const writers[] = {&count, &out};
    done = outputs_end(writers, COUNT_OF(writers), done, error);
    if (done) {
        printf("Done.\n");
    }
    file_close(&text);
    sort_order_free(&order);
    return done;
}

const struct tool sort_txt_tool = {
    .syntax = {.name = "SortTxt",
               .operands = "FILE",
               .summary = "Sort the lines of a file in place, and drop the empty ones",
               .tables = {flags, tool_flags},
               .abbreviations = true},
    .fewest_operands = 1,
    .most_operands = 1,
    .run = run,
};
