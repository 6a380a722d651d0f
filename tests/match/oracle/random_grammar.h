/* Seeded grammars and texts, over so few words that paths meet and compete all the time.
 *
 * A grammar is built from nested pieces, so every mark is closed and every loop reads. The state
 * after a context's first is the one that has its "$]". */
#ifndef LACIS_TESTS_MATCH_ORACLE_RANDOM_GRAMMAR_H
#define LACIS_TESTS_MATCH_ORACLE_RANDOM_GRAMMAR_H

#include "grammar/grammar.h"
#include "harness.h"

enum feature {
    WITH_DICTIONARY = 1 << 0, /* masks, metas and filters */
    WITH_SPACING = 1 << 1,    /* #, " ", {^} and {$} */
    WITH_VARIABLES = 1 << 2,
    WITH_WEIGHTS = 1 << 3,
    WITH_CONTEXTS = 1 << 4,
    WITH_LEFT_CONTEXTS = 1 << 5,
    WITH_MORPHOLOGY = 1 << 6,
    WITH_LEFT_RECURSION = 1 << 7, /* and texts of a few words */
    WITH_GAPS = 1 << 8,           /* and long texts, in which the gaps end on rare words */
    WITH_LISTS = 1 << 9,          /* states with dozens of calls or of words */
    WITH_REWRITING = 1 << 10,     /* only the variables that a preprocessing graph may have */
};

/* How many grammars a test should try: LACIS_SEEDS asks for a longer run. */
uint64_t random_grammar_count(uint64_t usual);
struct grammar *random_grammar(uint64_t *seed, unsigned features);
/* These last until the test ends. */
const char *random_grammar_text(uint64_t *seed, unsigned features);
/* As support/locating.h reads it, so that a failure can become a row of a table. */
const char *random_grammar_notation(const struct grammar *grammar);

#endif
