/* What the tests of the pipeline share. */
#ifndef LACIS_TESTS_SUPPORT_FIXTURE_H
#define LACIS_TESTS_SUPPORT_FIXTURE_H

#include "harness.h"

#define DECLARATION "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"

/* Writes the language folder "lang": an alphabet, a few words, and the two preprocessing graphs. */
void fixture_language(void);
/* Writes a graph of one path, whose boxes stand between bars: "<E>/<a>|chat|<E>/</a>". */
void fixture_graph(const char *path, const char *boxes);
/* What stands inside the root element that `lacis tag --lang lang ARGUMENTS` gives a plain text. */
const char *fixture_tag(const char *arguments);

#endif
