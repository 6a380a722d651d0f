#include "base/packing.h"

void packing_add32(struct buffer *out, uint32_t number)
{
    number = packing_load32((const char *)&number);
    buffer_add(out, (struct span){(const char *)&number, sizeof number});
}

void packing_add64(struct buffer *out, uint64_t number)
{
    number = packing_load64((const char *)&number);
    buffer_add(out, (struct span){(const char *)&number, sizeof number});
}

void packing_add_number(struct buffer *out, uint64_t number)
{
    out->size += packing_put_number(buffer_reserve(out, PACKING_LONGEST), number);
}

void packing_add_signed(struct buffer *out, int64_t number)
{
    packing_add_number(out, number < 0 ? ~((uint64_t)number << 1) : (uint64_t)number << 1);
}

void packing_add_text(struct buffer *out, struct span text)
{
    packing_add_number(out, text.size);
    buffer_add(out, text);
}

uint64_t unpack_number(struct unpacker *unpacker)
{
    uint64_t number = 0;
    for (size_t at = 0; at < unpacker->rest.size && at * PACKING_BITS < 64; at++) {
        unsigned char byte = (unsigned char)unpacker->rest.data[at];
        number |= (uint64_t)(byte & (PACKING_MORE - 1)) << at * PACKING_BITS;
        if (byte < PACKING_MORE) {
            unpacker->rest = span_from(unpacker->rest, at + 1);
            return number;
        }
    }
    *unpacker = (struct unpacker){SPAN(""), true};
    return 0;
}

int64_t unpack_signed(struct unpacker *unpacker)
{
    uint64_t number = unpack_number(unpacker);
    return (number & 1) != 0 ? -(int64_t)(number >> 1) - 1 : (int64_t)(number >> 1);
}

struct span unpack_bytes(struct unpacker *unpacker, uint64_t size)
{
    if (size > unpacker->rest.size) {
        *unpacker = (struct unpacker){SPAN(""), true};
        return SPAN("");
    }
    struct span bytes = span_slice(unpacker->rest, 0, (size_t)size);
    unpacker->rest = span_from(unpacker->rest, (size_t)size);
    return bytes;
}

struct span unpack_text(struct unpacker *unpacker)
{
    return unpack_bytes(unpacker, unpack_number(unpacker));
}
