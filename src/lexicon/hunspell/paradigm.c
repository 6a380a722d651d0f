/* Hunspell takes affixes off a word, the prefix first. We put them on, and so the prefix last: its
 * condition is about the word that already has its suffixes. */
#include "lexicon/hunspell/paradigm.h"

#include "base/utf8.h"

/* A stem and the suffixes that it has taken so far. */
struct suffixed {
    const struct stem *stem;
    const struct affix *inner, *outer;
    struct span text;
};

struct expansion {
    struct paradigm *paradigm;
    const struct affix_file *affixes;
};

/* Takes one item off a condition: a character, ".", "[abc]" or "[^abc]". */
static bool take_item(struct span *condition, uint32_t character)
{
    size_t at = 0;
    uint32_t first = utf8_next(*condition, &at);
    bool fits = first == '.' || first == character;
    if (first == '[') {
        bool negated = at < condition->size && condition->data[at] == '^';
        fits = false;
        for (at += negated; at < condition->size && condition->data[at] != ']';) {
            fits |= utf8_next(*condition, &at) == character;
        }
        at = MIN(at + 1, condition->size);
        fits ^= negated;
    }
    *condition = span_from(*condition, at);
    return fits;
}

static bool starts_as(struct span text, struct span condition)
{
    for (size_t at = 0; condition.size > 0;) {
        if (at == text.size || !take_item(&condition, utf8_next(text, &at))) {
            return false;
        }
    }
    return true;
}

static bool ends_as(struct span text, struct span condition)
{
    size_t start = text.size;
    for (struct span rest = condition; rest.size > 0; take_item(&rest, 0)) {
        if (start == 0) {
            return false;
        }
        start = utf8_back(text, start);
    }
    return starts_as(span_from(text, start), condition);
}

static struct span join(struct expansion *expansion, struct span first, struct span second)
{
    char *joined = arena_take(&expansion->paradigm->arena, first.size + second.size);
    memcpy(joined, first.data, first.size);
    memcpy(joined + first.size, second.data, second.size);
    return (struct span){joined, first.size + second.size};
}

static bool can_strip(const struct expansion *expansion, const struct affix *affix,
                      struct span text)
{
    return affix->strip.size + !expansion->affixes->full_strip <= text.size;
}

static bool add_suffix(struct expansion *expansion, const struct affix *suffix, struct span *text)
{
    size_t kept = text->size - suffix->strip.size;
    if (!can_strip(expansion, suffix, *text) ||
        !span_equals(span_from(*text, kept), suffix->strip) || !ends_as(*text, suffix->condition)) {
        return false;
    }
    *text = join(expansion, span_slice(*text, 0, kept), suffix->text);
    return true;
}

static bool add_prefix(struct expansion *expansion, const struct affix *prefix, struct span *text)
{
    if (!can_strip(expansion, prefix, *text) ||
        !span_equals(span_slice(*text, 0, prefix->strip.size), prefix->strip) ||
        !starts_as(*text, prefix->condition)) {
        return false;
    }
    *text = join(expansion, prefix->text, span_from(*text, prefix->strip.size));
    return true;
}

static unsigned marks_of(const struct affix *affix)
{
    return affix != NULL ? affix->description.marks : 0;
}

static uint32_t fields_of(const struct affix *affix)
{
    return affix != NULL ? affix->description.fields : NONE;
}

static bool is_word(const struct suffixed *word, const struct affix *prefix)
{
    unsigned suffix_marks = marks_of(word->inner) | marks_of(word->outer);
    if (((word->stem->description.marks | suffix_marks | marks_of(prefix)) &
         MARK_ONLY_IN_COMPOUND) != 0 ||
        ((suffix_marks ^ marks_of(prefix)) & MARK_CIRCUMFIX) != 0) {
        return false;
    }
    if (prefix == NULL && word->inner == NULL) {
        return (word->stem->description.marks & MARK_NEEDS_AFFIX) == 0;
    }
    return word->outer != NULL || (prefix != NULL && (marks_of(prefix) & MARK_NEEDS_AFFIX) == 0) ||
           (word->inner != NULL && (marks_of(word->inner) & MARK_NEEDS_AFFIX) == 0);
}

static bool crosses(const struct suffixed *word, const struct affix *prefix)
{
    return word->inner == NULL || (prefix->crosses && word->inner->crosses &&
                                   (word->outer == NULL || word->outer->crosses));
}

static void add_word(struct expansion *expansion, const struct suffixed *word,
                     const struct affix *prefix)
{
    struct paradigm_word made = {word->text,
                                 word->stem->lemma,
                                 {word->stem->description.fields, fields_of(prefix),
                                  fields_of(word->inner), fields_of(word->outer)}};
    if (!is_word(word, prefix) ||
        (prefix != NULL &&
         (!crosses(word, prefix) || !add_prefix(expansion, prefix, &made.form)))) {
        return;
    }
    if (prefix != NULL && interner_text(&expansion->affixes->fields, fields_of(prefix)).size == 0) {
        add_prefix(expansion, prefix, &made.lemma);
    }
    if (made.form.size > 0) {
        vector_push(&expansion->paradigm->words, made);
    }
}

static void add_prefixed(struct expansion *expansion, const struct suffixed *word,
                         struct id_list flags)
{
    for (size_t i = 0; i < flags.count; i++) {
        const affix_vector *prefixes = &expansion->affixes->classes.items[flags.items[i]].prefixes;
        for (size_t rank = 0; rank < prefixes->count; rank++) {
            add_word(expansion, word, &prefixes->items[rank]);
        }
    }
}

/* With a `prefix`, the word takes that one alone. Otherwise it takes none, and then each that one
 * of its parts allows. */
static void add_words(struct expansion *expansion, const struct suffixed *word,
                      const struct affix *prefix)
{
    add_word(expansion, word, prefix);
    if (prefix != NULL) {
        return;
    }
    add_prefixed(expansion, word, word->stem->description.flags);
    if (word->inner != NULL) {
        add_prefixed(expansion, word, word->inner->description.flags);
    }
    if (word->outer != NULL) {
        add_prefixed(expansion, word, word->outer->description.flags);
    }
}

// NOLINTNEXTLINE(misc-no-recursion): two levels, for two suffixes
static void add_suffixed(struct expansion *expansion, const struct suffixed *word,
                         struct id_list flags, const struct affix *prefix)
{
    for (size_t i = 0; i < flags.count; i++) {
        const affix_vector *suffixes = &expansion->affixes->classes.items[flags.items[i]].suffixes;
        for (size_t rank = 0; rank < suffixes->count; rank++) {
            const struct affix *suffix = &suffixes->items[rank];
            struct suffixed longer = *word;
            if (!add_suffix(expansion, suffix, &longer.text)) {
                continue;
            }
            *(word->inner == NULL ? &longer.inner : &longer.outer) = suffix;
            add_words(expansion, &longer, prefix);
            if (word->inner == NULL) {
                add_suffixed(expansion, &longer, suffix->description.flags, prefix);
            }
        }
    }
}

void paradigm_expand(struct paradigm *paradigm, const struct affix_file *affixes,
                     const struct stem *stem)
{
    paradigm->words.count = 0;
    arena_reset(&paradigm->arena);
    struct expansion expansion = {paradigm, affixes};
    struct suffixed bare = {.stem = stem, .text = stem->text};
    struct id_list flags = stem->description.flags;
    add_words(&expansion, &bare, NULL);
    add_suffixed(&expansion, &bare, flags, NULL);
    /* A prefix may bring suffixes of its own. */
    for (size_t i = 0; i < flags.count; i++) {
        const affix_vector *prefixes = &affixes->classes.items[flags.items[i]].prefixes;
        for (size_t rank = 0; rank < prefixes->count; rank++) {
            const struct affix *prefix = &prefixes->items[rank];
            add_suffixed(&expansion, &bare, prefix->description.flags, prefix);
        }
    }
}

void paradigm_free(struct paradigm *paradigm)
{
    vector_free(&paradigm->words);
    arena_free(&paradigm->arena);
}
