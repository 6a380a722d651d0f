#include "unitex/cassys/results.h"

#include "cascade/tags.h"
#include "io/path.h"
#include "unitex/outputs.h"

struct result {
    const char *ending, *offsets_ending;
    void (*add_output)(struct buffer *out, struct span output);
    struct buffer index;
    struct writer out;
    struct offset_log log;
};

static void make_index(const struct snt_text *text, const struct match_list *changes,
                       struct result *result)
{
    buffer_add_string(&result->index, "#M\r\n");
    for (size_t i = 0; i < changes->matches.count; i++) {
        const struct match *change = &changes->matches.items[i];
        uint32_t last = (uint32_t)change->end - 1;
        buffer_format(&result->index, "%u.0.0 %u.%zu.0 ", (uint32_t)change->start, last,
                      utf8_count_units(snt_token(text, last)) - 1);
        result->add_output(&result->index, change->text);
        buffer_add_string(&result->index, "\r\n");
    }
}

static bool write_result(const struct cassys_results *results, const struct match_list *changes,
                         struct result *result, struct error *error)
{
    char *path = path_with_extension(results->text_path, result->ending);
    char *offsets = path_with_extension(results->text_path, result->offsets_ending);
    struct concord_index index;
    make_index(results->text, changes, result);
    bool done =
        concord_index_start(&index, buffer_span(&result->index), path, results->text, error) &&
        offset_log_open(&result->log, results->input_offsets, results->offsets ? offsets : NULL,
                        results->call, error) &&
        writer_open(&result->out, path, results->call->format, error) &&
        concord_merge(&index, &results->merge, &result->out, &result->log, error);
    free(path);
    free(offsets);
    return done;
}

bool cassys_write_results(const struct cassys_results *results, const struct match_list *changes,
                          struct error *error)
{
    struct result xml = {"_csc.txt", "_csc_txt_offsets.txt", .add_output = tags_add_as_markup};
    struct result raw = {"_csc.raw", "_csc_raw_offsets.txt", .add_output = buffer_add};
    struct writer index = {0};
    bool done = write_result(results, changes, &xml, error) &&
                write_result(results, changes, &raw, error) &&
                (results->index_path == NULL ||
                 writer_open(&index, results->index_path, results->call->format, error));
    if (done && results->index_path != NULL) {
        writer_add(&index, buffer_span(&raw.index));
    }
    struct writer *const writers[] = {&xml.log.writer, &raw.log.writer, &index, &raw.out, &xml.out};
    done = outputs_end_agreeing(writers, COUNT_OF(writers), done, error);
    offset_log_free(&xml.log);
    offset_log_free(&raw.log);
    buffer_free(&xml.index);
    buffer_free(&raw.index);
    return done;
}
