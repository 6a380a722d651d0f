/* Seeded texts, graphs and cascades for the language of fixture.h. They share so few words that
 * matches are frequent, long and entangled. What these return lasts until the test ends. */
#ifndef LACIS_TESTS_SUPPORT_RANDOM_CORPUS_H
#define LACIS_TESTS_SUPPORT_RANDOM_CORPUS_H

#include "harness.h"

size_t random_corpus_pick(uint64_t *seed, size_t count);
/* The XML has inline elements, references and notes. */
const char *random_corpus_text(uint64_t *seed, bool xml, size_t words);
/* Replaces the sentence and the replace graph of the folder "lang". */
void random_corpus_preprocessing(uint64_t *seed);
/* Write g.grf and g.csc. */
void random_corpus_grammar(uint64_t *seed);
void random_corpus_cascade(uint64_t *seed);
/* Asserts that two long results are equal, and shows the first line that differs. */
void random_corpus_compare(const char *found, const char *expected);

#endif
