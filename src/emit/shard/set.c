/* Checks that shards make one whole run, and plays their documents back in that run's order. */
#include "emit/shard/read.h"

#include <inttypes.h>

enum { MISSING_SHOWN = 20 };

struct shard_set {
    VECTOR(struct shard_reader) readers;
};

static int compare_readers(const void *left, const void *right)
{
    const struct shard_reader *a = left;
    const struct shard_reader *b = right;
    int order = (a->shard.index > b->shard.index) - (a->shard.index < b->shard.index);
    return order != 0 ? order : strcmp(a->path, b->path);
}

static bool check_one_run(const struct shard_set *set, struct error *error)
{
    for (size_t i = 1; i < set->readers.count; i++) {
        const struct shard_reader *a = &set->readers.items[i - 1];
        const struct shard_reader *b = &set->readers.items[i];
        if (a->shard.count != b->shard.count) {
            return error_input(error, "%s is one of %" PRIu64 " shards, but %s is one of %" PRIu64,
                               a->path, a->shard.count, b->path, b->shard.count);
        }
        if (a->shard.run != b->shard.run || a->options.kind != b->options.kind ||
            a->options.keys.count != b->options.keys.count ||
            a->options.page_data != b->options.page_data) {
            return error_input(error,
                               "%s and %s are not of the same run: the command, the grammar, the "
                               "language, the inputs or the release of lacis differed",
                               a->path, b->path);
        }
        if (a->shard.index == b->shard.index) {
            return error_input(error, "shard %" PRIu64 "/%" PRIu64 " is repeated: %s and %s",
                               a->shard.index, a->shard.count, a->path, b->path);
        }
    }
    return true;
}

static bool check_none_missing(const struct shard_set *set, struct error *error)
{
    uint64_t count = set->readers.items[0].shard.count;
    uint64_t missing = count - set->readers.count;
    if (missing == 0) {
        return true;
    }
    struct buffer list = {0};
    size_t present = 0;
    for (uint64_t index = 1; index - present <= MIN(missing, MISSING_SHOWN); index++) {
        if (present < set->readers.count && set->readers.items[present].shard.index == index) {
            present++;
        } else {
            buffer_format(&list, "%s%" PRIu64, list.size > 0 ? ", " : "", index);
        }
    }
    error_describe(error, ERROR_INPUT, "%" PRIu64 " of %" PRIu64 " shards %s missing: %s%s",
                   missing, count, missing == 1 ? "is" : "are", buffer_string(&list),
                   missing > MISSING_SHOWN ? "…" : "");
    buffer_free(&list);
    return false;
}

struct shard_set *shard_set_open(const char *const *paths, size_t count,
                                 struct report_options *options, struct error *error)
{
    if (count == 0) {
        error_describe(error, ERROR_INPUT, "no shard to merge");
        return NULL;
    }
    struct shard_set *set = memory_zeroed(1, sizeof *set);
    vector_lengthen(&set->readers, count, 0);
    bool done = true;
    for (size_t i = 0; done && i < count; i++) {
        done = shard_reader_open(&set->readers.items[i], paths[i], error);
    }
    if (done) {
        qsort(set->readers.items, count, sizeof(struct shard_reader), compare_readers);
    }
    if (!done || !check_one_run(set, error) || !check_none_missing(set, error)) {
        shard_set_free(set);
        return NULL;
    }
    *options = set->readers.items[0].options;
    return set;
}

void shard_set_free(struct shard_set *set)
{
    if (set != NULL) {
        for (size_t i = 0; i < set->readers.count; i++) {
            shard_reader_close(&set->readers.items[i]);
        }
        vector_free(&set->readers);
        free(set);
    }
}

static bool replay_documents(struct shard_set *set, const struct sink *sink, struct error *error)
{
    enum sink_reply reply = SINK_GO_ON;
    while (reply == SINK_GO_ON) {
        struct shard_reader *next = &set->readers.items[0];
        for (size_t i = 1; i < set->readers.count; i++) {
            if (set->readers.items[i].document < next->document) {
                next = &set->readers.items[i];
            }
        }
        if (next->document == UINT64_MAX) {
            break;
        }
        reply = shard_reader_replay(next, sink, error);
    }
    return reply != SINK_FAILED;
}

bool shard_set_replay(struct shard_set *set, const struct report *report, bool *found,
                      struct error *error)
{
    bool done = report->tally != NULL || replay_documents(set, &report->sink, error);
    *found = false;
    for (size_t i = 0; done && i < set->readers.count; i++) {
        done = report->tally == NULL ||
               shard_reader_add_counts(&set->readers.items[i], report->tally, error);
        *found |= set->readers.items[i].found;
    }
    return done;
}

bool shard_set_check_inputs(const struct shard_set *set, struct error *error)
{
    uint64_t unreadable = 0;
    const char *first = NULL;
    for (size_t i = set->readers.count; i-- > 0;) {
        if (set->readers.items[i].shard.unreadable > 0) {
            unreadable += set->readers.items[i].shard.unreadable;
            first = set->readers.items[i].path;
        }
    }
    return first == NULL ||
           error_input(error,
                       "the result lacks %" PRIu64 " of the inputs, which could not be read; the "
                       "first shard concerned is %s",
                       unreadable, first);
}
