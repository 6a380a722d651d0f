#include "base/utf8.h"
#include "io/file.h"
#include "io/path.h"
#include "lexicon/inf.h"
#include "text/normalise.h"
#include "unitex/files/offsets.h"
#include "unitex/outputs.h"

#include <stdio.h>

static const struct flag flags[] = {
    {'n', "no_carriage_return", NULL, "turn line ends into spaces too", NULL},
    {'l', "no_convert_lf_to_crlf", NULL, "end lines with LF alone", NULL},
    {'r', "replacement_rules", "FILE", "apply lines of the form: text, tab, replacement", NULL},
    {0, "no_separator_normalization", NULL, "leave runs of white space as they are", NULL},
    {0, "input_offsets", "FILE", "the offsets that led to the text", NULL},
    {'@', "output_offsets", "FILE", "write the offsets of the changes", NULL},
    {0},
};

/* The offsets leave out what a rule keeps at each end, as Unitex's do. */
static void log_rule(struct offset_log *log, struct span old_text, struct span new_text)
{
    size_t head = inf_common_size(old_text, new_text);
    size_t tail = 0;
    while (head + tail + 1 < old_text.size && head + tail < new_text.size &&
           old_text.data[old_text.size - 1 - tail] == new_text.data[new_text.size - 1 - tail]) {
        tail++;
    }
    while (tail > 0 && utf8_continues(old_text.data[old_text.size - tail])) {
        tail--;
    }
    offset_log_keep(log, span_slice(old_text, 0, head));
    offset_log_change(log, span_slice(old_text, head, old_text.size - tail),
                      span_slice(new_text, head, new_text.size - tail));
    offset_log_keep(log, span_from(old_text, old_text.size - tail));
}

static void write_text(const struct normaliser *normaliser, struct span text, struct writer *out,
                       struct offset_log *log)
{
    struct normal_scan scan = {text, 0, text.size};
    size_t copied = 0;
    for (struct normal_edit edit; normalise_next(normaliser, &scan, &edit); copied = edit.to) {
        writer_add(out, span_slice(text, copied, edit.from));
        buffer_add(&out->pending, edit.text);
        if (offset_log_is_on(log)) {
            offset_log_keep(log, span_slice(text, copied, edit.from));
            (edit.by_rule ? log_rule : offset_log_change)(log, span_slice(text, edit.from, edit.to),
                                                          edit.text);
        }
    }
    writer_add(out, span_from(text, copied));
}

static struct normaliser *start_normaliser(const struct arguments *arguments)
{
    struct normal_options options = {
        .spacing = arguments_has(arguments, "no_carriage_return") ? SPACING_ONE_LINE : SPACING_RUNS,
        .crlf = !arguments_has(arguments, "no_convert_lf_to_crlf"),
        .is_tag = entry_is_tag,
    };
    if (arguments_has(arguments, "no_separator_normalization")) {
        options.spacing = SPACING_LINE_ENDS;
    }
    struct normaliser *normaliser = normaliser_new(&options);
    normaliser_add_rule(normaliser, SPAN("\0"), SPAN("")); /* no later tool could read it */
    return normaliser;
}

static bool run(const struct tool_call *call, struct error *error)
{
    const struct arguments *arguments = &call->arguments;
    const char *path = arguments->operands.items[0];
    const char *rules = tool_unless_missing(call, arguments_value(arguments, "replacement_rules"));
    char *result = path_with_extension(path, ".snt");
    struct normaliser *normaliser = start_normaliser(arguments);
    struct file text = {0};
    struct writer out = {0};
    struct offset_log log = {0};
    bool done =
        (rules == NULL || normaliser_read_rules(normaliser, rules, &call->decoding, error)) &&
        file_read_text(&text, path, &call->decoding, error) &&
        offset_log_open(&log,
                        tool_unless_missing(call, arguments_value(arguments, "input_offsets")),
                        arguments_value(arguments, "output_offsets"), call, error) &&
        writer_open(&out, result, call->format, error);
    if (done) {
        printf("Normalizing %s...\n", path);
        write_text(normaliser, text.content, &out, &log);
        done = offset_log_write(&log, error);
    }
    struct writer *const writers[] = {&log.writer, &out};
    done = outputs_end(writers, COUNT_OF(writers), done, error);
    if (done) {
        printf("\nDone.\n");
    }
    offset_log_free(&log);
    file_close(&text);
    normaliser_free(normaliser);
    free(result);
    return done;
}

const struct tool normalize_tool = {
    .syntax = {.name = "Normalize",
               .operands = "TEXT",
               .summary = "Tidy the white space and the braces of a text, into a .snt file",
               .tables = {flags, tool_flags},
               .abbreviations = true},
    .fewest_operands = 1,
    .most_operands = 1,
    .run = run,
};
