#include "match/recognise/plain_runs.h"

/* Takes `token` off the start of what is left of a label. */
static bool take_token(const struct alphabet *alphabet, const struct test *test, struct span token,
                       struct span *rest)
{
    size_t taken = 0;
    for (size_t at = 0; at < token.size;) {
        if (taken == rest->size) {
            return false;
        }
        uint32_t listed = utf8_next(*rest, &taken);
        uint32_t seen = utf8_next(token, &at);
        if (label_respects_case(test->label) ? listed != seen
                                             : !alphabet_accepts(alphabet, listed, seen)) {
            return false;
        }
    }
    *rest = span_from(*rest, taken);
    return true;
}

bool plain_run_may_start(const struct program *program, const struct test *test,
                         const struct phrase *token)
{
    struct span rest = label_input(test->label);
    switch (test->kind) {
    case TEST_PUNCTUATION:
        return span_is(token->form, ".");
    case TEST_CHARACTERS:
        return take_token(program->lexicon->alphabet, test, token->form, &rest);
    case TEST_LETTERS:
        return (token->shape & SHAPE_WORD) != 0;
    default:
        return false;
    }
}

static struct plain_run read_full_stops(const struct tokens *tokens, uint32_t at)
{
    const uint32_t *types = tokens->types + at;
    bool room = tokens->count - at >= 3;
    bool ellipsis = room && types[1] == types[0] && types[2] == types[0];
    return (struct plain_run){at + (ellipsis ? 3 : 1), room || tokens->ends_text};
}

static struct plain_run read_characters(const struct test *test, const struct glossary *glossary,
                                        const struct tokens *tokens, uint32_t at)
{
    for (struct span rest = label_input(test->label); rest.size > 0; at++) {
        if (at == tokens->count) {
            return (struct plain_run){NONE, tokens->ends_text};
        }
        struct span token = vocabulary_text(glossary->vocabulary, tokens->types[at]);
        if (!take_token(glossary->lexicon->alphabet, test, token, &rest)) {
            return (struct plain_run){NONE, true};
        }
    }
    return (struct plain_run){at, true};
}

/* As in Unitex, <FIRST> asks for no capital here. */
static struct plain_run read_letters(const struct test *test, struct glossary *glossary,
                                     const struct tokens *tokens, uint32_t at)
{
    enum label_kind kind = test->label->kind;
    uint32_t wanted = kind == LABEL_LOWER ? SHAPE_LOWER : kind == LABEL_UPPER ? SHAPE_UPPER : 0;
    for (; at < tokens->count; at++) {
        uint32_t shape = glossary_phrase(glossary, tokens->types[at])->shape;
        if ((shape & SHAPE_WORD) == 0) {
            return (struct plain_run){at, true};
        }
        if ((shape & wanted) != wanted) {
            return (struct plain_run){NONE, true};
        }
    }
    return (struct plain_run){at, tokens->ends_text};
}

struct plain_run plain_run_read(const struct test *test, struct glossary *glossary,
                                const struct tokens *tokens, uint32_t at)
{
    switch (test->kind) {
    case TEST_PUNCTUATION:
        return read_full_stops(tokens, at);
    case TEST_CHARACTERS:
        return read_characters(test, glossary, tokens, at);
    default:
        return read_letters(test, glossary, tokens, at);
    }
}
