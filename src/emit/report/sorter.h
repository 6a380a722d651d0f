/* A stable sort of any number of records, by the bytes of their keys. What does not fit in memory
 * goes, in sorted runs, to one nameless file in TMPDIR. Start from `{.memory = …}`. */
#ifndef LACIS_EMIT_REPORT_SORTER_H
#define LACIS_EMIT_REPORT_SORTER_H

#include "base/arena.h"
#include "io/writer.h"

#include <stdio.h>

#define SORTER_DEFAULT_MEMORY ((size_t)128 << 20)

struct sorter {
    size_t memory; /* bytes */
    struct arena arena;
    size_t held;
    VECTOR(struct sorter_entry) entries;
    FILE *spill;
    uint64_t spilled;
    VECTOR(uint64_t) run_ends;
};

bool sorter_add(struct sorter *sorter, struct span key, struct span value, struct error *error);
/* Writes the values of the first `most` records. */
bool sorter_write(struct sorter *sorter, uint64_t most, struct writer *writer, struct error *error);
void sorter_free(struct sorter *sorter);

#endif
