#include "base/utf8.h"

size_t utf8_encode(uint32_t character, char *out)
{
    if (character < 0x80) {
        out[0] = (char)character;
        return 1;
    }
    size_t size = 2U + (character >= 0x800) + (character >= 0x10000);
    for (size_t at = size - 1; at > 0; at--) {
        out[at] = (char)(0x80 | (character & 0x3F));
        character >>= 6;
    }
    out[0] = (char)((0xF00U >> size & 0xFF) | (character & 0x1F));
    return size;
}

size_t utf8_count(struct span text)
{
    size_t count = 0;
    for (size_t at = 0; at < text.size; at++) {
        count += !utf8_continues(text.data[at]);
    }
    return count;
}

size_t utf8_count_units(struct span text)
{
    size_t count = 0;
    for (size_t at = 0; at < text.size; at++) {
        count += (size_t)!utf8_continues(text.data[at]) + ((unsigned char)text.data[at] >= 0xF0);
    }
    return count;
}

/* The states of a UTF-8 validator. Each is a shift: the row of a byte holds, six bits at that
 * shift, the state that follows. So a step is one load and one shift, with no branch. */
enum {
    BROKEN = 0,
    WHOLE = 6,
    ONE_MORE = 12,
    TWO_MORE = 18,
    THREE_MORE = 24,
    AFTER_E0 = 30,
    AFTER_ED = 36,
    AFTER_F0 = 42,
    AFTER_F4 = 48,
    STATE_BITS = 63,
};

#define MOVE(from, to) ((uint64_t)(to) << (from))
#define TAIL (MOVE(ONE_MORE, WHOLE) | MOVE(TWO_MORE, ONE_MORE) | MOVE(THREE_MORE, TWO_MORE))

static const uint64_t rows[UINT8_MAX + 1] = {
    [0x00 ... 0x7F] = MOVE(WHOLE, WHOLE),
    [0x80 ... 0x8F] = TAIL | MOVE(AFTER_ED, ONE_MORE) | MOVE(AFTER_F4, TWO_MORE),
    [0x90 ... 0x9F] = TAIL | MOVE(AFTER_ED, ONE_MORE) | MOVE(AFTER_F0, TWO_MORE),
    [0xA0 ... 0xBF] = TAIL | MOVE(AFTER_E0, ONE_MORE) | MOVE(AFTER_F0, TWO_MORE),
    [0xC2 ... 0xDF] = MOVE(WHOLE, ONE_MORE),
    [0xE1 ... 0xEC] = MOVE(WHOLE, TWO_MORE),
    [0xEE ... 0xEF] = MOVE(WHOLE, TWO_MORE),
    [0xE0] = MOVE(WHOLE, AFTER_E0),
    [0xED] = MOVE(WHOLE, AFTER_ED),
    [0xF0] = MOVE(WHOLE, AFTER_F0),
    [0xF1 ... 0xF3] = MOVE(WHOLE, THREE_MORE),
    [0xF4] = MOVE(WHOLE, AFTER_F4),
};

size_t utf8_valid_size(struct span text)
{
    enum { BLOCK = 128 };
    const unsigned char *bytes = (const unsigned char *)text.data;
    size_t valid = 0;
    while (valid < text.size && valid < BLOCK && bytes[valid] < 0x80) {
        valid++;
    }
    if (valid == text.size) {
        return valid;
    }
    uint64_t state = WHOLE;
    for (size_t at = valid; text.size - at >= BLOCK && (state & STATE_BITS) != BROKEN;
         at += BLOCK) {
#pragma GCC unroll 8
        for (size_t i = 0; i < BLOCK; i++) {
            state = rows[bytes[at + i]] >> (state & STATE_BITS);
        }
        valid = (state & STATE_BITS) == WHOLE ? at + BLOCK : valid;
    }
    state = WHOLE;
    for (size_t at = valid; at < text.size && state != BROKEN; at++) {
        state = rows[bytes[at]] >> state & STATE_BITS;
        valid = state == WHOLE ? at + 1 : valid;
    }
    return valid;
}
