#include "lexicon/spellings.h"

#include "base/utf8.h"

#include <unicode/unorm2.h>

enum {
    HABIT_LIGATURES = 1,
    HABIT_APOSTROPHES = 2,
    HABIT_SHADDA_FIRST = 4, /* Arabic is typed so, and normal form C puts the vowel first */
    HABIT_DECOMPOSED = 8,
};

enum { FIRST_MARK = 0x300, LAST_MARK = 0x36F, LONGEST_DECOMPOSITION = 8 };
enum { SAMPLED_TRANSITIONS = 4096 };

#define SHADDA "\xD9\x91"

static bool starts_with_oe(struct span text)
{
    return text.size > 1 && (text.data[0] | 0x20) == 'o' && (text.data[1] | 0x20) == 'e';
}

/* The vowels are U+064B to U+0650. */
static bool starts_with_doubled_vowel(struct span text)
{
    return text.data[0] == '\xD9' && text.size > 2 && (unsigned char)text.data[1] >= 0x8B &&
           (unsigned char)text.data[1] <= 0x90 && span_starts_with(span_from(text, 2), SHADDA);
}

struct spellings spellings_of(struct span text, const struct dictionary *dictionary)
{
    unsigned habits = 0;
    for (size_t at = 0; dictionary->respelt && at < text.size; at++) {
        char byte = text.data[at];
        if ((byte & 0x80) != 0) {
            habits |= dictionary->decomposed ? HABIT_DECOMPOSED : 0U;
            habits |= starts_with_doubled_vowel(span_from(text, at)) ? HABIT_SHADDA_FIRST : 0U;
        } else if (byte == '\'') {
            habits |= HABIT_APOSTROPHES;
        } else if (starts_with_oe(span_from(text, at))) {
            habits |= HABIT_LIGATURES;
        }
    }
    return (struct spellings){.text = text, .habits = habits};
}

/* Returns how many units it wrote, or a negative number if the character is not composed. */
static int32_t decompose(uint32_t character, UChar *units)
{
    UErrorCode status = U_ZERO_ERROR;
    const UNormalizer2 *form = unorm2_getNFDInstance(&status);
    int32_t size = U_SUCCESS(status) && character <= UINT16_MAX
                       ? unorm2_getDecomposition(form, (UChar32)character, units,
                                                 LONGEST_DECOMPOSITION, &status)
                       : -1;
    return U_SUCCESS(status) ? size : -1;
}

uint32_t spellings_tonos_of(uint32_t character)
{
    UChar units[LONGEST_DECOMPOSITION];
    UErrorCode status = U_ZERO_ERROR;
    const UNormalizer2 *form = unorm2_getNFCInstance(&status);
    return U_SUCCESS(status) && unorm2_getRawDecomposition(form, (UChar32)character, units,
                                                           COUNT_OF(units), &status) == 1
               ? units[0]
               : character;
}

/* Spells the start of `rest`, and returns how much of it that took. */
static size_t spell_start(struct span rest, unsigned habits, struct buffer *out)
{
    if ((habits & HABIT_APOSTROPHES) != 0 && rest.data[0] == '\'') {
        buffer_add_string(out, "’");
        return 1;
    }
    if ((habits & HABIT_LIGATURES) != 0 && starts_with_oe(rest)) {
        buffer_add_string(out, rest.data[0] == 'o' ? "œ" : "Œ");
        return 2;
    }
    size_t size = 0;
    uint32_t character = utf8_next(rest, &size);
    if ((habits & HABIT_SHADDA_FIRST) != 0 && starts_with_doubled_vowel(rest)) {
        buffer_add_string(out, SHADDA);
        buffer_add_character(out, character);
        return size + strlen(SHADDA);
    }
    UChar units[LONGEST_DECOMPOSITION];
    int32_t count = (habits & HABIT_DECOMPOSED) != 0 ? decompose(character, units) : -1;
    for (int32_t i = 0; i < count; i++) {
        buffer_add_character(out, units[i]);
    }
    if (count < 0) {
        buffer_add(out, span_slice(rest, 0, size));
    }
    return size;
}

bool spellings_next(struct spellings *spellings, struct buffer *room, struct span *spelling)
{
    if (spellings->done) {
        return false;
    }
    *spelling = spellings->text;
    if (spellings->next != 0) {
        room->size = 0;
        for (struct span rest = spellings->text; rest.size > 0;) {
            rest = span_from(rest, spell_start(rest, spellings->next, room));
        }
        *spelling = buffer_span(room);
    }
    spellings->next = (spellings->next - spellings->habits) & spellings->habits;
    spellings->done = spellings->next == 0;
    return true;
}

bool spellings_are_decomposed(const struct dictionary *dictionary)
{
    id_vector states = {0};
    vector_push(&states, dictionary->root);
    bool found = false;
    for (size_t i = 0; i < states.count && states.count < SAMPLED_TRANSITIONS && !found; i++) {
        struct bin_reader reader;
        uint32_t left = dictionary_read_state(dictionary, states.items[i], &reader).transitions;
        for (; left > 0; left--) {
            struct dictionary_transition next = dictionary_read_transition(dictionary, &reader);
            found |= next.character >= FIRST_MARK && next.character <= LAST_MARK;
            vector_push(&states, next.target);
        }
    }
    vector_free(&states);
    return found;
}
