/* What each label reads: literals, metas, masks and filters. */
#include "interpreter.h"

#include <ctype.h>

/* As morphological mode finds them: capitals first, then the shorter forms, then as in the .inf. */
const struct word interpreter_words[] = {
    {"Bb", "Bb", "P"},         {"a", "a", "D:s"},       {"b", "ba", "V:t"},
    {"b", "b", "N:s"},         {"ab", "ab", "N+H:s"},   {"ba", "ba", "V:w"},
    {"abb", "ab", "N+H:p"},    {"a b", "a b", "N+C:s"}, {"b-a", "ab", "V+C:p"},
    {"a b a", "a b", "N+C:p"}, {NULL, NULL, NULL},
};

bool reading_inside_word(const char *text, size_t at)
{
    return at > 0 && isalpha(text[at - 1]) && isalpha(text[at]);
}

size_t reading_token_end(const char *text, size_t at)
{
    do {
        at++;
    } while (reading_inside_word(text, at));
    return at;
}

/* A small letter stands for its capital too. */
static bool starts_with(const char *text, struct span listed, bool exact)
{
    for (size_t i = 0; i < listed.size; i++) {
        if (text[i] != listed.data[i] && (exact || text[i] != toupper(listed.data[i]))) {
            return false;
        }
    }
    return true;
}

/* A filter is <<^x>> or <<x$>>. */
static bool passes_filter(const char *text, size_t at, size_t end, const struct label *label)
{
    struct span filter = label_filter(label);
    if (filter.size == 0) {
        return true;
    }
    return filter.data[2] == '^' ? tolower(text[at]) == filter.data[3]
                                 : tolower(text[end - 1]) == filter.data[2];
}

static bool passes_codes(struct span mask, const char *codes)
{
    bool inflected = false;
    for (size_t i = 0; i < mask.size; i++) {
        bool has = strchr(codes, mask.data[i]) != NULL;
        if (isupper(mask.data[i]) && has == (i > 0 && mask.data[i - 1] == '~')) {
            return false;
        }
        inflected |= islower(mask.data[i]) && has;
    }
    return inflected || span_find_byte(mask, ':') == mask.size;
}

/* Leaves any "!" aside. Between tokens, a compound passes <lemma.codes> by its lemma alone. */
static bool passes_mask(const struct label *label, const struct word *word, bool is_run)
{
    if (label->kind != LABEL_MASK) {
        return true;
    }
    struct span codes = label_name(label);
    if (isupper(codes.data[0])) {
        return passes_codes(codes, word->codes);
    }
    return span_is(span_take_field(&codes, '.'), word->lemma) &&
           (is_run || passes_codes(codes, word->codes));
}

static bool is_listed(const char *text, size_t at, size_t end, const struct label *label,
                      bool is_run)
{
    for (const struct word *word = interpreter_words; word->form != NULL; word++) {
        if (strlen(word->form) == end - at && starts_with(text + at, span_of(word->form), false) &&
            passes_mask(label, word, is_run)) {
            return true;
        }
    }
    return false;
}

static bool all_are(int (*is)(int), const char *text, size_t at, size_t end)
{
    while (at < end && is(text[at])) {
        at++;
    }
    return at == end;
}

static bool passes(const char *text, size_t at, size_t end, const struct label *label)
{
    bool word = isalpha(text[at]) != 0;
    switch (label->kind) {
    case LABEL_TOKEN:
        return label_input(label).size == end - at &&
               starts_with(text + at, label_input(label), label_respects_case(label));
    case LABEL_ANY:
        return true;
    case LABEL_WORD:
        return word != label->negated;
    case LABEL_LOWER:
        return word && all_are(islower, text, at, end) != label->negated;
    case LABEL_UPPER:
        return word && all_are(isupper, text, at, end) != label->negated;
    case LABEL_FIRST:
        return word && all_are(isupper, text, at, at + 1) != label->negated;
    case LABEL_MASK:
    case LABEL_DIC:
    case LABEL_SIMPLE_DIC:
        return word && is_listed(text, at, end, label, false) != label->negated;
    default:
        return false;
    }
}

size_t reading_token(const char *text, size_t at, const struct label *label)
{
    if (text[at] == '\0') {
        return NOWHERE;
    }
    size_t end = reading_token_end(text, at);
    return passes(text, at, end, label) && passes_filter(text, at, end, label) ? end : NOWHERE;
}

/* Only the longest counts. */
size_t reading_run(const char *text, size_t at, const struct label *label)
{
    if (label->kind == LABEL_NUMBER) {
        return isdigit(text[at]) ? at + strspn(text + at, "0123456789") : NOWHERE;
    }
    size_t longest = NOWHERE;
    for (const struct word *word = interpreter_words; word->form != NULL; word++) {
        size_t end = at + strlen(word->form);
        if (starts_with(text + at, span_of(word->form), false) && !reading_inside_word(text, end) &&
            end > reading_token_end(text, at) && passes_mask(label, word, true) &&
            passes_filter(text, at, end, label)) {
            longest = end;
        }
    }
    return longest;
}

static size_t read_words(const char *text, size_t at, const struct label *label,
                         struct stretch *stretches)
{
    size_t count = 0;
    for (const struct word *word = interpreter_words; word->form != NULL; word++) {
        size_t end = at + strlen(word->form);
        if (starts_with(text + at, span_of(word->form), false) && passes_mask(label, word, false) &&
            passes_filter(text, at, end, label)) {
            stretches[count++] = (struct stretch){end, word};
        }
    }
    return count;
}

size_t reading_letters(const char *text, size_t at, const struct label *label,
                       struct stretch stretches[MOST_STRETCHES])
{
    if (text[at] == '\0') {
        return 0;
    }
    if (label->kind == LABEL_MASK || label->kind == LABEL_DIC) {
        return read_words(text, at, label, stretches);
    }
    size_t end = at + (label->kind == LABEL_TOKEN ? label_input(label).size : 1);
    stretches[0] = (struct stretch){end, NULL};
    bool by_default = label->negated && !isalpha(text[at]); /* here <!MAJ> takes more than words */
    return end <= reading_token_end(text, at) && (by_default || passes(text, at, end, label)) &&
           passes_filter(text, at, end, label);
}
