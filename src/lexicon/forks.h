/* A *fork* is a state of a dictionary with many transitions. In the file they can only be read one
 * after another, and the same few forks lie on the way to most words. So each is decoded once, with
 * its transitions grouped by the sign of their character. */
#ifndef LACIS_LEXICON_FORKS_H
#define LACIS_LEXICON_FORKS_H

#include "lexicon/dictionary.h"
#include "text/alphabet.h"

enum { LOOKUP_LETTER_SIGNS = 48, LOOKUP_OTHER_SIGNS = 16, LOOKUP_SIGNS = 64 };
enum { FORK_FEWEST_TRANSITIONS = 6 };

/* A number under 64, the same for any two characters that the case rule can relate. */
static inline uint8_t lookup_sign(const struct alphabet *alphabet, uint32_t character)
{
    struct letter letter = alphabet_letter(alphabet, character);
    return (uint8_t)(letter.cases != 0 ? letter.folded % LOOKUP_LETTER_SIGNS
                                       : LOOKUP_LETTER_SIGNS + character % LOOKUP_OTHER_SIGNS);
}

struct fork_way {
    struct dictionary_transition transition;
    uint32_t same_sign; /* the next such way, in the dictionary's order, or NONE */
};

struct fork {
    uint64_t signs;     /* a bit for each that it has */
    uint32_t first_way; /* the first way of each of those signs, in their order; then the others */
};

/* A zeroed one is empty. The dictionaries must outlive it. */
struct forks {
    struct table numbers; /* the address of a state's transitions -> its fork */
    VECTOR(struct fork) all;
    VECTOR(struct fork_way) ways;
    VECTOR(struct fork_way) unsorted;
};

struct fork forks_add(struct forks *forks, const struct alphabet *alphabet,
                      const struct dictionary *dictionary, struct bin_reader *reader,
                      uint32_t count);
void forks_free(struct forks *forks);

/* The fork whose `count` transitions `reader` stands on. It lasts until the next call. */
static inline struct fork forks_get(struct forks *forks, const struct alphabet *alphabet,
                                    const struct dictionary *dictionary, struct bin_reader *reader,
                                    uint32_t count)
{
    uint32_t number = table_get(&forks->numbers, (uintptr_t)(reader->bytes + reader->at));
    return number != NONE ? forks->all.items[number]
                          : forks_add(forks, alphabet, dictionary, reader, count);
}

/* The first way that has this sign, or NONE. */
static inline uint32_t fork_way_of(struct fork fork, uint8_t sign)
{
    uint64_t bit = (uint64_t)1 << sign;
    return (fork.signs & bit) != 0
               ? fork.first_way + (uint32_t)__builtin_popcountll(fork.signs & (bit - 1))
               : NONE;
}

#endif
