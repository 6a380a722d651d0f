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

/* The size of the well-formed character of several bytes that starts `text`, or 0. */
static size_t sequence_size(struct span text)
{
    unsigned lead = (unsigned char)text.data[0];
    size_t size = 2U + (lead >= 0xE0) + (lead >= 0xF0);
    if (lead < 0xC2 || lead > 0xF4 || size > text.size) {
        return 0;
    }
    for (size_t at = 1; at < size; at++) {
        if (!utf8_continues(text.data[at])) {
            return 0;
        }
    }
    unsigned second = (unsigned char)text.data[1];
    bool overlong = (lead == 0xE0 && second < 0xA0) || (lead == 0xF0 && second < 0x90);
    bool outside = (lead == 0xED && second >= 0xA0) || (lead == 0xF4 && second >= 0x90);
    return overlong || outside ? 0 : size;
}

size_t utf8_valid_size(struct span text)
{
    size_t at = 0;
    while (at < text.size) {
        uint64_t words[2];
        if (at + sizeof words <= text.size) {
            memcpy(words, text.data + at, sizeof words);
            if (((words[0] | words[1]) & 0x8080808080808080U) == 0) {
                at += sizeof words;
                continue;
            }
        }
        while (at < text.size && (unsigned char)text.data[at] < 0x80) {
            at++;
        }
        size_t size = at < text.size ? sequence_size(span_from(text, at)) : 0;
        if (size == 0) {
            break;
        }
        at += size;
    }
    return at;
}
