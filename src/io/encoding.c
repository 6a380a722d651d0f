#include "io/encoding.h"

#include "base/utf8.h"
#include "io/decoder.h"
#include "io/detect.h"

#include <unicode/ucnv.h>
#include <unicode/unorm2.h>
#include <unicode/ustring.h>
#include <unicode/utf16.h>

enum { FIRST_COMBINING = 0x300, FIRST_COMBINING_LEAD = 0xCC, LONGEST_CLUSTER = 32 };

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
    enum unit_width width = detect_width(bytes);
    if (width == WIDTH_16LE || width == WIDTH_16BE) {
        *encoding = width == WIDTH_16LE ? ENCODING_UTF16LE : ENCODING_UTF16BE;
    }
    return 0;
}

bool encoding_refuse_documents(struct span bytes, const char *name, struct error *error)
{
    const char *kind = detect_foreign_format(bytes);
    return kind == NULL || error_input(error, "%s: this is %s; save it as plain text", name, kind);
}

bool encoding_is_known(const char *encoding)
{
    UErrorCode status = U_ZERO_ERROR;
    ucnv_close(ucnv_open(encoding, &status));
    return U_SUCCESS(status) && encoding[0] != '\0';
}

static bool may_have_marks(struct span text)
{
    for (size_t at = 0; at < text.size; at++) {
        if ((unsigned char)text.data[at] >= FIRST_COMBINING_LEAD) {
            return true;
        }
    }
    return false;
}

/* ICU sorts the marks of a letter in quadratic time. So an absurdly long run of them is cut, as in
 * Unicode's stream-safe format. */
static int32_t piece_end(const UNormalizer2 *form, const UChar *units, int32_t at, int32_t count)
{
    for (int marks = 0; at < count && marks < LONGEST_CLUSTER;) {
        UChar32 character = units[at++];
        if (U16_IS_LEAD((uint32_t)character) && at < count) {
            character = U16_GET_SUPPLEMENTARY(character, units[at++]);
        }
        bool joins = character >= FIRST_COMBINING && !unorm2_hasBoundaryBefore(form, character);
        marks = joins ? marks + 1 : 0;
    }
    return at;
}

static int32_t compose_units(const UChar *units, int32_t count, UChar *composed, int32_t room,
                             UErrorCode *status)
{
    const UNormalizer2 *form = unorm2_getNFCInstance(status);
    int32_t size = 0;
    for (int32_t at = 0, end = 0; at < count && U_SUCCESS(*status); at = end) {
        end = piece_end(form, units, at, count);
        size += unorm2_normalize(form, units + at, end - at, composed + size, room - size, status);
    }
    return size;
}

/* Leaves text that ICU cannot take, such as a lone surrogate, as it is. */
static void compose(struct buffer *storage, struct span *text)
{
    if (text->size > INT32_MAX / 16 || !may_have_marks(*text)) {
        return;
    }
    int32_t room = (int32_t)text->size * 3;
    UChar *units = memory_resize(NULL, text->size + (size_t)room, sizeof *units);
    UChar *composed = units + text->size;
    UErrorCode status = U_ZERO_ERROR;
    int32_t count = 0;
    u_strFromUTF8(units, (int32_t)text->size, &count, text->data, (int32_t)text->size, &status);
    count = compose_units(units, count, composed, room, &status);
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
    struct decoder decoder = {.name = name, .decoding = decoding};
    bool done = decoder_whole(&decoder, bytes, storage, text, error);
    decoder_free(&decoder);
    if (done && decoding->compose) {
        compose(storage, text);
    }
    return done;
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
