/* What find, count and merge share: from their flags to a report on its way to a file. */
#ifndef LACIS_CLI_JOB_REPORTING_H
#define LACIS_CLI_JOB_REPORTING_H

#include "cli/command.h"
#include "emit/report/report.h"

#define REPORTING_FORMAT_HELP                                                                      \
    "by default what the extension of -o names, text at a terminal, or else tsv"

#define REPORTING_SEARCH_HELP                                                                      \
    "With --shard the result is a shard file, which 'lacis merge' turns into the format asked "    \
    "for.\nThe exit status is 0 if something matched, 1 if nothing did, and 2 after an error."

#define REPORTING_KEYS_HELP                                                                        \
    "A key is match, lemma, output or file; $NAME for a variable; @NAME for an attribute of the "  \
    "output; or metadata: author, title, date, div, head, speaker, xml:id, ELEMENT@ATTRIBUTE, a "  \
    "field of a record, or a column of --metadata."

/* -o, --sort-memory. */
extern const struct flag destination_flags[];
/* --format, --color, for the commands that can write a concordance. */
extern const struct flag concordance_flags[];
/* --merge, --metadata, --locale, for the commands that search. */
extern const struct flag search_flags[];

/* A zeroed one is closed. */
struct reporting {
    struct report_options options;
    struct writer writer;
    struct report report;
};

/* Opens the writer. */
bool reporting_open_writer(struct reporting *reporting, const struct arguments *arguments,
                           struct error *error);
/* The same, and completes the options, whose format may be unchosen, from the flags and the
 * destination. */
bool reporting_prepare(struct reporting *reporting, const struct arguments *arguments,
                       struct error *error);
/* Then opens the report that the options ask for. */
bool reporting_open(struct reporting *reporting, struct error *error);
bool reporting_commit(struct reporting *reporting, struct error *error);
void reporting_close(struct reporting *reporting);

/* The whole of find or count, once they have read their own flags. `wanted` is as in match_options,
 * beside what the keys need. */
enum status reporting_search(const struct arguments *arguments,
                             const struct report_options *options, unsigned wanted,
                             struct error *error);

#endif
