/* The string buffer. A zeroed buffer is empty; `size = 0` empties it and keeps its memory. */
#ifndef LACIS_BASE_BUFFER_H
#define LACIS_BASE_BUFFER_H

#include "base/span.h"
#include "base/vector.h"

#include <stdarg.h>

struct buffer {
    char *data;
    size_t size, capacity;
};

/* Makes room for `extra` more bytes and returns where they go. The caller adds to `size`. */
static inline char *buffer_reserve(struct buffer *buffer, size_t extra)
{
    buffer->data = vector_room(buffer->data, &buffer->capacity, buffer->size + extra + 1, 1);
    return buffer->data + buffer->size;
}

static inline void buffer_add(struct buffer *buffer, struct span text)
{
    if (text.size > 0) {
        memcpy(buffer_reserve(buffer, text.size), text.data, text.size);
        buffer->size += text.size;
    }
}

static inline void buffer_add_byte(struct buffer *buffer, char byte)
{
    *buffer_reserve(buffer, 1) = byte;
    buffer->size++;
}

static inline void buffer_add_string(struct buffer *buffer, const char *string)
{
    buffer_add(buffer, span_of(string));
}

static inline struct span buffer_span(const struct buffer *buffer)
{
    return (struct span){buffer->data != NULL ? buffer->data : "", buffer->size};
}

/* The content with a NUL after it, valid until the buffer changes. */
static inline const char *buffer_string(struct buffer *buffer)
{
    *buffer_reserve(buffer, 0) = '\0';
    return buffer->data;
}

void buffer_add_character(struct buffer *buffer, uint32_t character);
void buffer_add_number(struct buffer *buffer, uint64_t number);
/* Adds `text` with a backslash before each byte of `specials`. */
void buffer_add_escaped(struct buffer *buffer, struct span text, const char *specials);
/* Adds `text` without the backslashes that protect a character. */
void buffer_add_unescaped(struct buffer *buffer, struct span text);
void buffer_format(struct buffer *buffer, const char *format, ...)
    __attribute__((format(printf, 2, 3)));
void buffer_format_list(struct buffer *buffer, const char *format, va_list values)
    __attribute__((format(printf, 2, 0)));
void buffer_free(struct buffer *buffer);

#endif
