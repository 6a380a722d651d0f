/* A lexical mask: <lemma>, <POS+trait~trait:inflection>, <lemma.codes> or <form,lemma.codes>. */
#ifndef LACIS_GRAMMAR_MASK_H
#define LACIS_GRAMMAR_MASK_H

#include "lexicon/entry.h"

enum mask_role { MASK_REQUIRED, MASK_FORBIDDEN, MASK_INFLECTION };

struct mask_code {
    struct span text;
    enum mask_role role;
};

struct mask {
    struct span form, lemma; /* empty to allow any */
    /* <X> alone may be a lemma or a trait. It is kept as `lemma` and passes as either, until
     * mask_settle_as_trait. */
    bool bare;
    const struct mask_code *codes;
    uint32_t code_count;
    uint64_t signature; /* of the traits that it requires, or of the one that it may be */
};

/* `text` is what stands inside the angle brackets. `negation` is '~', or '-' for grammars older
 * than Unitex 2.1. Returns NULL, or what is wrong. */
const char *mask_parse(struct span text, char negation, struct arena *arena, struct mask *mask);
void mask_settle_as_trait(struct mask *mask, struct arena *arena);

bool mask_accepts(const struct mask *mask, const struct entry *entry);
/* A few bits for each trait. Codes can pass a mask only if they have all the bits of its signature,
 * which spares most of the tests when a grammar has thousands of masks. */
uint64_t mask_signature_of(struct span codes);

#endif
