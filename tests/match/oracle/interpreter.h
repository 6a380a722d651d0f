/* What a grammar means, said as plainly as possible: an interpreter that tries every path from
 * every token, and shares and remembers nothing.
 *
 * It calls no part of the matcher. It reads labels as strings, and a text as ASCII with single
 * spaces, in which a place is an offset. Every name is one letter: a variable, a trait (in
 * capitals) or an inflection. */
#ifndef LACIS_TESTS_MATCH_ORACLE_INTERPRETER_H
#define LACIS_TESTS_MATCH_ORACLE_INTERPRETER_H

#include "harness.h"
#include "match/match.h"

struct found {
    size_t start, end; /* offsets in the text */
    int weight;
    const char *output;
};

typedef VECTOR(struct found) found_vector;

struct word {
    const char *form, *lemma, *codes;
};

/* Serves between tokens and in morphological mode. Ends with a NULL form. */
extern const struct word interpreter_words[];

/* A transition that may read a run is tried twice. */
struct move {
    struct transition transition;
    bool run;
    size_t rank;
};

typedef VECTOR(struct move) move_vector;

struct interpreter {
    const struct grammar *grammar;
    const struct match_options *options; /* only `policy`, `outputs` and `unset` are read */
    const char *text;
    long steps_left;
    move_vector *moves; /* for each state: between tokens, then by letters */
    struct arena arena;
};

/* Lists the matches of each span in the order that they were found. They last as long as the arena.
 * False if the steps ran out, or if the answer is one that lacis leaves open. */
bool interpreter_search(struct interpreter *interpreter, found_vector *matches);

/* What follows is shared by the files that make up the interpreter. */

/* The caller frees it. */
found_vector interpreter_matches_from(struct interpreter *interpreter, size_t origin);

/* A string that grows at its end and shares its start. NULL is the empty one. */
struct rope {
    const struct rope *before;
    struct span last;
};

enum { VARIABLE_COUNT = 2 }; /* x and y are input variables, o and p output ones, e an entry */
#define NOWHERE SIZE_MAX

struct inputs {
    size_t start[VARIABLE_COUNT], end[VARIABLE_COUNT];
    const struct word *entry;
};

/* All that a path has done. It is passed by value, so there is nothing to undo. */
struct walk {
    uint32_t state;
    size_t start, at;
    int weight;
    size_t idle_calls; /* recursive ones, since it last read */
    const struct rope *output;
    struct inputs inputs;
    const char *captures[VARIABLE_COUNT];
    bool capturing[VARIABLE_COUNT];
};

/* One way to read a label. */
struct stretch {
    size_t end;
    const struct word *word; /* or NULL */
};

enum { MOST_STRETCHES = 8 };

/* reading.c. Each is NOWHERE if the label does not read what stands at `at`. A run is a compound or
 * a number. */
size_t reading_token(const char *text, size_t at, const struct label *label);
size_t reading_run(const char *text, size_t at, const struct label *label);
/* Returns how many ways there are in morphological mode. */
size_t reading_letters(const char *text, size_t at, const struct label *label,
                       struct stretch stretches[MOST_STRETCHES]);
size_t reading_token_end(const char *text, size_t at);
bool reading_inside_word(const char *text, size_t at);

/* writing.c. Moves a walk to `end`; a merge copies what it passes over. */
void writing_advance(struct interpreter *interpreter, struct walk *walk, size_t end);
/* False if a test in the output blocks the path. */
bool writing_output(struct interpreter *interpreter, struct walk *walk, struct span output);
const char *writing_spell(struct interpreter *interpreter, const struct rope *rope);

/* order.c. In the order that Unitex tries them. The caller frees it. */
move_vector order_moves(const struct grammar *grammar, uint32_t state, bool by_letters);

#endif
