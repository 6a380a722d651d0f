/* A text as tokens. A token is a run of letters, one other character, or a {tag}; white space is
 * the token " ". Each distinct token is a *type*, numbered by a vocabulary. */
#ifndef LACIS_TEXT_TOKENS_H
#define LACIS_TEXT_TOKENS_H

#include "base/interner.h"
#include "text/alphabet.h"

/* A zeroed vocabulary is empty. Types are only ever added. */
struct vocabulary {
    struct interner types;
    struct recent_token *recent; /* the tokeniser's cache of short tokens */
};

uint32_t vocabulary_add(struct vocabulary *vocabulary, struct span token);
/* Gives the next number to a token that is known to be new, without copying or indexing it:
 * vocabulary_add will not find it. */
void vocabulary_adopt(struct vocabulary *vocabulary, struct span token);
void vocabulary_free(struct vocabulary *vocabulary);

static inline struct span vocabulary_text(const struct vocabulary *vocabulary, uint32_t type)
{
    return interner_text(&vocabulary->types, type);
}

static inline uint32_t vocabulary_count(const struct vocabulary *vocabulary)
{
    return interner_count(&vocabulary->types);
}

/* A stretch of a text. */
struct tokens {
    const uint32_t *types;
    uint32_t count;
    bool starts_text, ends_text;
};

struct tokeniser {
    const struct alphabet *alphabet;
    struct vocabulary *vocabulary;
    bool by_character; /* each letter is a token */
    /* Decides whether "{…}" is a tag; {S} and {STOP} always are. When NULL, no brace opens one. */
    bool (*is_tag)(struct span token);
    bool exact_spaces; /* each white space character is a token, as it is */
};

/* Tokens with their places. `starts` has one more item, where the last token ends. */
struct token_list {
    id_vector types, starts;
};

void token_list_free(struct token_list *list);

/* Whether the characters on either side of an offset are letters of one word. */
static inline bool tokeniser_joins(const struct tokeniser *tokeniser, struct span text, size_t at)
{
    return !tokeniser->by_character && at > 0 && at < text.size &&
           alphabet_is_letter(tokeniser->alphabet, utf8_first(span_from(text, at))) &&
           alphabet_is_letter(tokeniser->alphabet, utf8_last(span_slice(text, 0, at)));
}

/* The size of the {S}, the {STOP} or the tag accepted by `is_tag` that starts at `at`, or 0. */
size_t token_tag_size(struct span text, size_t at, bool (*is_tag)(struct span token));

/* Appends the type of each token of `text`, which is under 4 GiB, and if `starts` is not NULL the
 * offset at which it starts. A run of spaces, tabs and line ends is one " ". */
void tokenise(const struct tokeniser *tokeniser, struct span text, id_vector *types,
              id_vector *starts);
/* The same, but may stop at any token after `enough` bytes. Returns how many bytes it took. */
size_t tokenise_some(const struct tokeniser *tokeniser, struct span text, size_t enough,
                     id_vector *types, id_vector *starts);
/* Appends the tokens from offset `from` on, but not where the last one ends. */
void tokenise_from(const struct tokeniser *tokeniser, struct span text, size_t from,
                   struct token_list *list);

#endif
