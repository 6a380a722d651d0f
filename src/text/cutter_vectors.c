/* Finds where tokens start 64 bytes at a time, with AVX2: each property of a byte is one bit of a
 * mask, and a token starts wherever a byte does not go on with the one before. */
#include "text/cutter.h"

#if defined(__x86_64__) && defined(__GNUC__)

#include <immintrin.h>

#define WITH_AVX2 __attribute__((target("avx2,bmi,popcnt")))

/* A character that starts in this much of a step ends within the step. */
enum { WHOLE_CHARACTERS = CUTTER_STEP - UTF8_LONGEST, HALF = CUTTER_STEP / 2, NIBBLE = 16 };

struct vector_step {
    __m256i first, second;
};

bool cutter_has_vectors(void)
{
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi");
}

WITH_AVX2 static inline uint64_t mask_of(__m256i first, __m256i second)
{
    return (uint32_t)_mm256_movemask_epi8(first) | (uint64_t)(uint32_t)_mm256_movemask_epi8(second)
                                                       << HALF;
}

/* The ASCII bytes of a kind, as a row for each low nibble with a bit for each high one. */
WITH_AVX2 static __m256i rows_of(const struct cutter *cutter, uint8_t kind)
{
    __m128i rows = _mm_setzero_si128();
    for (size_t high = 0; high < CUTTER_ASCII / NIBBLE; high++) {
        __m128i kinds = _mm_loadu_si128((const __m128i *)(cutter->kinds + high * NIBBLE));
        __m128i same = _mm_cmpeq_epi8(kinds, _mm_set1_epi8((char)kind));
        rows = _mm_or_si128(rows, _mm_and_si128(same, _mm_set1_epi8((char)(1U << high))));
    }
    return _mm256_broadcastsi128_si256(rows);
}

WITH_AVX2 static inline __m256i lacking(__m256i rows, __m256i bytes)
{
    const __m256i bits = _mm256_set1_epi64x((long long)0x8040201008040201U);
    __m256i high = _mm256_and_si256(_mm256_srli_epi16(bytes, 4), _mm256_set1_epi8(NIBBLE - 1));
    __m256i found =
        _mm256_and_si256(_mm256_shuffle_epi8(rows, bytes), _mm256_shuffle_epi8(bits, high));
    return _mm256_cmpeq_epi8(found, _mm256_setzero_si256());
}

WITH_AVX2 static inline uint64_t mask_in(__m256i rows, struct vector_step step)
{
    return ~mask_of(lacking(rows, step.first), lacking(rows, step.second));
}

/* A bit for the first byte of each letter among the characters that `leads` marks. */
WITH_AVX2 static inline uint64_t other_letters(const struct cutter *cutter, size_t at,
                                               uint64_t leads)
{
    uint64_t letters = 0;
    for (leads = cutter->tokeniser->by_character ? 0 : leads; leads != 0; leads &= leads - 1) {
        unsigned bit = (unsigned)__builtin_ctzll(leads);
        size_t next = at + bit;
        uint32_t character = utf8_next(cutter->text, &next);
        letters |= (uint64_t)alphabet_is_letter(cutter->tokeniser->alphabet, character) << bit;
    }
    return letters;
}

WITH_AVX2 void cutter_cut_with_vectors(struct cutter *cutter, size_t end)
{
    const __m256i letter_rows = rows_of(cutter, KIND_LETTER);
    const __m256i space_rows = rows_of(cutter, KIND_SPACE);
    const __m256i brace_rows = rows_of(cutter, KIND_LOOK_CLOSER);
    const __m256i first_lead = _mm256_set1_epi8((char)0xC0);
    size_t at = cutter->at;
    size_t *out = cutter->starts + cutter->count;
    uint64_t after_letter = cutter->last_kind == KIND_LETTER;
    uint64_t after_space = cutter->last_kind == KIND_SPACE;
    while (at < end && at + CUTTER_STEP <= cutter->text.size) {
        const __m256i *bytes = (const __m256i *)(cutter->text.data + at);
        struct vector_step step = {_mm256_loadu_si256(bytes), _mm256_loadu_si256(bytes + 1)};
        uint64_t tails = mask_of(_mm256_cmpgt_epi8(first_lead, step.first),
                                 _mm256_cmpgt_epi8(first_lead, step.second));
        uint64_t stops = mask_in(brace_rows, step) | ~tails >> WHOLE_CHARACTERS << WHOLE_CHARACTERS;
        unsigned size = (unsigned)__builtin_ctzll(stops | UINT64_C(1) << (CUTTER_STEP - 1));
        if (size == 0) {
            break;
        }
        uint64_t taken = (UINT64_C(1) << size) - 1;
        uint64_t leads = mask_of(step.first, step.second) & ~tails & taken;
        uint64_t letters = mask_in(letter_rows, step) | other_letters(cutter, at, leads);
        letters |= ((tails + (letters << 1 & tails)) ^ tails) & tails; /* and their other bytes */
        uint64_t spaces = mask_in(space_rows, step);
        uint64_t joined = tails | (letters & (letters << 1 | after_letter)) |
                          (spaces & (spaces << 1 | after_space));
        for (uint64_t starts = ~joined & taken; starts != 0; starts &= starts - 1) {
            *out++ = at + (size_t)__builtin_ctzll(starts);
        }
        after_letter = letters >> (size - 1) & 1;
        after_space = spaces >> (size - 1) & 1;
        at += size;
    }
    cutter->at = at;
    cutter->count = (size_t)(out - cutter->starts);
    cutter->last_kind = (unsigned)(after_letter * KIND_LETTER + after_space * KIND_SPACE);
}

#else

bool cutter_has_vectors(void)
{
    return false;
}

void cutter_cut_with_vectors(struct cutter *cutter, size_t end)
{
    (void)cutter;
    (void)end;
}

#endif
