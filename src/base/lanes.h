/* Sixteen bytes side by side. Compilers turn these into the vector instructions that every 64-bit
 * processor has, and into plain ones elsewhere. A comparison gives all ones in each lane that
 * holds.
 */
#ifndef LACIS_BASE_LANES_H
#define LACIS_BASE_LANES_H

#include "base/packing.h"

/* 32-bit x86 warns that vectors are passed otherwise with SSE. These never leave their file. */
#pragma GCC diagnostic ignored "-Wpsabi"

enum { LANE_COUNT = 16 };

typedef unsigned char byte_lanes __attribute__((vector_size(LANE_COUNT)));
typedef signed char lane_truths __attribute__((vector_size(LANE_COUNT)));

static inline byte_lanes lanes_at(const char *bytes)
{
    byte_lanes lanes;
    memcpy(&lanes, bytes, sizeof lanes);
    return lanes;
}

static inline bool lanes_any(lane_truths truths)
{
    uint64_t halves[2];
    memcpy(halves, &truths, sizeof halves);
    return (halves[0] | halves[1]) != 0;
}

static inline size_t lanes_count(lane_truths truths)
{
    const uint64_t ones = 0x0101010101010101U;
    uint64_t halves[2];
    memcpy(halves, &truths, sizeof halves);
    return (size_t)(((halves[0] & ones) + (halves[1] & ones)) * ones >> 56);
}

/* Lists the ranks of the flags that are set, which are few, and returns how many there are. `flags`
 * has room for LANE_COUNT more. */
static inline size_t lanes_list(bool *flags, size_t count, uint16_t *ranks)
{
    size_t listed = 0;
    memset(flags + count, 0, LANE_COUNT);
    for (size_t at = 0; at < count; at += sizeof(uint64_t)) {
        for (uint64_t set = packing_load64((const char *)flags + at); set != 0; set &= set - 1) {
            ranks[listed++] = (uint16_t)(at + (size_t)__builtin_ctzll(set) / 8);
        }
    }
    return listed;
}

/* Those that start a character of UTF-8. */
static inline lane_truths lanes_start_characters(byte_lanes lanes)
{
    return (lane_truths)((lanes & 0xC0) != 0x80);
}

#endif
