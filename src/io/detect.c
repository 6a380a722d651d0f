#include "io/detect.h"

#include "base/utf8.h"

#include <unicode/uchar.h>
#include <unicode/uscript.h>
#include <unicode/utf16.h>

enum { SAMPLE = 512, FEWEST_UNITS = 4, BYTES_FOR_A_CONTROL = 64 };

const char *detect_foreign_format(struct span bytes)
{
#define MAGIC(offset, literal, kind)                                                               \
    {                                                                                              \
        offset, {literal, sizeof(literal) - 1}, kind                                               \
    }
    static const struct {
        size_t offset;
        struct span magic;
        const char *kind;
    } formats[] = {
        MAGIC(0, "%PDF-", "a PDF"),
        MAGIC(0, "%!PS-Adobe", "a PostScript file"),
        MAGIC(0, "AT&TFORM", "a DjVu file"),
        MAGIC(0, "\xD0\xCF\x11\xE0", "a Word or other Office file"),
        MAGIC(30, "mimetypeapplication/epub+zip", "an EPUB book"),
        MAGIC(0, "PK\x03\x04", "a Word, OpenDocument or other zipped file"),
        MAGIC(0, "{\\rtf1", "a Word (RTF) file"),
        MAGIC(4, "1AY&SY", "packed with bzip2"),
        MAGIC(0, "7z\xBC\xAF\x27\x1C", "a 7-Zip archive"),
        MAGIC(0, "Rar!\x1A\x07", "a RAR archive"),
        MAGIC(257, "ustar\0", "a tar archive"),
        MAGIC(257, "ustar  \0", "a tar archive"),
        MAGIC(0, "PAR1\x15", "a Parquet table"),
        MAGIC(0, "SQLite format 3\0", "an SQLite database"),
        MAGIC(0, "\x89PNG\r\n", "a PNG image"),
        MAGIC(0, "\xFF\xD8\xFF", "a JPEG image"),
        MAGIC(0, "II*\0", "a TIFF image"),
        MAGIC(0, "MM\0*", "a TIFF image"),
    };
#undef MAGIC
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        size_t end = formats[i].offset + formats[i].magic.size;
        if (end <= bytes.size &&
            span_equals(span_slice(bytes, formats[i].offset, end), formats[i].magic)) {
            return formats[i].kind;
        }
    }
    return NULL;
}

static struct span sample_of(struct span bytes)
{
    return span_slice(bytes, 0, MIN(bytes.size, SAMPLE));
}

/* The sample may end inside a character. */
static bool passes_for_utf8(struct span sample)
{
    return utf8_valid_size(sample) + (sample.size == SAMPLE ? UTF8_LONGEST - 1 : 0) >= sample.size;
}

bool detect_binary(struct span bytes)
{
    struct span sample = sample_of(bytes);
    size_t zeros = span_count_byte(sample, '\0');
    return zeros * 2 > sample.size ||
           (zeros > 0 && utf8_valid_size(sample) + UTF8_LONGEST < sample.size);
}

static bool is_control(uint32_t character)
{
    return character < ' ' && (character < '\t' || character > '\r') && character != 0x1A;
}

static size_t count_controls(struct span bytes)
{
    size_t count = 0;
    for (size_t at = 0; at < bytes.size; at++) {
        count += is_control((unsigned char)bytes.data[at]);
    }
    return count;
}

bool detect_controls(struct span bytes)
{
    return count_controls(bytes) > 0;
}

static uint32_t unit_at(struct span bytes, size_t at, size_t width, bool little)
{
    uint32_t unit = 0;
    for (size_t i = 0; i < width; i++) {
        unit = unit << 8 | (unsigned char)bytes.data[at + (little ? width - 1 - i : i)];
    }
    return unit;
}

static bool is_utf32(struct span sample, bool little)
{
    for (size_t at = 0; at + 4 <= sample.size; at += 4) {
        uint32_t unit = unit_at(sample, at, 4, little);
        if (is_control(unit) || unit > UTF8_LAST) {
            return false;
        }
    }
    return sample.size >= 8 && sample.size % 4 == 0;
}

/* USCRIPT_COMMON for what any text may have, and USCRIPT_UNKNOWN for what hardly any has. Chinese,
 * Japanese and Korean count as one. */
static UScriptCode script_of(uint32_t unit)
{
    if (unit < 0x250) {
        return is_control(unit) ? USCRIPT_UNKNOWN : USCRIPT_COMMON;
    }
    if ((unit >= 0x2000 && unit <= 0x203A) || U16_IS_SURROGATE(unit)) {
        return USCRIPT_COMMON;
    }
    if ((unit >= 0x3000 && unit <= 0x30FF) || (unit >= 0x4E00 && unit <= 0x9FFF) ||
        (unit >= 0xAC00 && unit <= 0xD7A3) || (unit >= 0xFF01 && unit <= 0xFF9F)) {
        return USCRIPT_HAN;
    }
    UErrorCode status = U_ZERO_ERROR;
    UScriptCode script = uscript_getScript((UChar32)unit, &status);
    if (unit >= 0x2000) {
        return USCRIPT_UNKNOWN;
    }
    return script == USCRIPT_INHERITED || script == USCRIPT_LATIN ? USCRIPT_COMMON : script;
}

/* Any two letters of ASCII make a Chinese character. */
static bool may_be_han(struct span sample)
{
    size_t plain = 0;
    for (size_t at = 0; at < sample.size; at++) {
        plain += sample.data[at] == ' ' || (sample.data[at] >= 'a' && sample.data[at] <= 'z');
    }
    return plain * 2 < sample.size && !passes_for_utf8(sample);
}

/* Two for each unit of UTF-16 that belongs to the main script or to any. In the wrong order Greek
 * and others turn into Korean, so that an alphabet scores one more. */
static size_t coherence(struct span sample, bool little)
{
    enum { SCRIPTS = 256 };
    uint16_t counts[SCRIPTS] = {0};
    size_t common = 0;
    size_t best = 0;
    bool han = may_be_han(sample);
    for (size_t at = 0; at + 2 <= sample.size; at += 2) {
        UScriptCode script = script_of(unit_at(sample, at, 2, little));
        if (script == USCRIPT_COMMON) {
            common++;
        } else if (script != USCRIPT_UNKNOWN && (script != USCRIPT_HAN || han)) {
            size_t count = ++counts[(unsigned)script % SCRIPTS];
            best = MAX(best, count);
        }
    }
    return 2 * (common + best) + (best > counts[USCRIPT_HAN]);
}

enum unit_width detect_width(struct span bytes)
{
    struct span sample = sample_of(bytes);
    size_t controls = count_controls(sample);
    /* The high byte of kana is that of the digit 0. */
    bool kana = span_count_byte(sample, '0') * 4 > sample.size;
    if (controls == 0 && !kana) {
        return WIDTH_BYTES;
    }
    if (is_utf32(sample, true) || is_utf32(sample, false)) {
        return is_utf32(sample, true) ? WIDTH_32LE : WIDTH_32BE;
    }
    size_t units = sample.size / 2;
    size_t little = coherence(sample, true);
    size_t big = coherence(sample, false);
    if (units >= FEWEST_UNITS && (kana || controls * BYTES_FOR_A_CONTROL >= sample.size) &&
        MAX(little, big) * 5 >= units * 9) {
        return little >= big ? WIDTH_16LE : WIDTH_16BE;
    }
    size_t zeros[2] = {0, 0};
    for (size_t at = 0; at < sample.size; at++) {
        zeros[at % 2] += sample.data[at] == '\0';
    }
    if (zeros[1] * 8 > sample.size && zeros[0] * 8 < zeros[1]) {
        return WIDTH_16LE;
    }
    return zeros[0] * 8 > sample.size && zeros[1] * 8 < zeros[0] ? WIDTH_16BE : WIDTH_BYTES;
}

size_t detect_utf8_signs(struct span text, size_t enough)
{
    size_t count = 0;
    uint32_t previous = 0;
    for (size_t at = 0; at < text.size && count < enough;) {
        uint32_t character = utf8_next(text, &at);
        count += (character >= 0xA0 && character < 0x180) ||
                 (character >= 0x300 && character < 0x330) ||
                 (character >= 0x2000 && character < 0x20D0) || character > 0xFAFF ||
                 (character >= 0x80 && previous >= 0x80);
        previous = character;
    }
    return count;
}
