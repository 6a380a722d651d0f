/* Untokenize: writes a text again from its _snt folder. */
#include "unitex/concord/places.h"
#include "unitex/outputs.h"
#include "unitex/tool.h"

#include <stdio.h>

static const struct flag flags[] = {
    {'d', "sntdir", "FOLDER", "the _snt folder; by default that of TEXT", NULL},
    {'n', "number_token", "N", "start a numbered paragraph every N tokens", NULL},
    {'r', "range", "FIRST[,LAST]", "write only these tokens, counted from 0", NULL},
    {'a', "alphabet", "FILE", "accepted; the tokens need no alphabet", NULL},
    {0},
};

struct token_choice {
    uint64_t first, last; /* both included */
    uint64_t step;        /* 0 for no numbers */
};

/* As in Unitex, a last token of 0 or -1 is the end of the text. */
static bool read_choice(const struct arguments *arguments, struct token_choice *choice,
                        struct error *error)
{
    const char *range = arguments_value(arguments, "range");
    struct span last = span_of(range != NULL ? range : "0");
    if (!span_to_number(span_take_field(&last, ','), &choice->first) ||
        (last.size > 0 && !span_is(last, "-1") && !span_to_number(last, &choice->last))) {
        return error_input(error, "--range takes one or two numbers, as in 10,60, not '%s'", range);
    }
    choice->last = choice->last > 0 ? choice->last : UINT64_MAX;
    return arguments_number(arguments, "number_token", 1, INT32_MAX, &choice->step, error);
}

static void write_tokens(const struct snt_text *text, struct id_list line_ends,
                         struct token_choice choice, struct writer *out)
{
    size_t next_end = 0;
    for (uint64_t token = choice.first; token < text->tokens.count && token <= choice.last;
         token++) {
        if (choice.step > 0 && token % choice.step == 0) {
            outputs_add_lines(out, SPAN("\n\n"));
            buffer_format(&out->pending, "Token %u : ", (unsigned)token);
        }
        while (next_end < line_ends.count && line_ends.items[next_end] < token) {
            next_end++;
        }
        if (next_end < line_ends.count && line_ends.items[next_end] == token) {
            writer_end_line(out);
        } else {
            writer_add(out, snt_token(text, (uint32_t)token));
        }
    }
}

static bool run(const struct tool_call *call, struct error *error)
{
    const char *path = call->arguments.operands.items[0];
    const char *named = arguments_value(&call->arguments, "sntdir");
    char *usual = snt_folder_of(path);
    const char *folder = named != NULL ? named : usual;
    struct token_choice choice = {0};
    struct snt_text text = {0};
    struct places places = {0};
    struct writer out;
    bool done = read_choice(&call->arguments, &choice, error) &&
                snt_text_read(&text, folder, &call->decoding, error) &&
                places_read_line_ends(&places, &text, folder, &call->decoding.warnings, error) &&
                writer_open(&out, path, call->format, error);
    if (done) {
        write_tokens(&text, places.line_ends, choice, &out);
        done = writer_commit(&out, error);
    }
    if (done) {
        puts("Done.");
    }
    places_free(&places);
    snt_text_close(&text);
    free(usual);
    return done;
}

const struct tool untokenize_tool = {
    .syntax = {.name = "Untokenize",
               .operands = "TEXT",
               .summary = "Write a text again from its tokens",
               .tables = {flags, tool_flags}},
    .fewest_operands = 1,
    .most_operands = 1,
    .run = run,
};
