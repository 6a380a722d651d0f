/* What a lexicon says about the tokens of one vocabulary, worked out on first sight.
 *
 * A *phrase* is a token, or a run of tokens that is or starts a compound. Phrases form a trie that
 * grows as the text is read. A glossary belongs to one thread and serves any number of grammars.
 * Start from `glossary_start`. */
#ifndef LACIS_LEXICON_GLOSSARY_H
#define LACIS_LEXICON_GLOSSARY_H

#include "lexicon/lexicon.h"
#include "text/tokens.h"

enum shape {
    SHAPE_SEEN = 1 << 0,
    SHAPE_WORD = 1 << 1,      /* starts with a letter, or is a tag */
    SHAPE_LOWER = 1 << 2,     /* all in lower case */
    SHAPE_UPPER = 1 << 3,     /* all in capitals */
    SHAPE_FIRST = 1 << 4,     /* starts with a capital */
    SHAPE_DIGITS = 1 << 5,    /* all ASCII digits */
    SHAPE_TAG = 1 << 6,       /* {form,lemma.codes} */
    SHAPE_COMPOUND = 1 << 7,  /* its form is not a simple word */
    SHAPE_UNKNOWN = 1 << 8,   /* a word that no dictionary has */
    SHAPE_SPACE = 1 << 9,     /* " " */
    SHAPE_SENTENCE = 1 << 10, /* {S} */
    SHAPE_STOP = 1 << 11,     /* {STOP} */
    SHAPE_GOES_ON = 1 << 12,  /* a compound may start with it */
};

struct phrase {
    struct span form; /* the text; for a tag, the form inside it */
    uint64_t hash;    /* of the folded form */
    uint64_t scale;   /* see struct folding */
    uint32_t first_entry, entry_count;
    uint32_t shape;
    uint32_t with_space; /* the phrase with " " after it, NONE, or 0 until asked for */
    uint32_t trail;      /* in the glossary's `trails`, or 0 until the phrase is first extended */
    uint8_t sign;        /* of the first character: see lookup_sign */
};

/* Where a phrase leads in one compressed dictionary. A compound is followed from there. */
struct footing {
    uint64_t next; /* a bit for the sign of each character that may follow */
    uint32_t source, state;
};

struct trail {
    uint64_t next; /* of all its footings */
    uint32_t first_footing, footing_count;
};

/* A token's phrase has the number of its type. A longer phrase has this bit set. */
#define PHRASE_LONG 0x80000000U

/* Knows some types without a dictionary. For those it appends their entries and is true, and no
 * compound starts with them. A zeroed one knows none. */
struct entry_supply {
    bool (*add)(void *context, uint32_t type, entry_vector *entries);
    void *context;
};

struct glossary {
    const struct lexicon *lexicon;
    const struct vocabulary *vocabulary;
    struct entry_supply supply;
    VECTOR(struct phrase) tokens;
    VECTOR(struct phrase) runs;
    VECTOR(struct trail) trails;
    VECTOR(struct footing) footings;
    struct table extensions; /* (phrase, type) -> phrase */
    struct table twins;      /* type -> type: see excuse.h */
    uint64_t *dead_ends;  /* some (phrase, type) that lead nowhere, each in the slot of its hash */
    struct lookup lookup; /* holds the entries */
    struct buffer text;
};

struct glossary glossary_start(const struct lexicon *lexicon, const struct vocabulary *vocabulary);
void glossary_free(struct glossary *glossary);
void glossary_learn(struct glossary *glossary, uint32_t type);

/* Pointers into a glossary last until its next call that is not const. */
static inline const struct phrase *glossary_phrase(struct glossary *glossary, uint32_t phrase)
{
    if ((phrase & PHRASE_LONG) != 0) {
        return &glossary->runs.items[phrase & ~PHRASE_LONG];
    }
    if (phrase >= glossary->tokens.count || glossary->tokens.items[phrase].shape == 0) {
        glossary_learn(glossary, phrase);
    }
    return &glossary->tokens.items[phrase];
}

static inline const struct entry *glossary_entry(const struct glossary *glossary,
                                                 const struct phrase *phrase, uint32_t rank)
{
    return &glossary->lookup.entries.items[phrase->first_entry + rank];
}

/* The phrase that is `phrase`, which has SHAPE_GOES_ON, and then a token; or NONE. */
uint32_t glossary_extend(struct glossary *glossary, uint32_t phrase, uint32_t type);

#endif
