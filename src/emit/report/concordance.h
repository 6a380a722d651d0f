/* The report of each match in its context. A limit keeps the first matches of the text, and those
 * are then sorted. */
#ifndef LACIS_EMIT_REPORT_CONCORDANCE_H
#define LACIS_EMIT_REPORT_CONCORDANCE_H

#include "emit/report/report.h"

bool concordance_open(struct report *report, const struct report_options *options,
                      struct writer *writer, struct error *error);

#endif
