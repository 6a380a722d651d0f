/* Offset files. Each line says that a stretch of an old text became a stretch of a new one, in
 * UTF-16 units: "old_start old_end new_start new_end". What lies between them did not change. */
#ifndef LACIS_UNITEX_FILES_OFFSETS_H
#define LACIS_UNITEX_FILES_OFFSETS_H

#include "unitex/tool.h"

struct offset {
    int64_t old_start, old_end, new_start, new_end;
};

typedef VECTOR(struct offset) offset_vector;

#define LARGEST_OFFSET ((uint64_t)1 << 48)

/* Appends the lines of a file. */
bool offsets_read(offset_vector *offsets, const char *path, const struct decoding *decoding,
                  struct error *error);
void offsets_write(const offset_vector *offsets, struct writer *writer);
/* The unchanged stretch before change `rank`. The one after the last change has no real end. */
struct offset offsets_kept_before(const offset_vector *changes, size_t rank);
/* Fails when the list is out of order, or implies that unchanged text changed its length. */
bool offsets_check_order(const offset_vector *changes, struct error *error);
/* From A to B and from B to C, appends the changes from A to C. Checks the order of both. */
bool offsets_compose(const offset_vector *first, const offset_vector *second, offset_vector *out,
                     struct error *error);

/* With a space between them. */
void offsets_add_numbers(struct buffer *out, const int64_t *numbers, size_t count);

/* What a tool does about --input_offsets and --output_offsets. A zeroed log is off. */
struct offset_log {
    struct writer writer; /* zeroed when the log is off */
    const char *input;    /* the path of `earlier`, or NULL */
    bool joins;           /* make one of changes that touch, even with no input */
    offset_vector earlier, changes;
    int64_t old_at, new_at;
};

/* The log is on when `output` is not NULL. It must be freed even after a failure. */
bool offset_log_open(struct offset_log *log, const char *input, const char *output,
                     const struct tool_call *call, struct error *error);
/* Either push to `changes`, or tell the whole text, in order, to these two. */
void offset_log_keep(struct offset_log *log, struct span text);
void offset_log_change(struct offset_log *log, struct span old_text, struct span new_text);
/* Writes the changes, after those of the input. The caller commits `writer`: see outputs.h. */
bool offset_log_write(struct offset_log *log, struct error *error);
void offset_log_free(struct offset_log *log);

static inline bool offset_log_is_on(const struct offset_log *log)
{
    return log->writer.path != NULL;
}

#endif
