/* The matcher, as the rest of lacis sees it.
 *
 * A *program* is a grammar made ready for one lexicon and one set of options; it never changes, and
 * threads share it. A *cursor* holds all that one thread learns and changes. A cursor lists the
 * candidates from each token in turn, and a *selector* (selector.h) chooses among candidates from
 * different tokens. So several cursors can search parts of a text, and one selector join them. */
#ifndef LACIS_MATCH_MATCH_H
#define LACIS_MATCH_MATCH_H

#include "grammar/grammar.h"
#include "lexicon/glossary.h"

enum match_policy { MATCH_LONGEST, MATCH_SHORTEST, MATCH_ALL };
/* When outputs are ignored, so are the tests and the weights in them. */
enum output_policy { OUTPUTS_IGNORE, OUTPUTS_MERGE, OUTPUTS_REPLACE };
/* What an output does with a variable that has no value. */
enum variable_policy { UNSET_IS_EMPTY, UNSET_IS_ERROR, UNSET_BLOCKS_PATH };

/* The parts of a match that the caller wants, besides its place. */
enum { WANT_TEXT = 1, WANT_PIECES = 2, WANT_VARIABLES = 4, WANT_TRACE = 8, WANT_LEMMAS = 16 };

struct variable {
    struct span name, value;
};

/* What the options point to must outlive the program. */
struct match_options {
    enum match_policy policy;
    enum output_policy outputs;
    enum variable_policy unset;
    unsigned wanted;
    bool one_output;    /* one for each span, in polynomial time however many there are */
    bool empty_matches; /* as in Locate, a path that reads nothing matches the token it was tried on
                         */
    bool start_on_space;
    bool protect;       /* put a backslash before the text's commas and full stops */
    bool minus_negates; /* <N-Hum> rather than <N~Hum> */
    /* Under MATCH_ALL, Unitex keeps only the first and the last path among the equally heavy ones
     * from a token. */
    bool thin_weights;
    bool rewriting; /* the dialect of rewrite.h */
    const struct variable *injected;
    size_t injected_count;
    const struct dictionary *const *morphology; /* the dictionaries of morphological mode */
    size_t morphology_count;
    /* The traits that entries have, if the caller knows them all. They tell <N> the code from <N>
     * the lemma, and a mask that asks for another is worth a warning. When NULL they are collected
     * from the dictionaries. */
    const struct interner *traits;
    bool traits_have_morphology; /* `traits` already has those of `morphology` */
    size_t memory;               /* bytes for the search from one token; 0 for the default */
    size_t cache;                /* bytes for the caches of a cursor; 0 for the default */
    struct warnings warnings;
    /* If set, gets the codes that no entry has, for a caller who knows only the entries of a text.
     */
    struct warnings absent_codes;
};

/* A stretch of output. It stands before byte `offset` of the token at `position`. */
struct piece {
    uint64_t position;
    uint32_t offset;
    bool literal; /* written in the grammar, rather than taken from the text or a dictionary */
    struct span text;
};

/* Positions count tokens. A caller may put them on any other rising scale before selection. */
struct match {
    uint64_t origin;     /* where the search started; before `start` if there is a left context */
    uint64_t start, end; /* `end` is excluded */
    int32_t weight;      /* -1 for none */
    uint32_t last_type;  /* of the token before `end` */
    uint32_t piece_count, variable_count;
    bool spare, thinned; /* for `thin_weights`: it is the first path; others were left out */
    struct span text;    /* the outputs, merged with the tokens under OUTPUTS_MERGE */
    /* One or the other. */
    union {
        struct span trace; /* of a debug build, with WANT_TRACE: the boxes of the path */
        struct span lemma; /* with WANT_LEMMAS, unless outputs are ignored: see lemmatiser.h */
    };
    struct piece *pieces;
    struct variable *variables;
};

/* Owns all that its matches point to. A zeroed list is empty. */
struct match_list {
    VECTOR(struct match) matches;
    struct arena arena;
};

bool match_same_output(const struct match *a, const struct match *b);
uint64_t match_output_hash(const struct match *match);
void match_list_add_copy(struct match_list *list, const struct match *match);
void match_list_clear(struct match_list *list);
void match_list_free(struct match_list *list);

struct program;
struct cursor;

/* The grammar and the lexicon must outlive the program. */
struct program *program_compile(const struct grammar *grammar, const struct lexicon *lexicon,
                                const struct match_options *options, struct error *error);
void program_free(struct program *program);

/* The glossary is of the program's lexicon. Its vocabulary may grow between searches. */
struct cursor *cursor_new(const struct program *program, struct glossary *glossary);
void cursor_free(struct cursor *cursor);

struct search {
    struct tokens tokens;
    uint64_t base;     /* the position of the first token */
    uint32_t next, to; /* the tokens to start from; `next` moves on */
    size_t enough;     /* pause once the list holds this many matches; 0 never to pause */
    uint64_t covered;  /* start at 0 for each text: where the longest match so far ends */
};

enum search_status {
    SEARCH_DONE,
    SEARCH_PAUSED,
    SEARCH_NEEDS_TEXT, /* what starts at `next` depends on tokens beyond the last; only when
                          `tokens.ends_text` is false */
    SEARCH_FAILED,     /* at `next`; the error names the grammar and the graph */
};

/* Appends the candidates from each token, in order. Those from one token come span by span, and
 * the outputs of a span in the order that Unitex finds them. */
enum search_status cursor_search(struct cursor *cursor, struct search *search,
                                 struct match_list *found, struct error *error);

#endif
