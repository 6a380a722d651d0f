#include "emit/report/width.h"

#include "base/utf8.h"

#include <unicode/uchar.h>

enum { FIRST_COMBINING = 0x300 };

static size_t character_width(uint32_t character)
{
    if (character < FIRST_COMBINING) {
        return 1;
    }
    UChar32 point = (UChar32)character;
    int32_t jamo = u_getIntPropertyValue(point, UCHAR_HANGUL_SYLLABLE_TYPE);
    int8_t category = u_charType(point);
    if (category == U_NON_SPACING_MARK || category == U_ENCLOSING_MARK ||
        category == U_FORMAT_CHAR || jamo == U_HST_VOWEL_JAMO || jamo == U_HST_TRAILING_JAMO) {
        return 0;
    }
    int32_t width = u_getIntPropertyValue(point, UCHAR_EAST_ASIAN_WIDTH);
    return width == U_EA_WIDE || width == U_EA_FULLWIDTH ? 2 : 1;
}

size_t width_of(struct span text)
{
    size_t room = SIZE_MAX;
    width_take_start(text, &room);
    return SIZE_MAX - room;
}

struct span width_take_start(struct span text, size_t *room)
{
    size_t end = 0;
    for (size_t at = 0; at < text.size; end = at) {
        size_t width = character_width(utf8_next(text, &at));
        if (width > *room) {
            break;
        }
        *room -= width;
    }
    return span_slice(text, 0, end);
}

struct span width_take_end(struct span text, size_t *room)
{
    size_t start = text.size;
    for (size_t at = text.size; at > 0;) {
        at = utf8_back(text, at);
        size_t width = character_width(utf8_first(span_from(text, at)));
        if (width > *room) {
            break;
        }
        *room -= width;
        start = width > 0 ? at : start;
    }
    return span_from(text, start);
}
