/* Step 1: classify. A *class* is a set of tests. Each distinct token is given the class of the
 * tests that it passes, once, on first sight; after that the matcher never looks at its letters.
 *
 * A *run* is several tokens that pass tests as one: a compound, or the digits of a number. */
#ifndef LACIS_MATCH_RECOGNISE_CLASSIFIER_H
#define LACIS_MATCH_RECOGNISE_CLASSIFIER_H

#include "match/program/program.h"

/* The class of no test. */
enum { CLASS_EMPTY = 0 };

/* What it takes to tell, from two tokens alone, that no compound of a word list starts with them:
 * the low half of each one's struct folding. The scale, always odd there, gives its last bit to say
 * whether that test is enough to rule out the runs from this token. */
struct joint {
    uint32_t hash, scale;
};

struct token_class {
    uint32_t class;     /* NONE until seen */
    uint32_t run_class; /* holds every test that a run from this token may pass */
    struct joint joint;
};

/* A short token's text, where one read of memory finds it. The size is 0 for any other. */
struct spelling {
    char text[15];
    uint8_t size;
};

struct run {
    uint32_t end, class;
};

typedef VECTOR(struct run) run_vector;

struct class_summary {
    uint64_t signature;    /* bit `test % 64` for each test */
    uint32_t common, rare; /* the classes of its common tests, and of its rare ones */
};

struct classifier {
    const struct program *program;
    struct glossary *glossary;
    struct interner classes;
    VECTOR(struct class_summary) summaries;
    VECTOR(struct token_class) tokens;
    VECTOR(struct spelling) spellings; /* by type; filled as matches are written out */
    id_vector compounds;               /* by long phrase: its class, or NONE */
    struct table by_codes;             /* the address of an entry's codes -> class of masks */
    struct table unions;
    uint32_t any_compound; /* the tests that some compound may pass */
    uint32_t any_number;
    const struct word_list *only_list; /* if the lexicon has no other source */
    struct joint blank;                /* of " " */
    bool filters_numbers;
    /* The last number read, so that its tails are not read again. */
    uint32_t digits_from, digits_to;
    uint32_t longest_number; /* in digits, of those given to a filter */
    uint64_t epoch;          /* changes with the tokens */
    uint32_t space, stop;    /* their types once seen, or NONE */
    id_vector found, spare, part;
    struct buffer text;
    struct filter_scratch scratch;
};

void classifier_start(struct classifier *classifier, const struct program *program,
                      struct glossary *glossary);
/* False if a dictionary proved damaged or a filter gave up, so that some class is wrong. */
bool classifier_check(const struct classifier *classifier, struct error *error);
void classifier_free(struct classifier *classifier);
void classifier_learn(struct classifier *classifier, uint32_t type);

static inline struct token_class classifier_token(struct classifier *classifier, uint32_t type)
{
    if (type >= classifier->tokens.count || classifier->tokens.items[type].class == NONE) {
        classifier_learn(classifier, type);
    }
    return classifier->tokens.items[type];
}

static inline bool classifier_is_space(struct classifier *classifier, uint32_t type)
{
    if (classifier->space == NONE) {
        classifier_token(classifier, type);
    }
    return type == classifier->space;
}

/* A label's test is `program->actions[label].symbol`. */
static inline bool classifier_has(const struct classifier *classifier, uint32_t class,
                                  uint32_t test)
{
    return (classifier->summaries.items[class].signature >> test % 64 & 1) != 0 &&
           id_list_has(interner_ids(&classifier->classes, class), test);
}

/* Call when the tokens change. */
static inline void classifier_forget_runs(struct classifier *classifier)
{
    classifier->digits_to = 0;
    classifier->epoch++;
}

/* False only if no run starts with the first of `types`, which has two more after it. It has no
 * branch that the text decides. */
static inline bool classifier_may_run(struct classifier *classifier, const uint32_t *types)
{
    struct token_class first = classifier_token(classifier, types[0]);
    bool spaced = types[1] == classifier->space;
    if (classifier->only_list == NULL) {
        return first.run_class != CLASS_EMPTY || types[0] == classifier->space;
    }
    struct joint next = classifier_token(classifier, types[1 + spaced]).joint;
    uint32_t hash = first.joint.hash;
    hash += (hash * classifier->blank.scale + classifier->blank.hash - hash) & -(uint32_t)spaced;
    return (~first.joint.scale & 1) |
           word_list_may_have(classifier->only_list, hash * (next.scale | 1) + next.hash);
}

bool classifier_find_runs(struct classifier *classifier, const struct tokens *tokens, uint32_t at,
                          run_vector *runs);

/* Appends the runs that start at token `at` and pass some test, the shortest first. False if there
 * may be more beyond the last token. */
static inline bool classifier_runs(struct classifier *classifier, const struct tokens *tokens,
                                   uint32_t at, run_vector *runs)
{
    return classifier_token(classifier, tokens->types[at]).run_class == CLASS_EMPTY ||
           (at + 2 < tokens->count && !classifier_may_run(classifier, tokens->types + at)) ||
           classifier_find_runs(classifier, tokens, at, runs);
}

/* The masks that an entry with these codes passes, whatever its lemma. */
uint32_t classifier_codes(struct classifier *classifier, struct span codes);
uint32_t classifier_union(struct classifier *classifier, uint32_t a, uint32_t b);
/* When rewriting, the class of the end of a word: only <L> and quoted words start inside one. */
uint32_t classifier_word_ending(struct classifier *classifier, struct span ending);

#endif
