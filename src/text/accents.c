#include "text/accents.h"

#include <unicode/uchar.h>
#include <unicode/unorm2.h>

enum { FIRST_ACCENTED = 0xC0, END_OF_LATIN_A = 0x180, END_OF_ACCENTED = 0x2000 };

/* A letter, and the one that is left when its accents are taken away. */
struct variant {
    uint32_t letter, base;
};

static uint32_t base_of(uint32_t character)
{
    UErrorCode status = U_ZERO_ERROR;
    UChar parts[8];
    int32_t count = unorm2_getDecomposition(unorm2_getNFDInstance(&status), (UChar32)character,
                                            parts, COUNT_OF(parts), &status);
    bool accented = U_SUCCESS(status) && count > 1 && parts[1] >= 0x300 && parts[1] < 0x370;
    return accented ? parts[0] : character;
}

static void join_family(struct alphabet *alphabet, struct variant variant)
{
    struct letter letter = alphabet_letter(alphabet, variant.base);
    uint8_t cases = alphabet_letter(alphabet, variant.letter).cases;
    letter.cases = cases != 0 ? cases : letter.cases;
    if (variant.letter < ALPHABET_TABULATED) {
        alphabet->low[variant.letter] = letter;
    } else {
        table_replace(&alphabet->high, variant.letter, letter.folded << 2 | letter.cases);
    }
}

void accents_ignore(struct alphabet *alphabet)
{
    VECTOR(struct variant) variants = {0};
    for (uint32_t character = 'A'; character < END_OF_ACCENTED; character++) {
        struct variant variant = {character,
                                  character < FIRST_ACCENTED ? character : base_of(character)};
        bool usual = character < END_OF_LATIN_A || alphabet_is_letter(alphabet, character);
        if (usual && alphabet_is_letter(alphabet, variant.base)) {
            vector_push(&variants, variant);
            join_family(alphabet, variant);
        }
    }
    for (size_t i = 0; i < variants.count; i++) {
        struct variant listed = variants.items[i];
        for (size_t j = 0; j < variants.count; j++) {
            struct variant seen = variants.items[j];
            if (i != j && alphabet_accepts(alphabet, listed.base, seen.base) &&
                !alphabet_is_capital_of(alphabet, listed.letter, seen.letter)) {
                table_put(&alphabet->capitals, listed.letter, seen.letter);
            }
        }
    }
    vector_free(&variants);
}
