/* A cascade applies graphs in turn, each to the text that the one before it left. The lexical tags
 * that a graph writes, "{text,lemma.codes}", are tokens for the later ones.
 *
 * The text stays in memory as tokens: only outputs are tokenised, and one vocabulary and one
 * glossary serve every graph. A cascade never changes, and threads share it; each has a runner. */
#ifndef LACIS_CASCADE_CASCADE_H
#define LACIS_CASCADE_CASCADE_H

#include "cascade/list.h"
#include "compile/load.h"

/* What the options point to must outlive the cascade. */
struct cascade_options {
    const struct lexicon *lexicon;
    struct compile_options compiling; /* its alphabet and its cutting are those of the lexicon */
    /* For every graph. `outputs` and `wanted` say what cascade_run gives back, since the list
     * says how each graph is applied. */
    struct match_options match;
    /* If not NULL, sees each grammar in cascade_load, before any is compiled. It may change the
     * grammar, the options and the lexicon. */
    bool (*adopt)(void *context, struct grammar *grammar, struct match_options *options,
                  struct error *error);
    void *context;
    /* There is only one text, whose vocabulary is its own. Each graph is then read when its turn
     * comes and dropped after it, and sees the vocabulary as Unitex would. */
    bool one_text;
};

struct cascade;
struct cascade_runner;

struct cascade *cascade_load(const struct cascade_list *list, const struct cascade_options *options,
                             struct error *error);
/* A generic graph looks for what earlier graphs tagged anywhere in the text, so a cascade that has
 * one must be given a document whole. */
bool cascade_needs_whole_text(const struct cascade *cascade);
void cascade_free(struct cascade *cascade);

/* The glossary is of the cascade's lexicon and of `vocabulary`, which the runner adds to. */
struct cascade_runner *cascade_runner_new(const struct cascade *cascade,
                                          struct vocabulary *vocabulary, struct glossary *glossary);
void cascade_runner_free(struct cascade_runner *runner);

/* Applies the cascade to the tokens. Appends a match for each longest stretch of them that was
 * rewritten, in order, with the first token at position `base`. A match has only its place and
 * `text`: what the stretch became, with its lexical tags. Unless the tokens start the text, the
 * first is taken to be one that no graph touches. */
bool cascade_rewrite(struct cascade_runner *runner, struct tokens tokens, uint64_t base,
                     struct match_list *found, struct error *error);
/* The same, but the lexical tags become nested XML elements, in `pieces` that stand among the
 * tokens that were given. The matches do not overlap, and need no selector. */
bool cascade_run(struct cascade_runner *runner, struct tokens tokens, uint64_t base,
                 struct match_list *found, struct error *error);
/* How many tokens the last run has dealt with: fewer than all, if text to come could change some.
 */
uint32_t cascade_settled(const struct cascade_runner *runner);
/* False if a run that started at this token would go on as the last one did. */
bool cascade_touches(const struct cascade_runner *runner, uint32_t token);

#endif
