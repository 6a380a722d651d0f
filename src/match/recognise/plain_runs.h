/* The runs of plain text, for the dialect of rewrite.h. It has no tags and no compounds, but some
 * labels still read several tokens: <PNC> reads "...", {S} its three characters, and <WORD> all the
 * letters that follow even when each is a token. */
#ifndef LACIS_MATCH_RECOGNISE_PLAIN_RUNS_H
#define LACIS_MATCH_RECOGNISE_PLAIN_RUNS_H

#include "match/program/program.h"

struct plain_run {
    uint32_t end;  /* one past its last token, or NONE if the test fails */
    bool complete; /* false if more tokens could change the answer */
};

bool plain_run_may_start(const struct program *program, const struct test *test,
                         const struct phrase *token);
/* For a token that `plain_run_may_start` accepts. */
struct plain_run plain_run_read(const struct test *test, struct glossary *glossary,
                                const struct tokens *tokens, uint32_t at);

#endif
