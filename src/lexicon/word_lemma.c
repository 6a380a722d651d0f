#include "lexicon/word_lemma.h"

uint32_t word_lemma_phrase(struct glossary *glossary, const struct tokens *tokens, uint32_t token)
{
    uint32_t type = tokens->types[token];
    if (token + 1 < tokens->count &&
        (glossary_phrase(glossary, type)->shape & SHAPE_GOES_ON) != 0 &&
        span_is(vocabulary_text(glossary->vocabulary, tokens->types[token + 1]), "'")) {
        uint32_t elided = glossary_extend(glossary, type, tokens->types[token + 1]);
        if (elided != NONE && glossary_phrase(glossary, elided)->entry_count > 0) {
            return elided;
        }
    }
    return type;
}

void word_lemma_add(struct glossary *glossary, uint32_t phrase, const bool *chosen,
                    struct buffer *out)
{
    const struct phrase *word = glossary_phrase(glossary, phrase);
    const struct span *last = NULL;
    for (;;) {
        const struct span *next = NULL;
        for (uint32_t rank = 0; rank < word->entry_count; rank++) {
            const struct span *lemma = &glossary_entry(glossary, word, rank)->lemma;
            if ((chosen == NULL || chosen[rank]) &&
                (last == NULL || span_compare(*lemma, *last) > 0) &&
                (next == NULL || span_compare(*lemma, *next) < 0)) {
                next = lemma;
            }
        }
        if (next == NULL) {
            break;
        }
        buffer_add_string(out, last != NULL ? "|" : "");
        buffer_add(out, *next);
        last = next;
    }
    if (last == NULL) {
        buffer_add(out, word->form);
    }
}
