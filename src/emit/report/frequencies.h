/* The report of how often each form, output or file occurs: the most frequent first, then in
 * alphabetical order. A limit keeps the first rows. */
#ifndef LACIS_EMIT_REPORT_FREQUENCIES_H
#define LACIS_EMIT_REPORT_FREQUENCIES_H

#include "emit/report/report.h"

/* The context of the report's sink is a `struct tally`, to which counts may also be added. */
bool frequencies_open(struct report *report, const struct report_options *options,
                      struct writer *writer, struct error *error);

#endif
