#include "index/store/keys.h"

#include "io/fingerprint.h"

/* These numbers are stored. */
enum { KEY_OPEN, KEY_FORM, KEY_LEMMA, KEY_TRAIT, KEY_UPPER, KEY_FIRST, KEY_DIGITS, KEY_UNKNOWN };

static const struct {
    uint32_t key, shape;
    enum label_kind label;
    bool negated;
} shape_keys[] = {
    {KEY_UPPER, SHAPE_UPPER, LABEL_UPPER, false},
    {KEY_FIRST, SHAPE_FIRST, LABEL_FIRST, false},
    {KEY_DIGITS, SHAPE_DIGITS, LABEL_NUMBER, false},
    {KEY_UNKNOWN, SHAPE_UNKNOWN, LABEL_DIC, true},
};

static uint32_t key_of(uint32_t kind, struct span text)
{
    uint64_t digest = kind;
    digest_add(&digest, text);
    return (uint32_t)(digest >> 32);
}

static uint32_t key_of_form(const struct alphabet *alphabet, struct span form)
{
    uint64_t digest = KEY_FORM;
    for (size_t at = 0; at < form.size;) {
        digest_add_number(&digest, alphabet_letter(alphabet, utf8_next(form, &at)).folded);
    }
    return (uint32_t)(digest >> 32);
}

uint32_t keys_open(void)
{
    return key_of(KEY_OPEN, SPAN(""));
}

static void add_traits(struct span codes, id_vector *keys)
{
    struct buffer plain = {0};
    struct span traits = codes_traits(codes);
    for (struct span trait; codes_next(&traits, "+", &trait);) {
        if (span_find_byte(trait, '\\') < trait.size) {
            plain.size = 0;
            buffer_add_unescaped(&plain, trait);
            trait = buffer_span(&plain);
        }
        vector_push(keys, key_of(KEY_TRAIT, trait));
    }
    buffer_free(&plain);
}

void keys_of_phrase(const struct glossary *glossary, const struct phrase *phrase, struct span text,
                    id_vector *keys)
{
    keys->count = 0;
    for (uint32_t i = 0; i < phrase->entry_count; i++) {
        const struct entry *entry = glossary_entry(glossary, phrase, i);
        vector_push(keys, key_of(KEY_LEMMA, entry->lemma));
        add_traits(entry->codes, keys);
    }
    if (text.size > 0) {
        vector_push(keys, key_of_form(glossary->lexicon->alphabet, text));
        if ((phrase->shape & SHAPE_TAG) != 0) {
            vector_push(keys, key_of_form(glossary->lexicon->alphabet, phrase->form));
        }
        for (size_t i = 0; i < COUNT_OF(shape_keys); i++) {
            if ((phrase->shape & shape_keys[i].shape) != 0) {
                vector_push(keys, key_of(shape_keys[i].key, SPAN("")));
            }
        }
    }
    id_vector_make_set(keys);
}

/* A compound is asked for its lemma alone. */
static enum keys_wanted keys_of_mask(const struct mask *mask, id_vector *keys)
{
    if (mask->lemma.size > 0) {
        vector_push(keys, key_of(KEY_LEMMA, mask->lemma));
        if (mask->bare) {
            vector_push(keys, key_of(KEY_TRAIT, mask->lemma));
        }
        return KEYS_ANY;
    }
    for (uint32_t i = 0; i < mask->code_count; i++) {
        if (mask->codes[i].role == MASK_REQUIRED) {
            vector_push(keys, key_of(KEY_TRAIT, mask->codes[i].text));
        }
    }
    return keys->count > 0 ? KEYS_ALL : KEYS_UNKNOWN;
}

enum keys_wanted keys_of_test(const struct program *program, const struct test *test,
                              id_vector *keys)
{
    keys->count = 0;
    if (test->kind == TEST_NEVER) {
        return KEYS_ANY;
    }
    if (test->kind == TEST_TOKEN) {
        vector_push(keys, key_of_form(program->lexicon->alphabet, label_input(test->label)));
        return KEYS_ANY;
    }
    if (test->kind == TEST_MASK && !test->negated) {
        return keys_of_mask(test->mask, keys);
    }
    for (size_t i = 0; test->kind == TEST_META && i < COUNT_OF(shape_keys); i++) {
        if (test->label->kind == shape_keys[i].label &&
            test->label->negated == shape_keys[i].negated) {
            vector_push(keys, key_of(shape_keys[i].key, SPAN("")));
            return KEYS_ANY;
        }
    }
    return KEYS_UNKNOWN;
}
