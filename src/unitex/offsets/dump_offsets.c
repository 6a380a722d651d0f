/* DumpOffsets: shows, joins, inverts and applies offset files. */
#include "unitex/offsets/two_texts.h"
#include "unitex/outputs.h"

#include <inttypes.h>
#include <stdio.h>

static const struct flag flags[] = {
    {'p', "output", "FILE", "where to write the result", NULL},
    {'o', "old", "FILE", "the old text; for -m, the earlier offsets; for -t and -T, the positions",
     NULL},
    {'n', "new", "FILE", "the new text", NULL},
    {'f', "full", NULL, "also show the text between the changes", NULL},
    {'c', "no_escape_sequence", NULL, "show control characters as they are", NULL},
    {'d', "denorm", NULL, "write the new text with the white space of the old one", NULL},
    {'r', "replacement_rules", "FILE", "for -d, the rules of Normalize, which are undone too",
     NULL},
    {'m', "merge", NULL, "join the offsets of two steps into one", NULL},
    {'v', "convert_modified_to_common", NULL, "list what did not change; needs -s or -S", NULL},
    {'M', "convert_common_to_modified", NULL, "the reverse; needs -s and -S", NULL},
    {'s', "old_size", "N", "the characters in the old text", NULL},
    {'S', "new_size", "N", "the characters in the new text", NULL},
    {'t', "translate_position", NULL, "move positions from the old text to the new one", NULL},
    {'T', "translate_position_invert", NULL, "move them from the new text to the old one", NULL},
    {'u', "quiet", NULL, "print nothing", NULL},
    {0},
};

struct offsets_job {
    const struct tool_call *call;
    const char *path;
    offset_vector given, result;
    struct writer out;
    bool incoherent;
};

static bool check_order(const struct offsets_job *job, struct error *error)
{
    return offsets_check_order(&job->given, error) || error_within(error, "%s", job->path);
}

static struct offset reversed(struct offset offset)
{
    return (struct offset){offset.new_start, offset.new_end, offset.old_start, offset.old_end};
}

/* A position inside a change goes to the start of what took its place, and is marked "-". */
static void write_position(const offset_vector *changes, int64_t position, struct writer *out)
{
    size_t low = 0;
    for (size_t high = changes->count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (changes->items[middle].old_end <= position) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    struct offset kept = offsets_kept_before(changes, low);
    writer_format_line(out, "%" PRId64 " %c",
                       MIN(position, kept.old_end) - kept.old_start + kept.new_start,
                       position < kept.old_end ? '+' : '-');
}

static bool translate_positions(struct offsets_job *job, struct error *error)
{
    const char *path = NULL;
    struct file file = {0};
    bool done = tool_require(job->call, "old", &path, error) && check_order(job, error) &&
                file_read_text(&file, path, &job->call->decoding, error);
    bool backwards = arguments_has(&job->call->arguments, "translate_position_invert");
    for (size_t i = 0; backwards && i < job->given.count; i++) {
        job->given.items[i] = reversed(job->given.items[i]);
    }
    struct lines lines = {.rest = file.content};
    for (struct span line; done && lines_next(&lines, &line);) {
        uint64_t position = 0;
        if (span_to_number(span_trim(line), &position) && position <= LARGEST_OFFSET) {
            write_position(&job->given, (int64_t)position, &job->out);
        } else if (span_trim(line).size > 0) {
            done = error_input(error, "%s:%zu: expected one position", path, lines.number);
        }
    }
    file_close(&file);
    return done;
}

/* What lies between changes did not change, and the reverse. One size gives the other, if the list
 * is of changes. */
static bool list_gaps(struct offsets_job *job, bool of_changes, struct error *error)
{
    const struct arguments *arguments = &job->call->arguments;
    bool has_old = arguments_has(arguments, "old_size");
    bool has_new = arguments_has(arguments, "new_size");
    uint64_t old_size = 0;
    uint64_t new_size = 0;
    if (!has_old && !has_new) {
        return error_input(error, "--old_size or --new_size is required");
    }
    if (!arguments_number(arguments, "old_size", 0, LARGEST_OFFSET, &old_size, error) ||
        !arguments_number(arguments, "new_size", 0, LARGEST_OFFSET, &new_size, error)) {
        return false;
    }
    for (size_t rank = 0; rank <= job->given.count; rank++) {
        struct offset gap = offsets_kept_before(&job->given, rank);
        if (rank == job->given.count) {
            int64_t growth = gap.new_start - gap.old_start;
            gap.old_end = has_old ? (int64_t)old_size : (int64_t)new_size - growth;
            gap.new_end = has_new ? (int64_t)new_size : (int64_t)old_size + growth;
        }
        struct offset kept = of_changes || rank == job->given.count ? gap : job->given.items[rank];
        bool may_differ = !of_changes && rank == job->given.count;
        if (gap.old_end < gap.old_start || gap.new_end < gap.new_start ||
            (!may_differ && kept.old_end - kept.old_start != kept.new_end - kept.new_start)) {
            return error_input(error, "%s: stretch %zu does not fit those before it, or the sizes",
                               job->path, rank + 1);
        }
        if (gap.old_end > gap.old_start || gap.new_end > gap.new_start) {
            vector_push(&job->result, gap);
        }
    }
    return true;
}

static bool merge(struct offsets_job *job, struct error *error)
{
    const char *path = NULL;
    offset_vector earlier = {0};
    bool done = tool_require(job->call, "old", &path, error) && check_order(job, error) &&
                offsets_read(&earlier, path, &job->call->decoding, error) &&
                (offsets_compose(&earlier, &job->given, &job->result, error) ||
                 error_within(error, "%s", path));
    vector_free(&earlier);
    return done;
}

static bool denormalise(struct offsets_job *job, struct two_texts *texts, struct error *error)
{
    const char *path =
        tool_unless_missing(job->call, arguments_value(&job->call->arguments, "replacement_rules"));
    struct normaliser *rules = normaliser_new(&(struct normal_options){0});
    bool done = (path == NULL || normaliser_read_rules(rules, path, &job->call->decoding, error)) &&
                (two_texts_denormalise(texts, rules, &job->out, error) ||
                 error_within(error, "%s", job->path));
    normaliser_free(rules);
    return done;
}

static bool compare_texts(struct offsets_job *job, struct error *error)
{
    const struct arguments *arguments = &job->call->arguments;
    struct two_texts texts = {.changes = &job->given};
    bool done = counted_text_read(&texts.old_text, job->call, "old", error) &&
                counted_text_read(&texts.new_text, job->call, "new", error);
    if (done && arguments_has(arguments, "denorm")) {
        done = denormalise(job, &texts, error);
    } else if (done) {
        struct dump_options options = {arguments_has(arguments, "full"),
                                       !arguments_has(arguments, "no_escape_sequence")};
        job->incoherent = !two_texts_dump(&texts, options, &job->out);
        if (!arguments_has(arguments, "quiet")) {
            printf("Offset file is %scoherent.\n", job->incoherent ? "not " : "");
        }
    }
    counted_text_close(&texts.old_text);
    counted_text_close(&texts.new_text);
    return done;
}

static bool do_job(struct offsets_job *job, struct error *error)
{
    const struct arguments *arguments = &job->call->arguments;
    if (arguments_has(arguments, "translate_position|translate_position_invert")) {
        return translate_positions(job, error);
    }
    if (arguments_has(arguments, "convert_modified_to_common|convert_common_to_modified")) {
        return list_gaps(job, arguments_has(arguments, "convert_modified_to_common"), error);
    }
    return (arguments_has(arguments, "merge") ? merge : compare_texts)(job, error);
}

static bool run(const struct tool_call *call, struct error *error)
{
    struct offsets_job job = {.call = call, .path = call->arguments.operands.items[0]};
    const char *output = NULL;
    bool done = tool_require(call, "output", &output, error) &&
                offsets_read(&job.given, job.path, &call->decoding, error) &&
                writer_open(&job.out, output, call->format, error) && do_job(&job, error);
    if (done) {
        offsets_write(&job.result, &job.out);
    }
    done = outputs_end((struct writer *[]){&job.out}, 1, done, error) &&
           (!job.incoherent ||
            error_input(error, "%s does not fit the two texts; %s shows where", job.path, output));
    vector_free(&job.given);
    vector_free(&job.result);
    return done;
}

const struct tool dump_offsets_tool = {
    .syntax = {.name = "DumpOffsets",
               .operands = "OFFSETS",
               .summary = "Show, join, invert or apply an offset file",
               .details = "By default it shows the two sides of each change, and fails if the "
                          "offsets do not fit the texts.",
               .tables = {flags, tool_flags}},
    .fewest_operands = 1,
    .most_operands = 1,
    .run = run,
};
