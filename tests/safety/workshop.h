/* A folder in which every tool and command has already run once. */
#ifndef LACIS_TESTS_SAFETY_WORKSHOP_H
#define LACIS_TESTS_SAFETY_WORKSHOP_H

#include "harness.h"

/* Writes t.txt and t.xml; t.snt and its folder, with a concord.ind; the dictionary d.dic and its
 * .bin; the grammars g.grf, g.fst2 and c.csc; and the table r.tsv with its pattern p.grf. */
void workshop_prepare(void);
/* The name and the checksum of every file, hidden ones too. */
const char *workshop_state(void);

#endif
