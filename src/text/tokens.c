#include "text/tokens.h"

#include "base/lanes.h"
#include "text/cutter.h"

uint32_t vocabulary_add(struct vocabulary *vocabulary, struct span token)
{
    return interner_add(&vocabulary->types, token);
}

void vocabulary_adopt(struct vocabulary *vocabulary, struct span token)
{
    vector_push(&vocabulary->types.strings, token);
}

void vocabulary_free(struct vocabulary *vocabulary)
{
    interner_free(&vocabulary->types);
    free(vocabulary->recent);
    vocabulary->recent = NULL;
}

void token_list_free(struct token_list *list)
{
    vector_free(&list->types);
    vector_free(&list->starts);
}

/* In a run of "\{", each brace would be read on to the end of the line in search of a tag. */
static struct span cut_at_many_braces(struct span text)
{
    enum { MOST_INNER_BRACES = 64 };
    size_t at = 0;
    for (size_t braces = 0; at < text.size && braces <= MOST_INNER_BRACES + 1; at++) {
        braces += text.data[at] == '{';
    }
    return span_slice(text, 0, at);
}

/* The size of the "{…}" that starts `text` and holds no bare brace or line end, or 0. */
static size_t token_braced_size(struct span text)
{
    if (!span_starts_with(text, "{")) {
        return 0;
    }
    size_t end = 1 + span_find_unescaped(span_from(text, 1), "{}\r\n");
    return end < text.size && text.data[end] == '}' ? end + 1 : 0;
}

size_t token_tag_size(struct span text, size_t at, bool (*is_tag)(struct span token))
{
    struct span rest = span_from(text, at);
    if (span_starts_with(rest, "{S}")) {
        return strlen("{S}");
    }
    if (at > 0 && text.data[at - 1] == '\\') {
        rest = cut_at_many_braces(rest);
    }
    struct span tag = span_slice(rest, 0, token_braced_size(rest));
    return tag.size > 0 && (span_is(tag, "{STOP}") || is_tag(tag)) ? tag.size : 0;
}

/* A short token is its own key, padded with NUL. Only the token NUL ends in NUL, so no two share.
 */
struct recent_token {
    uint64_t head;
    uint32_t tail, type;
};

enum { RECENT_BITS = 16, MISSED_AT_ONCE = 64, KEY_SIZE = sizeof(uint64_t) + sizeof(uint32_t) };

static inline struct recent_token key_of(const char *bytes, size_t size)
{
    static const unsigned char masks[2 * KEY_SIZE] = {255, 255, 255, 255, 255, 255,
                                                      255, 255, 255, 255, 255, 255};
    struct recent_token key;
    struct recent_token mask;
    memcpy(&key.head, bytes, sizeof key.head);
    memcpy(&key.tail, bytes + sizeof key.head, sizeof key.tail);
    memcpy(&mask.head, masks + KEY_SIZE - size, sizeof mask.head);
    memcpy(&mask.tail, masks + KEY_SIZE - size + sizeof mask.head, sizeof mask.tail);
    return (struct recent_token){key.head & mask.head, key.tail & mask.tail, NONE};
}

static inline size_t slot_of(struct recent_token key)
{
    return (size_t)((key.head + key.tail) * HASH_MULTIPLIER >> (64 - RECENT_BITS));
}

/* Where the text ends too soon for a key to be read in place. */
static struct recent_token padded_key_of(struct span token)
{
    char padded[KEY_SIZE] = {0};
    for (size_t i = 0; i < MIN(token.size, KEY_SIZE); i++) {
        padded[i] = token.data[i];
    }
    return key_of(padded, MIN(token.size, KEY_SIZE));
}

static inline struct span token_at(const struct cutter *cutter, size_t token)
{
    return span_slice(cutter->text, cutter->starts[token], cutter->starts[token + 1]);
}

/* The type of white space other than " " depends on the tokeniser, so the cache does not keep it.
 */
static bool is_odd_space(struct span token)
{
    return byte_is_space(token.data[0]) && !span_is(token, " ");
}

static void number_missed(const struct cutter *cutter, const uint16_t *missed, size_t count,
                          uint32_t *types)
{
    struct vocabulary *vocabulary = cutter->tokeniser->vocabulary;
    struct span texts[MISSED_AT_ONCE];
    uint32_t found[MISSED_AT_ONCE];
    for (size_t i = 0; i < count; i++) {
        struct span token = token_at(cutter, missed[i]);
        texts[i] = is_odd_space(token) && !cutter->tokeniser->exact_spaces ? SPAN(" ") : token;
    }
    interner_add_all(&vocabulary->types, texts, count, found);
    for (size_t i = 0; i < count; i++) {
        types[missed[i]] = found[i];
        if (texts[i].size <= KEY_SIZE && !is_odd_space(texts[i])) {
            struct recent_token key = padded_key_of(texts[i]);
            vocabulary->recent[slot_of(key)] = (struct recent_token){key.head, key.tail, found[i]};
        }
    }
}

/* Neither a branch nor the place of a store waits for the cache, so the processor reads many of its
 * slots at once. */
static void number_tokens(const struct cutter *cutter, size_t count, uint32_t *types)
{
    const struct recent_token *recent = cutter->tokeniser->vocabulary->recent;
    size_t readable = cutter->text.size - MIN(cutter->text.size, KEY_SIZE);
    uint16_t missed[COUNT_OF(cutter->starts)];
    bool misses[COUNT_OF(cutter->starts) + LANE_COUNT];
    for (size_t i = 0; i < count; i++) {
        size_t start = cutter->starts[i];
        size_t size = cutter->starts[i + 1] - start;
        struct recent_token key = __builtin_expect(start < readable, 1)
                                      ? key_of(cutter->text.data + start, MIN(size, KEY_SIZE))
                                      : padded_key_of(token_at(cutter, i));
        const struct recent_token *slot = &recent[slot_of(key)];
        types[i] = slot->type;
        misses[i] = ((slot->head ^ key.head) | (slot->tail ^ key.tail) | (size > KEY_SIZE)) != 0;
    }
    size_t miss_count = lanes_list(misses, count, missed);
    for (size_t done = 0; done < miss_count; done += MISSED_AT_ONCE) {
        number_missed(cutter, missed + done, MIN(miss_count - done, MISSED_AT_ONCE), types);
    }
}

/* Numbers the tokens whose end is known, and keeps the start of the last. */
static void number_block(struct cutter *cutter, id_vector *types, id_vector *starts)
{
    size_t count = cutter->count - 1;
    vector_reserve(types, types->count + count);
    number_tokens(cutter, count, types->items + types->count);
    types->count += count;
    if (starts != NULL) {
        vector_reserve(starts, starts->count + count);
        uint32_t *out = starts->items + starts->count;
        for (size_t i = 0; i < count; i++) {
            out[i] = (uint32_t)cutter->starts[i];
        }
        starts->count += count;
    }
    cutter->starts[0] = cutter->starts[count];
    cutter->count = 1;
}

static size_t tokenise_part(const struct tokeniser *tokeniser, struct span text, size_t from,
                            size_t enough, id_vector *types, id_vector *starts)
{
    struct vocabulary *vocabulary = tokeniser->vocabulary;
    if (vocabulary->recent == NULL) {
        vocabulary->recent = memory_zeroed((size_t)1 << RECENT_BITS, sizeof *vocabulary->recent);
        vocabulary->recent[0].tail = 1; /* or it would pass for the token NUL */
    }
    struct cutter cutter;
    cutter_start(&cutter, tokeniser, text, from);
    size_t done = from;
    while (done < MIN(enough, text.size)) {
        cutter_cut(&cutter);
        number_block(&cutter, types, starts);
        done = cutter.starts[0];
    }
    return done;
}

size_t tokenise_some(const struct tokeniser *tokeniser, struct span text, size_t enough,
                     id_vector *types, id_vector *starts)
{
    return tokenise_part(tokeniser, text, 0, enough, types, starts);
}

void tokenise(const struct tokeniser *tokeniser, struct span text, id_vector *types,
              id_vector *starts)
{
    tokenise_part(tokeniser, text, 0, text.size, types, starts);
}

void tokenise_from(const struct tokeniser *tokeniser, struct span text, size_t from,
                   struct token_list *list)
{
    tokenise_part(tokeniser, text, from, text.size, &list->types, &list->starts);
}
