#include "base/error.h"

#include "base/buffer.h"
#include "base/utf8.h"

#include <errno.h>

/* A message quotes file names and text, and is one line of UTF-8 that a terminal takes as text. So
 * control characters and stray bytes are spelt out, as in "\x1B". */
static void spell_out_controls(struct buffer *message)
{
    enum { DELETE = 0x7F, LAST_CONTROL = 0x9F };
    struct span text = buffer_span(message);
    struct buffer plain = {0};
    for (size_t at = 0, next = 0; at < text.size; at = next) {
        uint32_t character = utf8_next(text, &next);
        struct span bytes = span_slice(text, at, next);
        if (character < ' ' || (character >= DELETE && character <= LAST_CONTROL) ||
            utf8_valid_size(bytes) < bytes.size) {
            buffer_format(&plain, "\\x%02X", (unsigned char)text.data[at]);
            next = at + 1;
        } else {
            buffer_add(&plain, bytes);
        }
    }
    buffer_free(message);
    *message = plain;
}

/* Takes `text`, cut at a whole character if it is too long. */
static void take_message(struct error *error, struct buffer *text)
{
    spell_out_controls(text);
    struct span message = buffer_span(text);
    if (message.size >= sizeof error->message) {
        message.size = utf8_back(message, sizeof error->message);
    }
    memcpy(error->message, message.data, message.size);
    error->message[message.size] = '\0';
    buffer_free(text);
}

void error_describe(struct error *error, enum error_kind kind, const char *format, ...)
{
    struct buffer text = {0};
    va_list values;
    va_start(values, format);
    buffer_format_list(&text, format, values);
    va_end(values);
    error->kind = kind;
    take_message(error, &text);
}

void error_place(struct error *error, const char *format, ...)
{
    struct buffer text = {0};
    va_list values;
    va_start(values, format);
    buffer_format_list(&text, format, values);
    va_end(values);
    buffer_format(&text, ": %s", error->message);
    take_message(error, &text);
}

void error_describe_errno(struct error *error, const char *path)
{
    error_describe(error, ERROR_SYSTEM, "%s: %s", path, strerror(errno));
}

void warnings_add(const struct warnings *warnings, const char *format, ...)
{
    if (warnings->report == NULL) {
        return;
    }
    struct buffer text = {0};
    va_list values;
    va_start(values, format);
    buffer_format_list(&text, format, values);
    va_end(values);
    spell_out_controls(&text);
    warnings->report(warnings->context, buffer_string(&text));
    buffer_free(&text);
}
