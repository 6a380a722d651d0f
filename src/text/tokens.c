#include "text/tokens.h"

uint32_t vocabulary_add(struct vocabulary *vocabulary, struct span token)
{
    if (token.size != 1 || (unsigned char)token.data[0] >= COUNT_OF(vocabulary->by_byte)) {
        return interner_add(&vocabulary->types, token);
    }
    uint32_t *known = &vocabulary->by_byte[(unsigned char)token.data[0]];
    if (*known == 0) {
        *known = interner_add(&vocabulary->types, token) + 1;
    }
    return *known - 1;
}

void vocabulary_adopt(struct vocabulary *vocabulary, struct span token)
{
    vector_push(&vocabulary->types.strings, token);
}

void vocabulary_free(struct vocabulary *vocabulary)
{
    interner_free(&vocabulary->types);
    *vocabulary = (struct vocabulary){0};
}

size_t token_braced_size(struct span text)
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

static bool is_space(char byte)
{
    return byte == ' ' || byte == '\n' || byte == '\r' || byte == '\t';
}

static size_t token_size(const struct tokeniser *tokeniser, struct span text)
{
    size_t size = 0;
    if (text.data[0] == '{' && tokeniser->is_tag != NULL) {
        struct span tag = span_slice(text, 0, token_braced_size(text));
        if (span_is(tag, "{S}") || span_is(tag, "{STOP}") ||
            (tag.size > 0 && tokeniser->is_tag(tag))) {
            return tag.size;
        }
    } else if (!tokeniser->by_character) {
        size = alphabet_word_size(tokeniser->alphabet, text);
    }
    if (size == 0) {
        utf8_next(text, &size);
    }
    return size;
}

void tokenise(const struct tokeniser *tokeniser, struct span text, id_vector *types,
              id_vector *starts)
{
    for (size_t at = 0; at < text.size;) {
        if (starts != NULL) {
            vector_push(starts, (uint32_t)at);
        }
        struct span token = SPAN(" ");
        if (is_space(text.data[at])) {
            while (at < text.size && is_space(text.data[at])) {
                at++;
            }
        } else {
            token = span_slice(text, at, at + token_size(tokeniser, span_from(text, at)));
            at += token.size;
        }
        vector_push(types, vocabulary_add(tokeniser->vocabulary, token));
    }
}
