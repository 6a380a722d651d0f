/* Texts are respelt (text/respell.h), but a compressed dictionary cannot be. So it is asked for
 * each spelling that a respelt word may have had:
 *
 *     for (struct spellings all = spellings_of(word, dictionary); spellings_next(&all, &room,
 * &word);)
 */
#ifndef LACIS_LEXICON_SPELLINGS_H
#define LACIS_LEXICON_SPELLINGS_H

#include "lexicon/dictionary.h"

struct spellings {
    struct span text;
    unsigned habits; /* of writers, which would change `text` */
    unsigned next;   /* the subset of them to give next */
    bool done;
};

struct spellings spellings_of(struct span text, const struct dictionary *dictionary);
/* The text itself comes first. Any other spelling is written in `room`. */
bool spellings_next(struct spellings *spellings, struct buffer *room, struct span *spelling);

/* Whether the dictionary writes accents as combining marks, to judge by the starts of its forms. */
bool spellings_are_decomposed(const struct dictionary *dictionary);

/* Polytonic Greek has a second code for each vowel with an acute accent, the oxia, which normal
 * form C does away with. One character stands for one, so the look-up follows these as it goes. */
enum { FIRST_TONOS = 0x386, LAST_TONOS = 0x3CE, FIRST_OXIA = 0x1F71, LAST_OXIA = 0x1FFB };

uint32_t spellings_tonos_of(uint32_t character);

static inline uint32_t spellings_letter(const struct dictionary *dictionary, uint32_t character)
{
    return character >= FIRST_OXIA && character <= LAST_OXIA && dictionary->respelt
               ? spellings_tonos_of(character)
               : character;
}

static inline bool spellings_may_be_oxia(const struct dictionary *dictionary, uint32_t character)
{
    return character >= FIRST_TONOS && character <= LAST_TONOS && dictionary->respelt;
}

#endif
