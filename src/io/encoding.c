#include "io/encoding.h"

#include "base/utf8.h"

#include <inttypes.h>
#include <unicode/ucnv.h>
#include <unicode/unorm2.h>
#include <unicode/ustring.h>
#include <unicode/utf16.h>

enum { SAMPLE = 512, FIRST_COMBINING_LEAD = 0xCC };

size_t encoding_detect(struct span bytes, enum encoding *encoding)
{
    *encoding = ENCODING_UTF8;
    if (span_starts_with(bytes, "\xEF\xBB\xBF")) {
        return 3;
    }
    if (span_starts_with(bytes, "\xFF\xFE") || span_starts_with(bytes, "\xFE\xFF")) {
        *encoding = bytes.data[0] == '\xFF' ? ENCODING_UTF16LE : ENCODING_UTF16BE;
        return 2;
    }
    size_t sample = MIN(bytes.size, SAMPLE);
    size_t zeros[2] = {0, 0};
    for (size_t at = 0; at < sample; at++) {
        zeros[at % 2] += bytes.data[at] == '\0';
    }
    if (zeros[1] * 8 > sample && zeros[0] * 8 < zeros[1]) {
        *encoding = ENCODING_UTF16LE;
    } else if (zeros[0] * 8 > sample && zeros[1] * 8 < zeros[0]) {
        *encoding = ENCODING_UTF16BE;
    }
    return 0;
}

bool encoding_refuse_documents(struct span bytes, const char *name, struct error *error)
{
    static const struct {
        const char *magic, *kind;
    } documents[] = {
        {"%PDF-", "a PDF"},
        {"\xD0\xCF\x11\xE0", "a Word or other Office file"},
        {"PK\x03\x04", "a Word, OpenDocument or other zipped file"},
        {"{\\rtf1", "a Word (RTF) file"},
        {"BZh91AY&SY", "packed with bzip2"},
    };
    for (size_t i = 0; i < COUNT_OF(documents); i++) {
        if (span_starts_with(bytes, documents[i].magic)) {
            return error_input(error, "%s: this is %s; save it as plain text", name,
                               documents[i].kind);
        }
    }
    return true;
}

bool encoding_is_binary(struct span bytes)
{
    struct span sample = span_slice(bytes, 0, MIN(bytes.size, SAMPLE));
    size_t zeros = 0;
    for (size_t at = span_find_byte(sample, '\0'); at < sample.size; at++) {
        zeros += sample.data[at] == '\0';
    }
    return zeros * 2 > sample.size ||
           (zeros > 0 && utf8_valid_size(sample) + UTF8_LONGEST < sample.size);
}

bool encoding_is_known(const char *encoding)
{
    UErrorCode status = U_ZERO_ERROR;
    ucnv_close(ucnv_open(encoding, &status));
    return U_SUCCESS(status) && encoding[0] != '\0';
}

static uint32_t unit_at(struct span bytes, size_t at, size_t high)
{
    return (uint32_t)(unsigned char)bytes.data[at + high] << 8 |
           (unsigned char)bytes.data[at + 1 - high];
}

static void decode_utf16(struct span bytes, enum encoding encoding, struct buffer *out)
{
    size_t high = encoding == ENCODING_UTF16LE;
    char *start = buffer_reserve(out, bytes.size / 2 * 3);
    char *next = start;
    for (size_t at = 0; at + 1 < bytes.size; at += 2) {
        uint32_t character = unit_at(bytes, at, high);
        if (character < 0x80) {
            *next++ = (char)character;
            continue;
        }
        uint32_t trail = at + 3 < bytes.size ? unit_at(bytes, at + 2, high) : 0;
        if (U16_IS_LEAD(character) && U16_IS_TRAIL(trail)) {
            character = 0x10000 + ((character & 0x3FF) << 10 | (trail & 0x3FF));
            at += 2;
        }
        next += utf8_encode(character, next);
    }
    out->size += (size_t)(next - start);
}

static bool convert(struct span bytes, const char *encoding, struct buffer *out,
                    struct error *error)
{
    if (bytes.size > INT32_MAX / UTF8_LONGEST) {
        return error_set(error, ERROR_LIMIT, "too large to convert from %s: save it as UTF-8",
                         encoding);
    }
    int32_t room = (int32_t)bytes.size * UTF8_LONGEST;
    UErrorCode status = U_ZERO_ERROR;
    int32_t size = ucnv_convert("UTF-8", encoding, buffer_reserve(out, (size_t)room), room,
                                bytes.data, (int32_t)bytes.size, &status);
    if (U_FAILURE(status)) {
        return error_input(error, "cannot be read as %s (%s)", encoding, u_errorName(status));
    }
    out->size += (size_t)size;
    return true;
}

static bool has_high_bytes(struct span text, unsigned lowest)
{
    for (size_t at = 0; at < text.size; at++) {
        if ((unsigned char)text.data[at] >= lowest) {
            return true;
        }
    }
    return false;
}

bool encoding_guess_legacy(const char *name, uint64_t line, bool beyond_ascii,
                           const struct decoding *decoding, struct error *error)
{
    if (beyond_ascii) {
        return error_input(error,
                           "%s:%" PRIu64 ": not UTF-8, unlike the text before: the file is cut "
                           "short or mixes encodings (--encoding names one)",
                           name, line);
    }
    warnings_add(&decoding->warnings,
                 "%s:%" PRIu64 ": not UTF-8, so read as Windows-1252 (--encoding names another)",
                 name, line);
    return true;
}

/* For bytes that are UTF-8 only up to `valid`. */
static bool decode_legacy(struct span bytes, size_t valid, const char *name,
                          const struct decoding *decoding, struct buffer *out, struct error *error)
{
    const char *encoding = decoding->encoding;
    if (encoding == NULL &&
        !encoding_guess_legacy(name, lines_number_at(bytes, valid),
                               has_high_bytes(span_slice(bytes, 0, valid), 0x80), decoding,
                               error)) {
        return false;
    }
    return convert(bytes, encoding != NULL ? encoding : ENCODING_LEGACY, out, error) ||
           error_within(error, "%s", name);
}

/* Leaves text that ICU cannot take, such as a lone surrogate, as it is. */
static void compose(struct buffer *storage, struct span *text)
{
    if (text->size > INT32_MAX / 16 || !has_high_bytes(*text, FIRST_COMBINING_LEAD)) {
        return;
    }
    int32_t room = (int32_t)text->size * 3;
    UChar *units = memory_resize(NULL, text->size + (size_t)room, sizeof *units);
    UChar *composed = units + text->size;
    UErrorCode status = U_ZERO_ERROR;
    int32_t count = 0;
    u_strFromUTF8(units, (int32_t)text->size, &count, text->data, (int32_t)text->size, &status);
    count = unorm2_normalize(unorm2_getNFCInstance(&status), units, count, composed, room, &status);
    if (U_SUCCESS(status)) {
        int32_t size = 0;
        storage->size = 0;
        u_strToUTF8(buffer_reserve(storage, (size_t)count * 3), count * 3, &size, composed, count,
                    &status);
        storage->size = (size_t)size;
        *text = buffer_span(storage);
    }
    free(units);
}

bool encoding_decode(struct span bytes, const char *name, const struct decoding *decoding,
                     struct buffer *storage, struct span *text, struct error *error)
{
    enum encoding encoding = ENCODING_UTF8;
    *text = span_from(bytes, encoding_detect(bytes, &encoding));
    if (encoding != ENCODING_UTF8) {
        decode_utf16(*text, encoding, storage);
        if (text->size % 2 != 0) {
            return error_input(error, "%s:%zu: the file ends in the middle of a UTF-16 character",
                               name, span_count_byte(buffer_span(storage), '\n') + 1);
        }
        *text = buffer_span(storage);
    } else {
        size_t valid = utf8_valid_size(*text);
        if (valid < text->size) {
            if (!decode_legacy(*text, valid, name, decoding, storage, error)) {
                return false;
            }
            *text = buffer_span(storage);
        }
    }
    if (decoding->compose) {
        compose(storage, text);
    }
    return true;
}

static char *put_unit(char *out, uint32_t unit, size_t high)
{
    out[high] = (char)(unit >> 8);
    out[1 - high] = (char)(unit & 0xFF);
    return out + 2;
}

void encoding_add_utf16(struct buffer *out, struct span text, enum encoding encoding)
{
    size_t high = encoding == ENCODING_UTF16LE;
    char *start = buffer_reserve(out, text.size * 2 + UTF8_LONGEST);
    char *next = start;
    for (size_t at = 0; at < text.size;) {
        uint32_t character = utf8_next(text, &at);
        if (character > UINT16_MAX) {
            next = put_unit(next, U16_LEAD(character), high);
            character = U16_TRAIL(character);
        }
        next = put_unit(next, character, high);
    }
    out->size += (size_t)(next - start);
}
