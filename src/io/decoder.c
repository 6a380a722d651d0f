#include "io/decoder.h"

#include "base/utf8.h"

#include <inttypes.h>
#include <unicode/ucnv.h>

static bool open_converter(struct decoder *decoder, const char *encoding, struct error *error)
{
    UErrorCode status = U_ZERO_ERROR;
    decoder->from = ucnv_open(encoding, &status);
    decoder->to = ucnv_open("UTF-8", &status);
    ucnv_setToUCallBack(decoder->from, UCNV_TO_U_CALLBACK_STOP, NULL, NULL, NULL, &status);
    decoder->pivot_read = decoder->pivot_written = decoder->pivot;
    return U_SUCCESS(status) ||
           error_input(error, "%s: unknown encoding '%s'", decoder->name, encoding);
}

static bool convert(struct decoder *decoder, struct span bytes, bool last, struct buffer *out,
                    struct error *error)
{
    size_t first = out->size;
    const char *next = bytes.data;
    UErrorCode status = U_BUFFER_OVERFLOW_ERROR;
    while (status == U_BUFFER_OVERFLOW_ERROR) {
        size_t room = bytes.size * 2 + DECODER_PIVOT;
        char *target = buffer_reserve(out, room);
        status = U_ZERO_ERROR;
        ucnv_convertEx(decoder->to, decoder->from, &target, target + room, &next,
                       bytes.data + bytes.size, decoder->pivot, &decoder->pivot_read,
                       &decoder->pivot_written, decoder->pivot + DECODER_PIVOT, 0, last ? 1 : 0,
                       &status);
        out->size = (size_t)(target - out->data);
    }
    decoder->lines += span_count_byte(span_from(buffer_span(out), first), '\n');
    if (U_FAILURE(status)) {
        for (const uint16_t *unit = decoder->pivot_read; unit < decoder->pivot_written; unit++) {
            decoder->lines += *unit == '\n';
        }
        UErrorCode ignored = U_ZERO_ERROR;
        return error_input(error, "%s:%" PRIu64 ": cut short, or not in %s; see --encoding",
                           decoder->name, decoder->lines + 1,
                           ucnv_getName(decoder->from, &ignored));
    }
    return true;
}

/* Reads the mark, and moves past it. */
static bool start(struct decoder *decoder, struct span *bytes, struct error *error)
{
    decoder->started = true;
    if (span_equals(span_slice(*bytes, 0, MIN(bytes->size, 4)), SPAN("\xFF\xFE\0\0")) ||
        span_equals(span_slice(*bytes, 0, MIN(bytes->size, 4)), SPAN("\0\0\xFE\xFF"))) {
        return open_converter(decoder, "UTF-32", error);
    }
    enum encoding encoding = ENCODING_UTF8;
    size_t mark = encoding_detect(*bytes, &encoding);
    if (encoding == ENCODING_UTF8) {
        decoder->beyond_ascii = mark > 0;
        if (mark == 0 && decoder->decoding->encoding == NULL && encoding_is_binary(*bytes)) {
            return error_input(error, "%s: not a text file; if it is one, name its --encoding",
                               decoder->name);
        }
    }
    *bytes = span_from(*bytes, mark);
    return encoding == ENCODING_UTF8 ||
           open_converter(decoder, encoding == ENCODING_UTF16LE ? "UTF-16LE" : "UTF-16BE", error);
}

/* Chooses the encoding of bytes that are UTF-8 only up to `valid`. */
static bool leave_utf8(struct decoder *decoder, struct span bytes, size_t valid,
                       struct error *error)
{
    const char *named = decoder->decoding->encoding;
    named = named != NULL ? named : decoder->declared;
    if (named != NULL) {
        return open_converter(decoder, named, error);
    }
    struct span before = span_slice(bytes, 0, valid);
    return encoding_guess_legacy(decoder->name, decoder->lines + span_count_byte(before, '\n') + 1,
                                 decoder->beyond_ascii || utf8_count(before) < before.size,
                                 decoder->decoding, error) &&
           open_converter(decoder, ENCODING_LEGACY, error);
}

bool decoder_run(struct decoder *decoder, struct buffer *bytes, bool last, struct buffer *out,
                 struct error *error)
{
    struct span rest = buffer_span(bytes);
    bytes->size = 0;
    if (!decoder->started && !start(decoder, &rest, error)) {
        return false;
    }
    if (decoder->from == NULL) {
        size_t valid = utf8_valid_size(rest);
        if (valid == rest.size || (!last && rest.size - valid < UTF8_LONGEST)) {
            struct span text = span_slice(rest, 0, valid);
            buffer_add(out, text);
            decoder->lines += span_count_byte(text, '\n');
            decoder->beyond_ascii = decoder->beyond_ascii || utf8_count(text) < text.size;
            if (valid < rest.size) {
                bytes->size = rest.size - valid;
                memmove(bytes->data, rest.data + valid, bytes->size);
            }
            return true;
        }
        if (!leave_utf8(decoder, rest, valid, error)) {
            return false;
        }
    }
    return convert(decoder, rest, last, out, error);
}

void decoder_free(struct decoder *decoder)
{
    ucnv_close(decoder->from);
    ucnv_close(decoder->to);
    decoder->from = decoder->to = NULL;
}
