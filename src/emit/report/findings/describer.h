/* A sink that stands before a report. It gives each occurrence the values of the report's keys, and
 * tells the report how many words each part of a document has. */
#ifndef LACIS_EMIT_REPORT_FINDINGS_DESCRIBER_H
#define LACIS_EMIT_REPORT_FINDINGS_DESCRIBER_H

#include "emit/report/findings/catalogue.h"
#include "emit/report/report.h"

struct describer;

/* Puts a describer before `*sink`, or returns NULL if it needs none. The options, the catalogue and
 * the warnings must outlive it. */
struct describer *describer_insert(struct sink *sink, const struct report_options *options,
                                   const struct catalogue *catalogue,
                                   const struct warnings *warnings);
/* Whether a metadata key has had a value anywhere so far. */
bool describer_has_seen(const struct describer *describer, size_t key);
void describer_free(struct describer *describer);

#endif
