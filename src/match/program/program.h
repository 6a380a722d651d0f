/* The inside of a program: what the matcher knows about a grammar before it sees any text.
 *
 * Labels that read alike share a *test*. Tests, graphs and morphological blocks are numbered in
 * one range of *symbols*, so that the scanner treats reading a token, finishing a call and crossing
 * a block as the same kind of move. Nothing here costs more than a pass over the grammar; the rest
 * is worked out by each cursor, for the states that the text reaches. */
#ifndef LACIS_MATCH_PROGRAM_PROGRAM_H
#define LACIS_MATCH_PROGRAM_PROGRAM_H

#include "grammar/filter.h"
#include "grammar/mask.h"
#include "grammar/template.h"
#include "match/match.h"

enum test_kind {
    TEST_NEVER,
    TEST_TOKEN,
    TEST_MASK,
    TEST_META,        /* the label's kind says which */
    TEST_PUNCTUATION, /* <PNC>, when rewriting */
    TEST_LINE_END,    /* <^>, when rewriting */
    TEST_CHARACTERS,  /* when rewriting, a label that spells several tokens, such as {S} */
    TEST_LETTERS,     /* <WORD> and its kin, when rewriting character by character */
};

struct test {
    const struct label *label; /* the first that has this test */
    enum test_kind kind;
    uint32_t next;   /* in the same chain of `by_form` or `by_lemma` */
    uint32_t leader; /* the test that stands for it in a class: see word_lists.c */
    bool negated;
    bool rare; /* a word or a lemma that only rows ask for; any other test is *common* */
    const struct mask *mask;
    const struct filter *filter;
};

static inline bool test_takes_compounds(const struct test *test)
{
    enum label_kind kind = test->label->kind;
    return (test->kind == TEST_MASK && !test->negated) ||
           (test->kind == TEST_META &&
            (kind == LABEL_COMPOUND_DIC || (kind == LABEL_DIC && !test->negated)));
}

/* See recognise/plain_runs.h. */
static inline bool test_takes_plain_runs(const struct test *test)
{
    return test->kind == TEST_PUNCTUATION || test->kind == TEST_CHARACTERS ||
           test->kind == TEST_LETTERS;
}

/* <L>, when rewriting. */
static inline bool test_is_letter(const struct test *test)
{
    return test->kind == TEST_META && test->label->kind == LABEL_MASK;
}

/* What a label does. */
struct action {
    uint32_t symbol; /* its test; for a variable's bound, the variable */
    uint32_t first_part, part_count;
    uint8_t kind; /* the label's, kept where the scanner reads the symbol */
    bool merged;  /* between tokens, the leader of its test does its work */
};

enum { DEFINED_AS_INPUT = 1, DEFINED_AS_OUTPUT = 2 };

enum {
    EFFECT_BINDS = 1,  /* sets a variable that outlasts a context */
    EFFECT_TESTS = 2,  /* may block a path for what came before on it */
    EFFECT_MARKS = 4,  /* has a mark or a weight, which the recogniser passes over */
    EFFECT_WRITES = 8, /* has an output or bounds a variable, and these are looked at */
    EFFECT_CUTS = 16,  /* has a $* */
};

/* What follows a $[, a $![ or a $<. */
struct block {
    uint32_t entry;
    uint32_t first_exit, exit_count; /* in `exits`: the states after its closing marks */
    bool nullable;                   /* a morphological block that may read nothing */
    bool only_negated;               /* nothing but $![ opens it */
    uint8_t effects;                 /* of all that is inside */
};

enum {
    STATE_READS = 1, /* a token, or a morphological block */
    STATE_CALLS = 2,
    STATE_SKIPS = 4,  /* may move on without reading a token */
    STATE_CLOSES = 8, /* a context or a morphological block */
    STATE_FINAL = 16,
    STATE_MOVES = 32, /* has any transition */
    STATE_GUARDED = 64,
    STATE_LONG = 128, /* has LONG_STATE transitions or more, as a list of words does */
    STATE_WIDE = 256, /* has WIDE_STATE calls or more */
    /* These two are set only in a grammar with wide states. */
    STATE_READS_RARE = 512,
    STATE_READS_COMMON = 1024, /* or is guarded */
};

/* A state with this many calls, as in a lexicon-grammar, tries only those that the scanner saw. */
enum { WIDE_STATE = 24, LONG_STATE = 64 };

struct program {
    const struct grammar *grammar;
    const struct lexicon *lexicon;
    struct match_options options;
    struct arena arena;

    struct action *actions; /* by label */
    part_vector parts;
    struct interner variables;
    VECTOR(uint8_t) definitions; /* by variable: DEFINED flags */

    VECTOR(struct test) tests;
    struct table by_form;  /* folded hash -> chain of TEST_TOKEN */
    struct table by_lemma; /* hash -> chain of masks that name a lemma */
    id_vector by_codes;    /* masks that the codes alone can satisfy */
    id_vector general;     /* tests to try on every token */
    id_vector numbers;     /* <NB> */
    VECTOR(struct filter *) filters;

    uint16_t *states; /* STATE flags */
    uint8_t *effects; /* see program_graph_effects */
    bool *nullable;   /* by graph: may match no token, or spaces alone */
    bool *competing;  /* if `weighted`, by graph: its results may differ in weight */
    /* NULL unless one row may stand for the rest (chart/rows.c). By graph: it cannot take part,
     * since it may set something, or end after a space. */
    bool *peculiar;
    int32_t heaviest; /* of the results of the main graph */
    VECTOR(struct block) blocks;
    struct table block_at; /* (entry, is a context) -> blocks */
    id_vector exits;
    struct table guard_of;  /* state -> guards */
    struct interner guards; /* sets of tests */

    bool evaluates; /* outputs are looked at */
    bool traces;    /* a debug build's boxes are wanted */
    bool weighted, has_contexts, has_morphology, has_left_contexts, has_wide_states, has_letters;
    bool has_single_cut; /* all that follows $* is the same for every path that takes it */
    bool tests_values;   /* a variable may block a path */
    bool takes_spaces;   /* a match may end after a space */
    bool doubtful;       /* the scanner often accepts more than there is */
};

static inline uint32_t program_graph_symbol(const struct program *program, uint32_t graph)
{
    return (uint32_t)program->tests.count + graph;
}

static inline uint32_t program_block_symbol(const struct program *program, uint32_t block)
{
    return program_graph_symbol(program, (uint32_t)program->grammar->graphs.count) + block;
}

static inline bool label_opens_context(enum label_kind kind)
{
    return kind == LABEL_CONTEXT || kind == LABEL_NEGATED_CONTEXT;
}

/* For a transition whose label opens a context or a morphological block. */
static inline uint32_t program_block(const struct program *program, enum label_kind kind,
                                     uint32_t entry)
{
    return table_get(&program->block_at, table_pair(entry, label_opens_context(kind)));
}

static inline struct id_list program_exits(const struct program *program, uint32_t block)
{
    const struct block *found = &program->blocks.items[block];
    return (struct id_list){program->exits.items + found->first_exit, found->exit_count};
}

static inline bool program_competes(const struct program *program, uint32_t graph)
{
    return program->weighted && program->competing[graph];
}

bool program_part_may_block(const struct program *program, enum part_kind kind);
uint8_t program_label_effects(const struct program *program, uint32_t label);
/* By graph, with those of the graphs that it calls. They are found on first use. */
const uint8_t *program_graph_effects(struct program *program);
/* By graph: whether no recursion can be reached from it. The caller frees it. */
bool *program_flat_graphs(const struct program *program);

/* Puts the grammar's name and that of a state's graph before the message. Returns false. */
bool program_blame(const struct program *program, uint32_t state, struct error *error);
/* The first state that has a transition with this label, or NONE. */
uint32_t program_state_with(const struct program *program, const struct label *label);

/* The stages of program_compile, in order. */
bool program_compile_tests(struct program *program, struct error *error);
void program_merge_words(struct program *program);
void program_find_blocks(struct program *program);
void program_find_guards(struct program *program);
void program_find_rare_tests(struct program *program);
void program_find_weights(struct program *program);
void program_find_single_cut(struct program *program);
void program_find_rows(struct program *program);
bool program_find_empty_paths(struct program *program, struct error *error);

#endif
