#include "unitex/offsets/counted_text.h"

#include "base/utf8.h"

bool counted_text_read(struct counted_text *text, const struct tool_call *call, const char *flag,
                       struct error *error)
{
    const char *path = NULL;
    if (!tool_require(call, flag, &path, error) ||
        !file_read_text(&text->file, path, &call->decoding, error)) {
        return false;
    }
    text->units = (int64_t)utf8_count_units(text->file.content);
    return true;
}

void counted_text_close(struct counted_text *text)
{
    file_close(&text->file);
}

/* A place between the two units of a character moves to its end. */
static size_t byte_of(struct counted_text *text, int64_t unit)
{
    struct span content = text->file.content;
    while (text->unit > unit && text->byte > 0) {
        text->byte = utf8_back(content, text->byte);
        text->unit -= utf8_first(span_from(content, text->byte)) > UINT16_MAX ? 2 : 1;
    }
    while (text->unit < unit && text->byte < content.size) {
        text->unit += utf8_next(content, &text->byte) > UINT16_MAX ? 2 : 1;
    }
    return text->byte;
}

struct span counted_text_slice(struct counted_text *text, int64_t start, int64_t end)
{
    size_t from = byte_of(text, start);
    return span_slice(text->file.content, from, byte_of(text, end));
}
