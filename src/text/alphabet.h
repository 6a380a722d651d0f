/* Which characters are letters, and which capitals may stand for each.
 *
 * Unitex's case rule runs one way: a lower-case letter in a grammar or a dictionary matches itself
 * or any of its capitals in the text, and a capital matches only itself. */
#ifndef LACIS_TEXT_ALPHABET_H
#define LACIS_TEXT_ALPHABET_H

#include "base/table.h"
#include "base/utf8.h"
#include "io/encoding.h"

enum { ALPHABET_LOWER = 1, ALPHABET_UPPER = 2, ALPHABET_TABULATED = 0x250 };

struct letter {
    uint32_t folded; /* the same for any two characters that the case rule can relate */
    uint8_t cases;   /* 0 for a character that is not a letter */
};

struct alphabet {
    struct letter low[ALPHABET_TABULATED];
    struct table high;     /* character -> folded << 2 | cases, for the other letters */
    struct table capitals; /* letter -> each of its capitals */
    bool unicode;          /* no file was given: letters and cases are Unicode's */
};

/* A NULL path gives Unicode's letters. */
struct alphabet *alphabet_read(const char *path, const struct decoding *decoding,
                               struct error *error);
struct alphabet *alphabet_unicode(void);
void alphabet_free(struct alphabet *alphabet);

struct letter alphabet_high_letter(const struct alphabet *alphabet, uint32_t character);

static inline struct letter alphabet_letter(const struct alphabet *alphabet, uint32_t character)
{
    return character < ALPHABET_TABULATED ? alphabet->low[character]
                                          : alphabet_high_letter(alphabet, character);
}

static inline bool alphabet_is_letter(const struct alphabet *alphabet, uint32_t character)
{
    return alphabet_letter(alphabet, character).cases != 0;
}

bool alphabet_is_capital_of(const struct alphabet *alphabet, uint32_t letter, uint32_t capital);
void alphabet_add_capitals(const struct alphabet *alphabet, uint32_t letter, struct buffer *out);

/* The case rule for one character: `listed` is the grammar's or the dictionary's. */
static inline bool alphabet_accepts(const struct alphabet *alphabet, uint32_t listed, uint32_t seen)
{
    return listed == seen ||
           (alphabet_letter(alphabet, listed).folded == alphabet_letter(alphabet, seen).folded &&
            alphabet_is_capital_of(alphabet, listed, seen));
}

/* The size of the start of `seen` that `listed` matches, or 0. */
size_t alphabet_match_prefix(const struct alphabet *alphabet, struct span listed, struct span seen);

static inline bool alphabet_matches(const struct alphabet *alphabet, struct span listed,
                                    struct span seen)
{
    return span_equals(listed, seen) ||
           (seen.size > 0 && alphabet_match_prefix(alphabet, listed, seen) == seen.size);
}

/* The size of the run of letters that starts `text`. */
size_t alphabet_word_size(const struct alphabet *alphabet, struct span text);

/* A hash that is equal for strings that the case rule can relate. The hash of a concatenation is
 * `left.hash * right.scale + right.hash`. */
struct folding {
    uint64_t hash, scale;
};

static inline void folding_add(struct folding *folding, struct letter letter)
{
    folding->hash = folding->hash * HASH_MULTIPLIER + letter.folded + 1;
    folding->scale *= HASH_MULTIPLIER;
}

struct folding alphabet_fold(const struct alphabet *alphabet, struct span text);

#endif
