#include "text/tokens.h"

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
    table_free(&vocabulary->short_tokens);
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

size_t token_tag_size(struct span text, bool (*is_tag)(struct span token))
{
    if (span_starts_with(text, "{S}")) {
        return strlen("{S}");
    }
    struct span tag = span_slice(text, 0, token_braced_size(text));
    return tag.size > 0 && (span_is(tag, "{STOP}") || is_tag(tag)) ? tag.size : 0;
}

/* Tokens are found a block at a time, in two passes that have hardly a branch on the text: one
 * notes where tokens start, and one numbers them. */
enum { BLOCK = 2048 };

/* A character goes on with the token before it if their kinds share a bit. */
enum { KIND_ALONE = 0, KIND_LETTER = 1, KIND_SPACE = 2, KIND_LOOK_CLOSER = 4 };

struct cutter {
    const struct tokeniser *tokeniser;
    struct span text;
    uint8_t kinds[UINT8_MAX + 1];
    unsigned last_kind;
    size_t at;
    size_t count;
    size_t starts[BLOCK + 2];
};

static unsigned kind_of(const struct tokeniser *tokeniser, uint32_t character)
{
    return !tokeniser->by_character && alphabet_is_letter(tokeniser->alphabet, character)
               ? KIND_LETTER
               : KIND_ALONE;
}

static void start_cutter(struct cutter *cutter, const struct tokeniser *tokeniser, struct span text)
{
    cutter->tokeniser = tokeniser;
    cutter->text = text;
    cutter->last_kind = KIND_ALONE;
    cutter->at = cutter->count = 0;
    memset(cutter->kinds, KIND_LOOK_CLOSER, sizeof cutter->kinds);
    for (uint8_t byte = 0; byte < 0x80; byte++) {
        cutter->kinds[byte] =
            (uint8_t)(byte_is_space((char)byte) && !tokeniser->vocabulary->exact_spaces
                          ? KIND_SPACE
                          : kind_of(tokeniser, byte));
    }
    if (tokeniser->is_tag != NULL) {
        cutter->kinds['{'] = KIND_LOOK_CLOSER;
    }
}

static void cut_block(struct cutter *cutter)
{
    const struct tokeniser *tokeniser = cutter->tokeniser;
    struct span text = cutter->text;
    size_t at = cutter->at;
    size_t end = MIN(at + BLOCK, text.size);
    size_t count = cutter->count;
    unsigned last_kind = cutter->last_kind;
    while (at < end) {
        cutter->starts[count] = at;
        unsigned kind = cutter->kinds[(unsigned char)text.data[at]];
        if (__builtin_expect(kind != KIND_LOOK_CLOSER, 1)) {
            at++;
        } else if (text.data[at] != '{') {
            kind = kind_of(tokeniser, utf8_next(text, &at));
        } else {
            size_t size = token_tag_size(span_from(text, at), tokeniser->is_tag);
            kind = KIND_ALONE;
            at += MAX(size, 1);
        }
        count += (kind & last_kind) == 0;
        last_kind = kind;
    }
    if (at == text.size) {
        cutter->starts[count++] = at;
    }
    cutter->at = at;
    cutter->count = count;
    cutter->last_kind = last_kind;
}

static uint32_t type_of(const struct tokeniser *tokeniser, struct span token)
{
    bool run = byte_is_space(token.data[0]) && !tokeniser->vocabulary->exact_spaces;
    return interner_add(&tokeniser->vocabulary->types, run ? SPAN(" ") : token);
}

/* A token of up to eight bytes is its own key. Only the token NUL ends in NUL, so no two share. */
static uint32_t short_type_of(const struct tokeniser *tokeniser, struct span token)
{
    struct vocabulary *vocabulary = tokeniser->vocabulary;
    static const unsigned char masks[2 * sizeof(uint64_t)] = {255, 255, 255, 255,
                                                              255, 255, 255, 255};
    uint64_t key = 0;
    uint64_t mask = 0;
    memcpy(&key, token.data, sizeof key);
    memcpy(&mask, masks + sizeof mask - token.size, sizeof mask);
    struct table_probe probe = table_probe(&vocabulary->short_tokens, key & mask);
    uint32_t type = table_next(&vocabulary->short_tokens, &probe);
    if (type == NONE) {
        type = type_of(tokeniser, token);
        table_insert(&vocabulary->short_tokens, &probe, type);
    }
    return type;
}

/* Numbers the tokens whose end is known, and keeps the start of the last. */
static void number_block(struct cutter *cutter, id_vector *types, id_vector *starts)
{
    const struct tokeniser *tokeniser = cutter->tokeniser;
    size_t count = cutter->count - 1;
    vector_reserve(types, types->count + count);
    uint32_t *out = types->items + types->count;
    for (size_t i = 0; i < count; i++) {
        struct span token = span_slice(cutter->text, cutter->starts[i], cutter->starts[i + 1]);
        bool is_short = token.size <= sizeof(uint64_t) &&
                        cutter->starts[i] + sizeof(uint64_t) <= cutter->text.size;
        out[i] = is_short ? short_type_of(tokeniser, token) : type_of(tokeniser, token);
    }
    types->count += count;
    if (starts != NULL) {
        vector_reserve(starts, starts->count + count);
        out = starts->items + starts->count;
        for (size_t i = 0; i < count; i++) {
            out[i] = (uint32_t)cutter->starts[i];
        }
        starts->count += count;
    }
    cutter->starts[0] = cutter->starts[count];
    cutter->count = 1;
}

size_t tokenise_some(const struct tokeniser *tokeniser, struct span text, size_t enough,
                     id_vector *types, id_vector *starts)
{
    struct cutter cutter;
    start_cutter(&cutter, tokeniser, text);
    size_t done = 0;
    while (done < MIN(enough, text.size)) {
        cut_block(&cutter);
        number_block(&cutter, types, starts);
        done = cutter.starts[0];
    }
    return done;
}

void tokenise(const struct tokeniser *tokeniser, struct span text, id_vector *types,
              id_vector *starts)
{
    tokenise_some(tokeniser, text, text.size, types, starts);
}
