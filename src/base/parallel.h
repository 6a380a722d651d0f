/* Runs a stream of jobs on several threads, and hands over their results in order.
 *
 * Each worker loops: take a job, work on it, wait for its turn, deliver it. Takes never overlap,
 * deliveries never overlap, and both happen in the order of the jobs, so the outcome does not
 * depend on the number of threads. A worker holds one job at a time, in its own state. */
#ifndef LACIS_BASE_PARALLEL_H
#define LACIS_BASE_PARALLEL_H

#include "base/error.h"

enum { PARALLEL_MOST_THREADS = 1024 };

struct parallel_jobs {
    void *context;
    /* False when there are no more jobs. `worker` counts from 0. */
    bool (*take)(void *context, size_t worker);
    void (*work)(void *context, size_t worker);
    /* False to stop: no later job is delivered. */
    bool (*deliver)(void *context, size_t worker);
};

/* The calling thread is worker 0. The others start one by one, as jobs are taken. */
void parallel_run(const struct parallel_jobs *jobs, size_t threads);

/* LACIS_THREADS, or else the number of cores that the process may use; fewer under a cap on memory.
 */
bool parallel_default_threads(size_t *threads, struct error *error);

#endif
