/* A text that is cut by offsets. They count UTF-16 units, and each CR. */
#ifndef LACIS_UNITEX_OFFSETS_COUNTED_TEXT_H
#define LACIS_UNITEX_OFFSETS_COUNTED_TEXT_H

#include "io/file.h"
#include "unitex/tool.h"

/* A zeroed text is closed. */
struct counted_text {
    struct file file;
    int64_t units;
    int64_t unit; /* the last place found, from which the next is looked for */
    size_t byte;
};

/* Reads the file that a required flag names. */
bool counted_text_read(struct counted_text *text, const struct tool_call *call, const char *flag,
                       struct error *error);
void counted_text_close(struct counted_text *text);

static inline bool counted_text_has(const struct counted_text *text, int64_t start, int64_t end)
{
    return start >= 0 && start <= end && end <= text->units;
}

/* For a stretch that the text has. */
struct span counted_text_slice(struct counted_text *text, int64_t start, int64_t end);

#endif
