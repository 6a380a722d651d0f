/* Looks text up in a compressed dictionary, under the alphabet's case rule. */
#ifndef LACIS_LEXICON_LOOKUP_H
#define LACIS_LEXICON_LOOKUP_H

#include "lexicon/entry.h"
#include "lexicon/forks.h"

/* How longer forms that start with the text go on. */
enum { GOES_ON_WITH_LETTER = 1, GOES_ON_WITH_OTHER = 2 };

struct lookup_hit {
    struct span form; /* as the dictionary spells it */
    struct span line; /* its compressed codes */
    size_t size;      /* how much of the text it matched */
};

/* Where some text leads in a dictionary. */
struct lookup_place {
    struct span form; /* the text, as the dictionary spells it */
    struct span
        line;      /* the compressed codes if `final`; otherwise as much as a .bin2 has written */
    uint64_t next; /* a bit for the sign of each character that may follow */
    uint32_t state;
    bool final;
};

struct lookup_branch {
    struct dictionary_transition transition;
    uint32_t consumed, spelt, form_size, output_size, output_start;
};

/* One thread's working memory. Start from `{.alphabet = …}`. Hits, places and entries pile up until
 * the caller sets their counts to 0, and their strings last as long as `arena`. A dictionary must
 * outlive the look-ups that have read it. */
struct lookup {
    const struct alphabet *alphabet;
    VECTOR(struct lookup_hit) hits;
    VECTOR(struct lookup_place) places;
    entry_vector entries;
    const struct dictionary *damaged; /* set, and never cleared, on reading nonsense */
    struct arena arena;
    struct interner outputs; /* the lines of .bin2 files, so that equal codes share an address */
    VECTOR(struct lookup_branch) branches;
    struct forks forks;
    struct buffer form, output;
};

/* Adds a hit, in the dictionary's order, for each form that matches all of `text` or, with
 * `prefixes`, any start of it. Returns GOES_ON flags. */
unsigned lookup_forms(struct lookup *lookup, const struct dictionary *dictionary, struct span text,
                      bool prefixes);
/* Adds nothing, but sets `found` if a start of `text` leads from a state to the end of a form.
 * Returns GOES_ON flags. */
unsigned lookup_peek(struct lookup *lookup, const struct dictionary *dictionary, uint32_t state,
                     struct span text, bool *found);
/* Adds each place, final or not, that all of `text` leads to from a place or, for NULL, the root.
 */
void lookup_follow(struct lookup *lookup, const struct dictionary *dictionary,
                   const struct lookup_place *from, struct span text);
/* Adds the entries of a hit from `dictionary`. */
void lookup_expand(struct lookup *lookup, const struct dictionary *dictionary,
                   struct lookup_hit hit);
/* False if a dictionary proved damaged. */
bool lookup_check(const struct lookup *lookup, struct error *error);
void lookup_free(struct lookup *lookup);

#endif
