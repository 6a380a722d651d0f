/* Which results belong to a run: for --resume, and for the shards that `lacis merge` joins.
 *
 * Whatever may decide an answer counts without being declared here: the command, every flag but a
 * few that are listed as incidental, and every file that is read while the job opens. */
#ifndef LACIS_CLI_JOB_RESUME_H
#define LACIS_CLI_JOB_RESUME_H

#include "cli/job/job.h"
#include "io/fingerprint.h"

/* What a result is made of. */
struct provenance {
    uint64_t digest;
    bool known;    /* false if an input is a pipe, or cannot be read */
    bool editable; /* a person may have corrected the result, which is not so of a shard file */
};

/* The digest of all but the inputs, which is the same on another machine. */
uint64_t resume_digest_settings(const struct arguments *arguments, const struct dependencies *read);
/* The digest that the shards of one run have in common. */
uint64_t resume_digest_shards(const struct job *job);

/* To be taken before the search, so that an input which changes meanwhile is searched again. The
 * first is for one result from all the job's inputs, and the second for one from each. */
struct provenance resume_provenance(const struct job *job, const struct arguments *arguments);
struct provenance resume_provenance_of(const struct job *job, const struct input *input);

/* How many results --resume will make again, and how many it keeps though they were edited. */
struct resumption {
    struct {
        size_t count;
        const char *first;
    } stale, edited;
};

/* Whether the file `result` stands. `result` must last until resume_warn. */
bool resume_keeps(struct resumption *resumption, const char *result, struct provenance provenance);
void resume_warn(const struct resumption *resumption);
/* Both of those, for a job whose one result is `output`. False without --resume. */
bool resume_finds_done(const struct job *job, struct provenance provenance);
/* After a result has taken its name. It is not `whole` if it lacks an input. */
void resume_record(const struct job *job, const char *result, struct provenance provenance,
                   bool whole);

#endif
