/* Runs Locate on a grammar and a text that a test spells out.
 *
 * A grammar has one graph a line, the main one first. A graph lists, between semicolons, its
 * transitions "FROM LABEL TO" and its final states "STATE." A label is written as in a .fst2
 * without its "%"; ":2" calls the second graph, and "␣" is a space.
 *
 * Matches come back as "FIRST-LAST OUTPUT" between bars, with the numbers of their tokens. */
#ifndef LACIS_TESTS_SUPPORT_LOCATING_H
#define LACIS_TESTS_SUPPORT_LOCATING_H

#include "harness.h"

struct locate_case {
    const char *grammar, *text, *flags, *matches;
};

/* Writes g.fst2, and t_snt with a small dictionary that is also m.bin. */
void locating_prepare(const char *grammar, const char *text);
struct outcome locating_run(const char *flags);
const char *locating_matches(const char *flags);
void locating_check(const struct locate_case *given);
const char *repeated(const char *text, size_t count);

#endif
