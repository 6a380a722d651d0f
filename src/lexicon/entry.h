/* A DELA entry: "form,lemma.POS+trait:inflection:inflection". */
#ifndef LACIS_LEXICON_ENTRY_H
#define LACIS_LEXICON_ENTRY_H

#include "base/buffer.h"
#include "base/interner.h"

struct entry {
    struct span form, lemma; /* without their protecting backslashes */
    struct span codes;       /* as written, from the part of speech to before any comment */
};

typedef VECTOR(struct entry) entry_vector;

/* These return NULL, or what is wrong. The entry points into the text or into `arena`.
 * entry_split leaves the codes unchecked; entry_parse does both. */
const char *entry_split(struct span line, struct arena *arena, struct entry *entry);
const char *entry_check_codes(struct span codes);
const char *entry_parse(struct span line, struct arena *arena, struct entry *entry);
/* For "{form,lemma.codes}". */
const char *entry_parse_tag(struct span token, struct arena *arena, struct entry *entry);
bool entry_is_tag(struct span token);

/* Adds the entry as a line, with no line end. */
void entry_add_line(struct buffer *out, const struct entry *entry);

/* "N+z1:ms:fs" has the traits "N+z1", whose first is the part of speech, and the inflections
 * "ms:fs". */
struct span codes_traits(struct span codes);
struct span codes_inflections(struct span codes);
/* Takes the next code off a list that `separator`, "+" or ":", divides. */
bool codes_next(struct span *list, const char *separator, struct span *code);
/* `trait` has no backslashes. */
bool codes_have_trait(struct span codes, struct span trait);
void codes_collect_traits(struct span codes, struct interner *traits);
/* Whether `inflection` has every character of `features`, in any order. */
bool inflection_includes(struct span inflection, struct span features);
/* Whether some character is there twice. */
bool inflection_repeats(struct span inflection);

#endif
