/* Counts matches by their text, their output or their file. Start from `{.group = …}`. */
#ifndef LACIS_EMIT_REPORT_TALLY_H
#define LACIS_EMIT_REPORT_TALLY_H

#include "base/interner.h"
#include "emit/report/report.h"

struct tally {
    enum report_group group;
    struct interner names;
    VECTOR(uint64_t) counts; /* one for each name */
    uint32_t file;           /* under GROUP_FILE, the name of the current document */
    struct buffer reading, flat, composed;
};

/* A match with several outputs counts once for each. A file with no match counts 0. */
struct sink tally_sink(struct tally *tally);
uint32_t tally_add(struct tally *tally, struct span name, uint64_t count);
void tally_free(struct tally *tally);

#endif
