/* The steps of job_open and job_run, for a command that reads a corpus but has no grammar. */
#ifndef LACIS_CLI_JOB_STEPS_H
#define LACIS_CLI_JOB_STEPS_H

#include "cli/job/job.h"
#include "cli/job/progress_bar.h"

/* Starts the job, with the operands from rank `first` on as its inputs. */
bool job_list(struct job *job, const struct arguments *arguments, size_t first,
              struct error *error);
/* What the flags do not say, the first index among the inputs does. */
bool job_load_language(struct job *job, const struct arguments *arguments, struct error *error);
/* Starts the bar, which shows only if `wanted` and at a terminal. */
struct pipeline_options job_watch(const struct job *job, struct progress_bar *bar, bool wanted);

#endif
