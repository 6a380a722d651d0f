#include "text/cutter.h"

/* A shorter text does not repay the table of kinds. */
enum { TABULATED_SIZE = 128 };

static unsigned kind_of(const struct tokeniser *tokeniser, uint32_t character)
{
    if (character <= ' ' && byte_is_space((char)character) && !tokeniser->exact_spaces) {
        return KIND_SPACE;
    }
    return !tokeniser->by_character && alphabet_is_letter(tokeniser->alphabet, character)
               ? KIND_LETTER
               : KIND_ALONE;
}

void cutter_start(struct cutter *cutter, const struct tokeniser *tokeniser, struct span text,
                  size_t from)
{
    cutter->tokeniser = tokeniser;
    cutter->text = text;
    cutter->last_kind = KIND_ALONE;
    cutter->at = from;
    cutter->count = 0;
    cutter->tabulated = text.size - from >= TABULATED_SIZE;
    cutter->vectors = cutter->tabulated && cutter_has_vectors();
    if (cutter->tabulated) {
        memset(cutter->kinds, KIND_LOOK_CLOSER, sizeof cutter->kinds);
        for (uint32_t byte = 0; byte < CUTTER_ASCII; byte++) {
            cutter->kinds[byte] = (uint8_t)kind_of(tokeniser, byte);
        }
        if (tokeniser->is_tag != NULL) {
            cutter->kinds['{'] = KIND_LOOK_CLOSER;
        }
    }
}

/* With hardly a branch on the text. */
static void cut_characters(struct cutter *cutter, size_t end)
{
    const struct tokeniser *tokeniser = cutter->tokeniser;
    struct span text = cutter->text;
    size_t at = cutter->at;
    size_t count = cutter->count;
    unsigned last_kind = cutter->last_kind;
    bool tabulated = cutter->tabulated;
    while (at < end) {
        cutter->starts[count] = at;
        unsigned kind = tabulated ? cutter->kinds[(unsigned char)text.data[at]] : KIND_LOOK_CLOSER;
        if (kind != KIND_LOOK_CLOSER) {
            at++;
        } else if (text.data[at] != '{' || tokeniser->is_tag == NULL) {
            kind = kind_of(tokeniser, utf8_next(text, &at));
        } else {
            size_t size = token_tag_size(text, at, tokeniser->is_tag);
            kind = KIND_ALONE;
            at += MAX(size, 1);
        }
        count += (kind & last_kind) == 0;
        last_kind = kind;
    }
    cutter->at = at;
    cutter->count = count;
    cutter->last_kind = last_kind;
}

void cutter_cut(struct cutter *cutter)
{
    size_t end = MIN(cutter->at + CUTTER_BLOCK, cutter->text.size);
    while (cutter->vectors && cutter->at < end && cutter->at + CUTTER_STEP <= cutter->text.size) {
        cutter_cut_with_vectors(cutter, end);
        cut_characters(cutter, MIN(cutter->at + 1, end));
    }
    cut_characters(cutter, end);
    if (cutter->at == cutter->text.size) {
        cutter->starts[cutter->count++] = cutter->at;
    }
}
