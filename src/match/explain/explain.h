/* Why a grammar matches a short text, or does not: paths read back from the matcher's own chart. */
#ifndef LACIS_MATCH_EXPLAIN_EXPLAIN_H
#define LACIS_MATCH_EXPLAIN_EXPLAIN_H

#include "match/match.h"

/* A path with more moves than this keeps its last ones. */
enum { EXPLAIN_MOST_MOVES = 2000 };

/* A label that was taken or expected, or a call. */
struct explained_move {
    struct span label; /* as a box would have it; ":name" for a call */
    struct span read, wrote;
    uint32_t graph, depth;
    uint32_t box; /* NONE, unless the grammar is a debug build */
};

/* Owns its texts. A zeroed explanation is empty. */
struct explanation {
    VECTOR(struct explained_move) path, expected;
    bool shortened;
    uint32_t start, stop; /* of an attempt: its first token, and the one that it did not get past */
    uint32_t stop_offset; /* the bytes of that one that morphological mode read */
    struct arena arena;
};

struct explainer;

/* The grammar, the glossary and the tokens, which are a whole text, must outlive the explainer. */
struct explainer *explainer_new(const struct grammar *grammar, const struct match_options *options,
                                struct glossary *glossary, struct tokens tokens,
                                struct error *error);
void explainer_free(struct explainer *explainer);

/* Each replaces the explanation: with the first path that gives a match, or with the attempt that
 * reads the most tokens and what would have let it go on. */
bool explain_match(struct explainer *explainer, const struct match *match, struct explanation *out,
                   struct error *error);
bool explain_failure(struct explainer *explainer, struct explanation *out, struct error *error);
void explanation_free(struct explanation *explanation);

#endif
