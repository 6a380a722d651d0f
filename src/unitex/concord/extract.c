/* Extract: the sentences in which a match starts, or the others. */
#include "io/path.h"
#include "unitex/concord/index.h"
#include "unitex/tool.h"

#include <stdio.h>

static const struct flag flags[] = {
    {'y', "yes", NULL, "keep the sentences that have a match (the default)", NULL},
    {'n', "no", NULL, "keep the others", NULL},
    {'i', "index", "FILE", "the matches; by default concord.ind in the text's folder", NULL},
    {'o', "output", "FILE", "where to write the sentences", NULL},
    {0},
};

struct extraction {
    const struct tool_call *call;
    const char *output;
    bool matching;
    struct snt_text text;
    id_vector starts; /* of the matches, in order */
};

static bool read_starts(struct extraction *job, const char *path, struct error *error)
{
    struct file file = {0};
    struct concord_index index = {0};
    bool read = file_read_text(&file, path, &job->call->decoding, error) &&
                concord_index_start(&index, file.content, path, &job->text, error);
    for (struct indexed_match match; read && concord_index_next(&index, &match, error);) {
        vector_push(&job->starts, match.first);
    }
    id_vector_make_set(&job->starts);
    file_close(&file);
    return read && !index.failed;
}

/* A text with no {S} is one sentence, and is copied as it is. */
static bool write_whole(const struct extraction *job, struct error *error)
{
    if (job->matching != (job->starts.count > 0)) {
        return writer_save(job->output, job->call->format, SPAN(""), error);
    }
    struct file file = {0};
    bool done = file_read_bytes(&file, job->call->arguments.operands.items[0], 0, error) &&
                writer_save(job->output, (struct text_format){0}, file.content, error);
    file_close(&file);
    return done;
}

static bool write_sentences(const struct extraction *job, uint32_t mark, struct error *error)
{
    struct writer out;
    if (!writer_open(&out, job->output, job->call->format, error)) {
        return false;
    }
    const struct tokens *tokens = &job->text.tokens;
    size_t next = 0;
    for (uint32_t first = 0, end = 0; first < tokens->count; first = end) {
        while (tokens->types[end++] != mark && end < tokens->count) {
        }
        size_t earlier = next;
        while (next < job->starts.count && job->starts.items[next] < end) {
            next++;
        }
        if ((next > earlier) == job->matching) {
            for (uint32_t token = first; token < end; token++) {
                buffer_add(&out.pending, snt_token(&job->text, token));
            }
            writer_end_line(&out);
        }
    }
    return writer_commit(&out, error);
}

static bool run(const struct tool_call *call, struct error *error)
{
    struct extraction job = {.call = call,
                             .matching = arguments_last_of(&call->arguments, "yes|no", 0) == 0};
    char *folder = snt_folder_of(call->arguments.operands.items[0]);
    char *usual = path_join(span_of(folder), "concord.ind");
    const char *index = arguments_value(&call->arguments, "index");
    bool done = tool_require(call, "output", &job.output, error) &&
                snt_text_read(&job.text, folder, &call->decoding, error) &&
                read_starts(&job, index != NULL ? index : usual, error);
    if (done) {
        uint32_t mark = snt_find_type(&job.text, "{S}");
        done = mark == NONE ? write_whole(&job, error) : write_sentences(&job, mark, error);
    }
    if (done) {
        puts("Done.");
    }
    vector_free(&job.starts);
    snt_text_close(&job.text);
    free(usual);
    free(folder);
    return done;
}

const struct tool extract_tool = {
    .syntax = {.name = "Extract",
               .operands = "TEXT.SNT",
               .summary = "Write the sentences that have a match, or those that have none",
               .tables = {flags, tool_flags},
               .abbreviations = true},
    .fewest_operands = 1,
    .most_operands = 1,
    .run = run,
};
