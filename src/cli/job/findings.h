/* From the flags that ask about matches (--by, --fields, --metadata) to the keys of a report, and
 * to the sinks that stand before it. */
#ifndef LACIS_CLI_JOB_FINDINGS_H
#define LACIS_CLI_JOB_FINDINGS_H

#include "cli/job/job.h"
#include "emit/report/findings/describer.h"
#include "emit/report/findings/sentences.h"

/* A zeroed one is closed. */
struct findings {
    struct catalogue catalogue;
    struct describer *describer;
    struct sentence_finder *sentences;
};

/* Adds the keys that a flag lists between commas. */
bool findings_read_keys(struct report_options *options, const struct arguments *arguments,
                        const char *flag, struct error *error);
/* Has the matcher give what the keys may need. */
void findings_ask(const struct report_options *options, struct match_options *matching);
/* Reads --metadata, and checks the keys against the job's grammar. */
bool findings_open(struct findings *findings, struct report_options *options, struct job *job,
                   const struct arguments *arguments, struct error *error);
/* For the HTML page, once the format is known. */
void findings_add_page_data(const struct findings *findings, struct report_options *options);
/* Returns the sink to run the job into. */
struct sink findings_lead_to(struct findings *findings, const struct report_options *options,
                             struct sink sink);
/* After the run: warns of a field that no input had, or fails if that left a count meaningless and
 * these were all the inputs. */
bool findings_check(const struct findings *findings, const struct report_options *options,
                    bool all_inputs, struct error *error);
void findings_close(struct findings *findings);

#endif
