/* A sink that stands before a concordance, and gives each occurrence the rest of its sentence.
 *
 * The sentence ends are those that the grammar saw. An occurrence whose sentence goes on into the
 * next chunk waits here for that chunk, so that cutting changes nothing. */
#ifndef LACIS_EMIT_REPORT_FINDINGS_SENTENCES_H
#define LACIS_EMIT_REPORT_FINDINGS_SENTENCES_H

#include "emit/report/report.h"

struct sentence_finder;

/* Puts a finder before `*sink`, or returns NULL if the options, which must outlive it, need none.
 */
struct sentence_finder *sentence_finder_insert(struct sink *sink,
                                               const struct report_options *options);
void sentence_finder_free(struct sentence_finder *finder);

#endif
