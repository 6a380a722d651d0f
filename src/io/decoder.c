#include "io/decoder.h"

#include "base/utf8.h"
#include "io/detect.h"

#include <inttypes.h>
#include <unicode/ucnv.h>
#include <unicode/utf16.h>

#define USUAL_LEGACY "windows-1252"

enum {
    LONGEST_DOUBT = 64 << 20,
    CONVERSION_STEP = 1 << 20,
    /* In an encoding of several bytes a character, a few may pass for UTF-8 by accident. */
    SIGNS_IN_A_WIDE_LINE = 4,
    SIGNS_TO_WARN = 16,
};

static const char *encoding_named(const struct decoder *decoder)
{
    return decoder->decoding->encoding != NULL ? decoder->decoding->encoding : decoder->declared;
}

/* The number of the line that `out` ends in. */
static uint64_t line_reached(const struct decoder *decoder, const struct buffer *out)
{
    return decoder->lines + span_count_byte(span_from(buffer_span(out), decoder->first), '\n') + 1;
}

static bool refuse_bytes(const struct decoder *decoder, uint64_t line, const char *encoding,
                         struct error *error)
{
    return error_input(error, "%s:%" PRIu64 ": cut short, or not in %s; see --encoding",
                       decoder->name, line, encoding);
}

static bool open_converter(struct decoder *decoder, const char *encoding, struct error *error)
{
    decoder_free(decoder);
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
    const char *next = bytes.data;
    const char *end = bytes.data + bytes.size;
    UErrorCode status = U_BUFFER_OVERFLOW_ERROR;
    while (status == U_BUFFER_OVERFLOW_ERROR || (U_SUCCESS(status) && next < end)) {
        size_t step = MIN((size_t)(end - next), CONVERSION_STEP);
        size_t room = step * 2 + DECODER_PIVOT;
        char *target = buffer_reserve(out, room);
        status = U_ZERO_ERROR;
        ucnv_convertEx(decoder->to, decoder->from, &target, target + room, &next, next + step,
                       decoder->pivot, &decoder->pivot_read, &decoder->pivot_written,
                       decoder->pivot + DECODER_PIVOT, 0, (UBool)(last && next + step == end),
                       &status);
        out->size = (size_t)(target - out->data);
    }
    if (U_SUCCESS(status)) {
        return true;
    }
    uint64_t line = line_reached(decoder, out);
    for (const uint16_t *unit = decoder->pivot_read; unit < decoder->pivot_written; unit++) {
        line += *unit == '\n';
    }
    status = U_ZERO_ERROR;
    return refuse_bytes(decoder, line, ucnv_getName(decoder->from, &status), error);
}

static inline uint32_t unit_at(struct span bytes, size_t at, size_t high)
{
    return (uint32_t)(unsigned char)bytes.data[at + high] << 8 |
           (unsigned char)bytes.data[at + 1 - high];
}

/* Unitex's own files may hold half a surrogate pair, which ICU would refuse. A document may not. */
static bool read_utf16(struct decoder *decoder, struct span *rest, bool last, struct buffer *out,
                       struct error *error)
{
    struct span bytes = *rest;
    size_t high = decoder->state == DECODER_UTF16LE;
    char *start = buffer_reserve(out, bytes.size / 2 * 3);
    char *next = start;
    size_t at = 0;
    for (; at + 1 < bytes.size; at += 2) {
        uint32_t character = unit_at(bytes, at, high);
        if (character < 0x80) {
            *next++ = (char)character;
            continue;
        }
        uint32_t trail = at + 3 < bytes.size ? unit_at(bytes, at + 2, high) : 0;
        if (U16_IS_LEAD(character) && U16_IS_TRAIL(trail)) {
            character = 0x10000 + ((character & 0x3FF) << 10 | (trail & 0x3FF));
            at += 2;
        } else if (U16_IS_SURROGATE(character) && decoder->document) {
            break;
        }
        next += utf8_encode(character, next);
    }
    out->size += (size_t)(next - start);
    *rest = span_from(bytes, at);
    return rest->size < (last ? 1 : 4) ||
           error_input(error, "%s:%" PRIu64 ": %s in the middle of a UTF-16 character",
                       decoder->name, line_reached(decoder, out),
                       rest->size < 4 ? "the file ends" : "the text is damaged");
}

/* Whether ASCII is itself there, with no shift from one state to another. */
static bool extends_ascii(UConverter *converter)
{
    UConverterType type = ucnv_getType(converter);
    UErrorCode status = U_ZERO_ERROR;
    UChar letter[2] = {0};
    ucnv_toUChars(converter, letter, COUNT_OF(letter), "A", 1, &status);
    return letter[0] == 'A' && (type == UCNV_SBCS || type == UCNV_MBCS || type == UCNV_LATIN_1 ||
                                type == UCNV_US_ASCII || type == UCNV_UTF8);
}

static bool start_wide(struct decoder *decoder, enum unit_width width, struct error *error)
{
    if (width == WIDTH_16LE || width == WIDTH_16BE) {
        decoder->state = width == WIDTH_16LE ? DECODER_UTF16LE : DECODER_UTF16BE;
        return true;
    }
    decoder->state = DECODER_CONVERTING;
    return open_converter(decoder, width == WIDTH_32LE ? "UTF-32LE" : "UTF-32BE", error);
}

static bool is_utf8_name(const char *name)
{
    return name != NULL && ucnv_compareNames(name, "UTF-8") == 0;
}

/* For a text with no mark. A declaration that could be read as ASCII is wrong to name UTF-16. */
static bool start_named(struct decoder *decoder, struct span bytes, enum unit_width width,
                        struct error *error)
{
    if (!open_converter(decoder, encoding_named(decoder), error)) {
        return false;
    }
    UConverterType type = ucnv_getType(decoder->from);
    bool ordered = type != UCNV_UTF16 && type != UCNV_UTF32;
    bool narrow = extends_ascii(decoder->from);
    if (width != WIDTH_BYTES && (narrow || !ordered)) {
        return start_wide(decoder, width, error);
    }
    if (narrow) {
        bool doubt = decoder->document && type != UCNV_UTF8 && !is_utf8_name(decoder->declared);
        decoder->state = doubt ? DECODER_DOUBTING : DECODER_UTF8;
    } else if (decoder->decoding->encoding == NULL && ucnv_getMinCharSize(decoder->from) > 1) {
        decoder->declared = NULL;
    } else if (decoder->document || detect_controls(bytes) || utf8_valid_size(bytes) < bytes.size) {
        decoder->state = DECODER_CONVERTING;
    }
    return true;
}

/* Reads the mark, and moves past it. */
static bool start(struct decoder *decoder, struct span *bytes, struct error *error)
{
    static const struct {
        struct span mark;
        enum unit_width width;
    } marks[] = {{{"\xFF\xFE\0\0", 4}, WIDTH_32LE},
                 {{"\0\0\xFE\xFF", 4}, WIDTH_32BE},
                 {{"\xFF\xFE", 2}, WIDTH_16LE},
                 {{"\xFE\xFF", 2}, WIDTH_16BE},
                 {{"\xEF\xBB\xBF", 3}, WIDTH_BYTES}};
    decoder->state = DECODER_UTF8;
    for (size_t i = 0; i < COUNT_OF(marks); i++) {
        if (span_equals(span_slice(*bytes, 0, MIN(bytes->size, marks[i].mark.size)),
                        marks[i].mark)) {
            *bytes = span_from(*bytes, marks[i].mark.size);
            decoder->beyond_ascii = true;
            return marks[i].width == WIDTH_BYTES || start_wide(decoder, marks[i].width, error);
        }
    }
    enum unit_width width = detect_width(*bytes);
    const char *named = encoding_named(decoder);
    if (named != NULL && encoding_is_known(named)) {
        return start_named(decoder, *bytes, width, error);
    }
    if (width != WIDTH_BYTES) {
        return start_wide(decoder, width, error);
    }
    return !decoder->document || !detect_binary(*bytes) ||
           error_input(error, "%s: not a text file; if it is one, name its --encoding",
                       decoder->name);
}

/* `before` is the UTF-8 that comes before the first byte that is not. */
static bool leave_utf8(struct decoder *decoder, struct span before, struct error *error)
{
    const char *named = encoding_named(decoder);
    uint64_t line = decoder->lines + span_count_byte(before, '\n') + 1;
    if (named == NULL && (decoder->beyond_ascii || detect_utf8_signs(before, 1) > 0)) {
        return error_input(error,
                           "%s:%" PRIu64 ": not UTF-8, unlike the text before: the file is cut "
                           "short or mixes encodings (--encoding names one)",
                           decoder->name, line);
    }
    if (named == NULL) {
        warnings_add(&decoder->decoding->warnings,
                     "%s:%" PRIu64
                     ": not UTF-8, so read as Windows-1252 (--encoding names another)",
                     decoder->name, line);
    }
    if (!open_converter(decoder, named != NULL ? named : USUAL_LEGACY, error)) {
        return false;
    }
    decoder->state = extends_ascii(decoder->from) ? DECODER_MIXED : DECODER_CONVERTING;
    return true;
}

static void obey(struct decoder *decoder, struct span text)
{
    decoder->state = DECODER_CONVERTING;
    if (ucnv_getMaxCharSize(decoder->from) == 1 &&
        detect_utf8_signs(text, SIGNS_TO_WARN) == SIGNS_TO_WARN) {
        warnings_add(&decoder->decoding->warnings, "%s: looks like UTF-8, but is read as %s, as %s",
                     decoder->name, encoding_named(decoder),
                     decoder->decoding->encoding != NULL ? "--encoding asks"
                                                         : "it declares; see --encoding");
    }
}

/* May change the state, and leave the bytes for the new one. */
static bool read_utf8(struct decoder *decoder, struct span *bytes, size_t known, bool last,
                      struct buffer *out, struct error *error)
{
    size_t valid = known + utf8_valid_size(span_from(*bytes, known));
    struct span text = span_slice(*bytes, 0, valid);
    if (valid < bytes->size && (last || bytes->size - valid >= UTF8_LONGEST)) {
        return leave_utf8(decoder, text, error);
    }
    bool beyond_ascii = decoder->beyond_ascii || utf8_count(text) < text.size;
    decoder->beyond_ascii = beyond_ascii;
    if (decoder->state == DECODER_UTF8 || !beyond_ascii) {
        buffer_add(out, text);
        *bytes = span_from(*bytes, valid);
    } else if (last || valid > LONGEST_DOUBT) {
        obey(decoder, text);
    } else {
        decoder->held = valid;
    }
    return true;
}

/* How much of the start of a line is UTF-8 by design. */
static size_t utf8_share(const struct decoder *decoder, struct span line)
{
    size_t size = utf8_valid_size(line);
    while (size < line.size && size > 0 && line.data[size - 1] != ' ') {
        size--;
    }
    size_t enough = ucnv_getMaxCharSize(decoder->from) == 1 ? 1 : SIGNS_IN_A_WIDE_LINE;
    return detect_utf8_signs(span_slice(line, 0, size), enough) == enough ? size : 0;
}

static bool read_mixed(struct decoder *decoder, struct span *bytes, size_t known, bool last,
                       struct buffer *out, struct error *error)
{
    size_t end = bytes->size;
    while (!last && end > known && !byte_is_space(bytes->data[end - 1])) {
        end--;
    }
    end = last || end > known ? end : 0;
    struct span text = span_slice(*bytes, 0, end);
    *bytes = span_from(*bytes, end);
    decoder->held = bytes->size;
    size_t done = 0;
    for (size_t at = 0; at < text.size;) {
        struct span line = span_from(text, at);
        line.size = span_find_byte(line, '\n');
        size_t share = utf8_share(decoder, line);
        if (share > 0) {
            if (!convert(decoder, span_slice(text, done, at), true, out, error)) {
                return false;
            }
            buffer_add(out, span_slice(line, 0, share));
            done = at + share;
        }
        at += line.size + 1;
    }
    return convert(decoder, span_from(text, done), true, out, error);
}

static bool decode(struct decoder *decoder, struct span *bytes, bool last, struct buffer *out,
                   struct error *error)
{
    size_t known = decoder->held;
    decoder->held = 0;
    decoder->first = out->size;
    if (decoder->state == DECODER_UTF8 || decoder->state == DECODER_DOUBTING) {
        if (!read_utf8(decoder, bytes, known, last, out, error)) {
            return false;
        }
        known = 0;
    }
    struct span all = *bytes;
    switch (decoder->state) {
    case DECODER_MIXED:
        return read_mixed(decoder, bytes, known, last, out, error);
    case DECODER_UTF16LE:
    case DECODER_UTF16BE:
        return read_utf16(decoder, bytes, last, out, error);
    case DECODER_CONVERTING:
        *bytes = span_from(all, all.size);
        return convert(decoder, all, last, out, error);
    default:
        return true;
    }
}

bool decoder_run(struct decoder *decoder, struct buffer *bytes, bool last, struct buffer *out,
                 struct error *error)
{
    struct span rest = buffer_span(bytes);
    if ((decoder->state == DECODER_NEW && !start(decoder, &rest, error)) ||
        !decode(decoder, &rest, last, out, error)) {
        return false;
    }
    decoder->lines = line_reached(decoder, out) - 1;
    if (rest.size > 0 && rest.size < bytes->size) {
        memmove(bytes->data, rest.data, rest.size);
    }
    bytes->size = rest.size;
    return true;
}

bool decoder_whole(struct decoder *decoder, struct span bytes, struct buffer *storage,
                   struct span *text, struct error *error)
{
    if (!start(decoder, &bytes, error)) {
        return false;
    }
    *text = bytes;
    if (decoder->state == DECODER_UTF8 && utf8_valid_size(bytes) == bytes.size) {
        if (decoder->from == NULL || detect_utf8_signs(bytes, 1) > 0 ||
            utf8_count(bytes) == bytes.size || !extends_ascii(decoder->from)) {
            return true;
        }
        decoder->state = DECODER_CONVERTING;
    }
    bool done = decode(decoder, &bytes, true, storage, error);
    *text = buffer_span(storage);
    return done;
}

void decoder_free(struct decoder *decoder)
{
    if (decoder->from != NULL || decoder->to != NULL) {
        ucnv_close(decoder->from);
        ucnv_close(decoder->to);
    }
    decoder->from = decoder->to = NULL;
}
