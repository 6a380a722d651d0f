/* The keys that a phrase is filed under, and those that a test asks for. A phrase that passes a
 * test has one of its keys. */
#ifndef LACIS_INDEX_STORE_KEYS_H
#define LACIS_INDEX_STORE_KEYS_H

#include "match/program/program.h"

/* That of the start of what may be a compound, cut by the end of a segment. Any test may pass it.
 */
uint32_t keys_open(void);
/* `text` is the token as it stands, and empty for a compound. */
void keys_of_phrase(const struct glossary *glossary, const struct phrase *phrase, struct span text,
                    id_vector *keys);

enum keys_wanted { KEYS_UNKNOWN, KEYS_ANY, KEYS_ALL };

/* Tells whether a phrase that passes has any of them, or all. Different things may share a key,
 * which costs only time. */
enum keys_wanted keys_of_test(const struct program *program, const struct test *test,
                              id_vector *keys);

#endif
