#include "unitex/files/offsets.h"

#include "base/utf8.h"
#include "io/file.h"

static bool take_number(struct span *line, int64_t *number)
{
    struct span word = span_slice(*line, 0, span_find_unescaped(*line, " \t"));
    *line = span_trim(span_from(*line, word.size));
    bool negative = span_starts_with(word, "-");
    uint64_t size = 0;
    if (!span_to_number(span_from(word, negative), &size) || size > LARGEST_OFFSET) {
        return false;
    }
    *number = negative ? -(int64_t)size : (int64_t)size;
    return true;
}

bool offsets_read(offset_vector *offsets, const char *path, const struct decoding *decoding,
                  struct error *error)
{
    struct file file;
    bool read = file_read_text(&file, path, decoding, error);
    struct lines lines = {.rest = file.content};
    for (struct span line; read && lines_next(&lines, &line);) {
        line = span_trim(line);
        if (line.size == 0) {
            continue;
        }
        struct offset offset = {0};
        read = (take_number(&line, &offset.old_start) && take_number(&line, &offset.old_end) &&
                take_number(&line, &offset.new_start) && take_number(&line, &offset.new_end) &&
                line.size == 0) ||
               error_input(error, "%s:%zu: expected four offsets", path, lines.number);
        vector_push(offsets, offset);
    }
    file_close(&file);
    return read;
}

void offsets_add_numbers(struct buffer *out, const int64_t *numbers, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (i > 0) {
            buffer_add_byte(out, ' ');
        }
        if (numbers[i] < 0) {
            buffer_add_byte(out, '-');
        }
        buffer_add_number(out, (uint64_t)llabs(numbers[i]));
    }
}

void offsets_write(const offset_vector *offsets, struct writer *writer)
{
    for (size_t i = 0; i < offsets->count; i++) {
        struct offset offset = offsets->items[i];
        const int64_t numbers[] = {offset.old_start, offset.old_end, offset.new_start,
                                   offset.new_end};
        offsets_add_numbers(&writer->pending, numbers, COUNT_OF(numbers));
        writer_end_line(writer);
    }
}

struct offset offsets_kept_before(const offset_vector *changes, size_t rank)
{
    struct offset kept = {0};
    if (rank > 0) {
        kept.old_start = changes->items[rank - 1].old_end;
        kept.new_start = changes->items[rank - 1].new_end;
    }
    int64_t far = (int64_t)LARGEST_OFFSET * 4;
    kept.old_end = rank < changes->count ? changes->items[rank].old_start : kept.old_start + far;
    kept.new_end = rank < changes->count ? changes->items[rank].new_start : kept.new_start + far;
    return kept;
}

bool offsets_check_order(const offset_vector *changes, struct error *error)
{
    for (size_t rank = 0; rank < changes->count; rank++) {
        struct offset kept = offsets_kept_before(changes, rank);
        if (kept.old_end < kept.old_start ||
            kept.old_end - kept.old_start != kept.new_end - kept.new_start) {
            return error_input(error, "change %zu does not follow from those before it", rank + 1);
        }
    }
    return true;
}

/* A stretch is unchanged from A to C when both steps left it alone. The rest has changed. */
bool offsets_compose(const offset_vector *first, const offset_vector *second, offset_vector *out,
                     struct error *error)
{
    if (!offsets_check_order(first, error) || !offsets_check_order(second, error)) {
        return false;
    }
    struct offset change = {0};
    for (size_t i = 0, j = 0; i <= first->count && j <= second->count;) {
        struct offset a = offsets_kept_before(first, i);
        struct offset b = offsets_kept_before(second, j);
        int64_t start = MAX(a.new_start, b.old_start);
        int64_t end = MIN(a.new_end, b.old_end);
        if (start < end) {
            change.old_end = start - a.new_start + a.old_start;
            change.new_end = start - b.old_start + b.new_start;
            if (change.old_end > change.old_start || change.new_end > change.new_start) {
                vector_push(out, change);
            }
            change.old_start = change.old_end + end - start;
            change.new_start = change.new_end + end - start;
        }
        i += a.new_end == end;
        j += b.old_end == end;
    }
    return true;
}

bool offset_log_open(struct offset_log *log, const char *input, const char *output,
                     const struct tool_call *call, struct error *error)
{
    *log = (struct offset_log){0};
    if (output == NULL) {
        return true;
    }
    log->input = input;
    return (input == NULL || offsets_read(&log->earlier, input, &call->decoding, error)) &&
           writer_open(&log->writer, output, call->format, error);
}

void offset_log_keep(struct offset_log *log, struct span text)
{
    if (offset_log_is_on(log)) {
        int64_t units = (int64_t)utf8_count_units(text);
        log->old_at += units;
        log->new_at += units;
    }
}

void offset_log_change(struct offset_log *log, struct span old_text, struct span new_text)
{
    if (offset_log_is_on(log)) {
        struct offset change = {.old_start = log->old_at, .new_start = log->new_at};
        change.old_end = log->old_at += (int64_t)utf8_count_units(old_text);
        change.new_end = log->new_at += (int64_t)utf8_count_units(new_text);
        vector_push(&log->changes, change);
    }
}

bool offset_log_write(struct offset_log *log, struct error *error)
{
    if (!offset_log_is_on(log)) {
        return true;
    }
    if (log->input == NULL && !log->joins) {
        offsets_write(&log->changes, &log->writer);
        return true;
    }
    offset_vector both = {0};
    bool done = offsets_compose(&log->earlier, &log->changes, &both, error) ||
                error_within(error, "%s", log->input != NULL ? log->input : log->writer.path);
    offsets_write(&both, &log->writer);
    vector_free(&both);
    return done;
}

void offset_log_free(struct offset_log *log)
{
    writer_abandon(&log->writer);
    vector_free(&log->earlier);
    vector_free(&log->changes);
}
