/* A *key* is something that is true of a match and has a name: its lemma, a variable, its author.
 * `count` groups matches by keys, and `find` shows them as columns. */
#ifndef LACIS_EMIT_REPORT_FINDINGS_KEYS_H
#define LACIS_EMIT_REPORT_FINDINGS_KEYS_H

#include "emit/sink.h"

/* Shard files store these by number: add to the end. */
enum key_kind {
    KEY_MATCH,
    KEY_OUTPUT,
    KEY_FILE,
    KEY_LEMMA,
    KEY_VARIABLE,
    KEY_ATTRIBUTE, /* of a tag in the output */
    KEY_METADATA,
};

struct key {
    enum key_kind kind;
    struct span name; /* without its "$" or "@" */
};

enum { MOST_KEYS = 64 };

struct key_list {
    struct key items[MOST_KEYS];
    size_t count;
};

/* Reads "match", "$name", "@name" and the like. Any other name is metadata until key_settle. */
struct key key_named(struct span name);
/* Makes such a name that of a variable or an attribute, if the grammar has one. */
void key_settle(struct key *key, const struct grammar *grammar);
bool key_is_in_grammar(const struct key *key, const struct grammar *grammar);

/* Whether it has the same value for every word of some part of the corpus. */
static inline bool key_names_part(const struct key *key)
{
    return key->kind == KEY_FILE || key->kind == KEY_METADATA;
}

static inline bool key_is_of_output(const struct key *key)
{
    return key->kind == KEY_OUTPUT || key->kind == KEY_VARIABLE || key->kind == KEY_ATTRIBUTE;
}

static inline bool key_list_has(const struct key_list *keys, enum key_kind kind)
{
    for (size_t i = 0; i < keys->count; i++) {
        if (keys->items[i].kind == kind) {
            return true;
        }
    }
    return false;
}

/* Adds the value that one output gives to a key that is not metadata. */
void key_add_value(const struct key *key, const struct occurrence *occurrence,
                   const struct match *output, struct buffer *out);
/* Puts what `text` holds from `from` on in lower case. */
void key_fold_case(struct buffer *text, size_t from);

#endif
