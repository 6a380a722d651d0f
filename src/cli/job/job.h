/* What the commands that read a language or search a corpus share: their flags, and the way from
 * those flags to a run of the pipeline.
 *
 *     struct job job;
 *     enum status status = STATUS_ERROR;
 *     if (job_open(&job, arguments, (struct match_options){.outputs = …, .wanted = …}, error)) {
 *         status = job_run(&job, &sink, error);
 *     }
 *     job_close(&job);
 */
#ifndef LACIS_CLI_JOB_JOB_H
#define LACIS_CLI_JOB_JOB_H

#include "cli/command.h"
#include "cli/job/language_flags.h"
#include "corpus/pipeline.h"

/* -e, --match, --memory. */
extern const struct flag grammar_flags[];
/* DOCUMENT_FLAGS, --threads, --shard, --resume. The command declares 'o', "output". */
extern const struct flag corpus_flags[];

#define JOB_OPERANDS "{GRAMMAR | -e EXPRESSION} [FILE | FOLDER]..."

typedef VECTOR(const char *) name_vector;

struct job {
    struct language *language;
    struct query *query;
    struct inputs all;           /* of every shard */
    VECTOR(struct input) inputs; /* this shard's; standard input when no operand names one */
    bool several;                /* the operands are more than one file, whatever the shard holds */
    uint64_t shard, shard_count; /* from 1; both are 1 without --shard */
    const char *output;          /* -o, or NULL */
    bool resume;
    bool fed_back; /* an operand was left out, and reported, for being standard output */
    /* Digests, of resume.h. The first is taken only under -o or --shard, and the second only for a
     * shard file. */
    uint64_t settings, shards;
    struct pipeline_options options;
    struct pipeline_totals totals; /* after job_run */
};

/* How many operands name the grammar: none with -e, and several for a chain of cascades. */
size_t job_grammar_operands(const struct arguments *arguments);
/* From `grammar_flags`, or else the first operands; `*used` is the number of operands taken. The
 * policy, the memory and the warnings of `options` are set here. */
struct query *job_load_query(struct language *language, const struct arguments *arguments,
                             struct match_options options, size_t *used, struct error *error);

/* From all three tables. The job must be closed even after a failure. */
bool job_open(struct job *job, const struct arguments *arguments, struct match_options options,
              struct error *error);
/* Shows progress at a terminal, and reports unreadable inputs. After those it returns STATUS_ERROR
 * with an error of kind ERROR_NONE: the other inputs' results are whole, and should be kept. */
enum status job_run(struct job *job, const struct sink *sink, struct error *error);
/* Refuses to write over an input. job_open has checked `output` itself. */
bool job_check_output(const struct job *job, const char *path, struct error *error);
void job_close(struct job *job);

#endif
