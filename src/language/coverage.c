#include "language/coverage.h"

enum { FEWEST_WORDS = 3, ENOUGH_WORDS = 1000 };

void coverage_add(struct coverage *coverage, struct view *view, const struct language *language)
{
    struct tokens tokens = view_tokens(view);
    coverage->judged |= language->lexicon.by_character; /* a letter need not be a word */
    coverage->judged |= language->options.annotations;
    for (uint32_t i = 0; i < tokens.count && !coverage->judged; i++) {
        const struct phrase *word = glossary_phrase(view_glossary(view), tokens.types[i]);
        if ((word->shape & SHAPE_WORD) != 0 && table_get(&coverage->seen, word->hash) == NONE) {
            table_put(&coverage->seen, word->hash, 0);
            coverage->unknown += (word->shape & SHAPE_UNKNOWN) != 0;
        }
        if (coverage->seen.count == ENOUGH_WORDS) {
            coverage_judge(coverage, language);
        }
    }
}

void coverage_judge(struct coverage *coverage, const struct language *language)
{
    size_t words = coverage->seen.count;
    if (!coverage->judged && words >= FEWEST_WORDS && coverage->unknown * 2 > words) {
        warnings_add(&language->decoding.warnings,
                     "the grammar has lexical masks, but %zu of the first %zu distinct words are "
                     "unknown to the dictionaries of %s; give fuller ones with --lang or --dict",
                     coverage->unknown, words, language->folder);
    }
    coverage->judged = true;
}

void coverage_free(struct coverage *coverage)
{
    table_free(&coverage->seen);
}
