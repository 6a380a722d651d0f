#include "text/respell.h"

#include "base/utf8.h"

#include <unicode/uchar.h>
#include <unicode/unorm2.h>
#include <unicode/ustring.h>

enum { LONGEST_INDENT = 256 };
enum {
    RUN = 16,
    FIRST_COMBINING = 0x300,
    LONGEST_CLUSTER = 96,
    CAPITAL_OE = 0x152,
    SOFT_HYPHEN = 0xAD
};

static const struct {
    uint32_t first, last;
    const char *spelling;
} spellings[] = {
    {0x0B, 0x0C, "\n"},      {0x85, 0x85, "\n"},     {0xA0, 0xA0, " "},
    {0xAD, 0xAD, ""},        {0x152, 0x152, "Oe"},   {0x153, 0x153, "oe"},
    {0x17F, 0x17F, "s"},     {0x2BC, 0x2BC, "'"},    {0x2000, 0x200A, " "},
    {0x200B, 0x200B, ""},    {0x200E, 0x200F, ""},   {0x2010, 0x2011, "-"},
    {0x2018, 0x2019, "'"},   {0x2028, 0x2029, "\n"}, {0x202F, 0x202F, " "},
    {0x205F, 0x205F, " "},   {0x2060, 0x2060, ""},   {0xFB00, 0xFB00, "ff"},
    {0xFB01, 0xFB01, "fi"},  {0xFB02, 0xFB02, "fl"}, {0xFB03, 0xFB03, "ffi"},
    {0xFB04, 0xFB04, "ffl"}, {0xFB05, 0xFB06, "st"}, {0xFEFF, 0xFEFF, ""},
};

/* Whether a character that may change can start with this byte. 0xC3 starts the common accents. */
static inline unsigned char is_suspect(char byte)
{
    unsigned char value = (unsigned char)byte;
    return (unsigned char)(((value >= 0xC2) & (value != 0xC3)) | (value == '\v') | (value == '\f'));
}

static size_t next_suspect(struct span text, size_t at)
{
    /* A loop of fixed length, which compilers turn into vector instructions. */
    for (; at + RUN <= text.size; at += RUN) {
        unsigned char found = 0;
        for (size_t i = 0; i < RUN; i++) {
            found |= is_suspect(text.data[at + i]);
        }
        if (found != 0) {
            break;
        }
    }
    while (at < text.size && is_suspect(text.data[at]) == 0) {
        at++;
    }
    return at;
}

static const char *spelling_of(uint32_t character, struct span rest)
{
    if (character == CAPITAL_OE && u_isupper((UChar32)utf8_first(rest))) {
        return "OE";
    }
    for (size_t i = 0; i < COUNT_OF(spellings) && spellings[i].first <= character; i++) {
        if (character <= spellings[i].last) {
            return spellings[i].spelling;
        }
    }
    return NULL;
}

static bool may_compose(uint32_t character)
{
    return character >= FIRST_COMBINING &&
           (u_getCombiningClass((UChar32)character) != 0 ||
            u_getIntPropertyValue((UChar32)character, UCHAR_NFC_QUICK_CHECK) != UNORM_YES);
}

/* Puts the character at `at`, the one before and the marks after in normal form C, and returns
 * where they end. */
static size_t compose(struct layer *layer, size_t at)
{
    struct span text = layer->input;
    size_t from = at > layer->copied ? utf8_back(text, at) : at;
    size_t to = at;
    for (size_t next = at; to < text.size && to - from + UTF8_LONGEST <= LONGEST_CLUSTER &&
                           may_compose(utf8_next(text, &next));) {
        to = next;
    }
    UChar units[LONGEST_CLUSTER];
    UChar composed[LONGEST_CLUSTER * 3];
    char bytes[sizeof composed * 2];
    int32_t size = 0;
    UErrorCode status = U_ZERO_ERROR;
    u_strFromUTF8(units, LONGEST_CLUSTER, &size, text.data + from, (int32_t)(to - from), &status);
    size = unorm2_normalize(unorm2_getNFCInstance(&status), units, size, composed,
                            COUNT_OF(composed), &status);
    u_strToUTF8(bytes, sizeof bytes, &size, composed, size, &status);
    struct span result = {bytes, (size_t)size};
    if (U_SUCCESS(status) && !span_equals(result, span_slice(text, from, to))) {
        layer_replace(layer, from, to, result);
    }
    return to;
}

size_t respell_line_end_size(struct span text)
{
    size_t size = 0;
    size_t ends = 0;
    for (; size < MIN(text.size, LONGEST_INDENT) &&
           (byte_is_space(text.data[size]) || text.data[size] == '\f');
         size++) {
        ends += text.data[size] == '\r' ||
                (text.data[size] == '\n' && (size == 0 || text.data[size - 1] != '\r'));
    }
    return ends == 1 && size < LONGEST_INDENT ? size : 0;
}

void respell_layer(struct layer *layer)
{
    struct span text = layer->input;
    for (size_t at = 0; (at = next_suspect(text, at)) < text.size;) {
        size_t start = at;
        uint32_t character = utf8_next(text, &at);
        const char *spelling = spelling_of(character, span_from(text, at));
        if (spelling != NULL) {
            at += character == SOFT_HYPHEN ? respell_line_end_size(span_from(text, at)) : 0;
            layer_replace(layer, start, at, span_of(spelling));
        } else if (may_compose(character)) {
            size_t end = compose(layer, start);
            at = MAX(at, end);
        }
    }
}

struct span respell(struct layer *layer, struct span text)
{
    layer_start(layer, text);
    respell_layer(layer);
    return layer_finish(layer, text.size);
}

bool respell_may_change(struct span text)
{
    return next_suspect(text, 0) < text.size;
}
