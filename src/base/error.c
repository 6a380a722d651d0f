#include "base/error.h"

#include "base/buffer.h"
#include "base/utf8.h"

#include <errno.h>

/* Takes `text`, cut at a whole character if it is too long. */
static void take_message(struct error *error, struct buffer *text)
{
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
    warnings->report(warnings->context, buffer_string(&text));
    buffer_free(&text);
}
