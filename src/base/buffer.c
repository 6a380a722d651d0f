#include "base/buffer.h"

#include "base/digits.h"
#include "base/utf8.h"

#include <stdio.h>

void buffer_add_character(struct buffer *buffer, uint32_t character)
{
    buffer->size += utf8_encode(character, buffer_reserve(buffer, UTF8_LONGEST));
}

void buffer_add_number(struct buffer *buffer, uint64_t number)
{
    char *end = digits_write(buffer_reserve(buffer, DIGITS_ROOM), number);
    buffer->size = (size_t)(end - buffer->data);
}

void buffer_add_escaped(struct buffer *buffer, struct span text, const char *specials)
{
    struct span special = span_of(specials);
    for (size_t at = 0; at < text.size; at++) {
        if (span_find_byte(special, text.data[at]) < special.size) {
            buffer_add_byte(buffer, '\\');
        }
        buffer_add_byte(buffer, text.data[at]);
    }
}

void buffer_add_unescaped(struct buffer *buffer, struct span text)
{
    for (size_t at = 0; at < text.size; at++) {
        at += text.data[at] == '\\' && at + 1 < text.size;
        buffer_add_byte(buffer, text.data[at]);
    }
}

void buffer_format_list(struct buffer *buffer, const char *format, va_list values)
{
    va_list again;
    va_copy(again, values);
    int size = vsnprintf(NULL, 0, format, again);
    va_end(again);
    if (size > 0) {
        vsnprintf(buffer_reserve(buffer, (size_t)size), (size_t)size + 1, format, values);
        buffer->size += (size_t)size;
    }
}

void buffer_format(struct buffer *buffer, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    buffer_format_list(buffer, format, values);
    va_end(values);
}

void buffer_free(struct buffer *buffer)
{
    free(buffer->data);
    *buffer = (struct buffer){0};
}
