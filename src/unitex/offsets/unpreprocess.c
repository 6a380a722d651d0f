/* UnPreprocess. An original text was preprocessed, and the result processed: undoes each change of
 * the first step that the second did not touch. */
#include "unitex/files/offsets.h"
#include "unitex/offsets/counted_text.h"
#include "unitex/outputs.h"

#include <stdio.h>

static const struct flag flags[] = {
    {'r', "original_file", "FILE", "the text before preprocessing", NULL},
    {'d', "processed_file", "FILE", "the text after both steps", NULL},
    {'f', "preprocessed_offset", "FILE", "the offsets of the first step", NULL},
    {'s', "processed_offset", "FILE", "the offsets of the second step alone", NULL},
    {'$', "input_offsets", "FILE", "the offsets that --output_offsets builds on", NULL},
    {'@', "output_offsets", "FILE", "write what changed from the processed text", NULL},
    {0},
};

struct undoing {
    struct counted_text original, processed;
    offset_vector first, second;
    struct writer out;
    struct offset_log log;
};

static bool read_step(const struct tool_call *call, const char *flag, offset_vector *changes,
                      struct error *error)
{
    const char *path = NULL;
    return tool_require(call, flag, &path, error) &&
           offsets_read(changes, path, &call->decoding, error) &&
           (offsets_check_order(changes, error) || error_within(error, "%s", path));
}

static void keep(struct undoing *job, int64_t start, int64_t end)
{
    struct span kept = counted_text_slice(&job->processed, start, end);
    writer_add(&job->out, kept);
    offset_log_keep(&job->log, kept);
}

static bool undo(struct undoing *job, struct error *error)
{
    size_t later = 0;
    int64_t copied = 0;
    for (size_t rank = 0; rank < job->first.count; rank++) {
        struct offset change = job->first.items[rank];
        while (later < job->second.count && job->second.items[later].old_end <= change.new_start) {
            later++;
        }
        struct offset untouched = offsets_kept_before(&job->second, later);
        if (change.new_end > untouched.old_end) {
            continue;
        }
        int64_t start = change.new_start - untouched.old_start + untouched.new_start;
        int64_t end = start + change.new_end - change.new_start;
        if (start < copied || !counted_text_has(&job->processed, start, end) ||
            !counted_text_has(&job->original, change.old_start, change.old_end)) {
            return error_input(error, "--preprocessed_offset: change %zu does not fit the texts",
                               rank + 1);
        }
        keep(job, copied, start);
        struct span restored = counted_text_slice(&job->original, change.old_start, change.old_end);
        writer_add(&job->out, restored);
        offset_log_change(&job->log, counted_text_slice(&job->processed, start, end), restored);
        copied = end;
    }
    keep(job, copied, job->processed.units);
    return offset_log_write(&job->log, error);
}

static bool run(const struct tool_call *call, struct error *error)
{
    const struct arguments *arguments = &call->arguments;
    struct undoing job = {0};
    bool done = counted_text_read(&job.original, call, "original_file", error) &&
                counted_text_read(&job.processed, call, "processed_file", error) &&
                read_step(call, "preprocessed_offset", &job.first, error) &&
                read_step(call, "processed_offset", &job.second, error) &&
                offset_log_open(&job.log, arguments_value(arguments, "input_offsets"),
                                arguments_value(arguments, "output_offsets"), call, error) &&
                writer_open(&job.out, arguments->operands.items[0], call->format, error) &&
                undo(&job, error);
    struct writer *const writers[] = {&job.log.writer, &job.out};
    done = outputs_end(writers, COUNT_OF(writers), done, error);
    if (done) {
        puts("UnPreprocess done.");
    }
    offset_log_free(&job.log);
    vector_free(&job.first);
    vector_free(&job.second);
    counted_text_close(&job.original);
    counted_text_close(&job.processed);
    return done;
}

const struct tool unpreprocess_tool = {
    .syntax = {.name = "UnPreprocess",
               .operands = "RESULT",
               .summary = "Undo the preprocessing of a text, and keep what was done after it",
               .tables = {flags, tool_flags}},
    .fewest_operands = 1,
    .most_operands = 1,
    .run = run,
};
