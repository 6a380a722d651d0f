#include "base/parallel.h"

#include "base/cgroup.h"
#include "base/limit.h"
#include "base/memory.h"
#include "base/span.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <unistd.h>

struct worker {
    struct pool *pool;
    size_t number;
    pthread_t thread;
};

struct pool {
    const struct parallel_jobs *jobs;
    struct worker *workers;
    pthread_mutex_t taking; /* guards the next four */
    size_t threads, started;
    uint64_t taken;
    bool exhausted;
    pthread_mutex_t delivering; /* guards `delivered` */
    pthread_cond_t turn;
    uint64_t delivered;
    atomic_bool stopped;
};

static void *run_worker(void *argument);

/* With fewer threads than asked for, the work is still done. */
static void start_worker(struct pool *pool)
{
    struct worker *worker = &pool->workers[pool->started];
    *worker = (struct worker){.pool = pool, .number = pool->started};
    if (pthread_create(&worker->thread, NULL, run_worker, worker) == 0) {
        pool->started++;
    } else {
        pool->threads = pool->started;
    }
}

static bool take(struct pool *pool, size_t worker, uint64_t *ticket)
{
    pthread_mutex_lock(&pool->taking);
    bool taken = !pool->exhausted && !atomic_load(&pool->stopped) &&
                 pool->jobs->take(pool->jobs->context, worker);
    pool->exhausted = !taken;
    if (taken) {
        *ticket = pool->taken++;
        /* A run of one job pays for no thread. */
        if (pool->taken > 1 && pool->started < pool->threads) {
            start_worker(pool);
        }
    }
    pthread_mutex_unlock(&pool->taking);
    return taken;
}

static void deliver(struct pool *pool, size_t worker, uint64_t ticket)
{
    pthread_mutex_lock(&pool->delivering);
    while (pool->delivered != ticket) {
        pthread_cond_wait(&pool->turn, &pool->delivering);
    }
    if (!atomic_load(&pool->stopped) && !pool->jobs->deliver(pool->jobs->context, worker)) {
        atomic_store(&pool->stopped, true);
    }
    pool->delivered++;
    pthread_cond_broadcast(&pool->turn);
    pthread_mutex_unlock(&pool->delivering);
}

static void *run_worker(void *argument)
{
    const struct worker *worker = argument;
    struct pool *pool = worker->pool;
    for (uint64_t ticket = 0; take(pool, worker->number, &ticket);) {
        pool->jobs->work(pool->jobs->context, worker->number);
        deliver(pool, worker->number, ticket);
    }
    return NULL;
}

void parallel_run(const struct parallel_jobs *jobs, size_t threads)
{
    struct pool pool = {.jobs = jobs,
                        .workers = memory_zeroed(threads, sizeof *pool.workers),
                        .taking = PTHREAD_MUTEX_INITIALIZER,
                        .threads = threads,
                        .started = 1,
                        .delivering = PTHREAD_MUTEX_INITIALIZER,
                        .turn = PTHREAD_COND_INITIALIZER};
    pool.workers[0].pool = &pool;
    run_worker(&pool.workers[0]);
    /* The jobs are exhausted, so no worker starts after this point. */
    for (size_t i = 1; i < pool.started; i++) {
        pthread_join(pool.workers[i].thread, NULL);
    }
    free(pool.workers);
}

static size_t usable_cores(void)
{
#ifdef CPU_COUNT
    cpu_set_t cores;
    if (sched_getaffinity(0, sizeof cores, &cores) == 0) {
        return (size_t)CPU_COUNT(&cores);
    }
#endif
    long online = sysconf(_SC_NPROCESSORS_ONLN);
    return online > 0 ? (size_t)online : 1;
}

bool parallel_default_threads(size_t *threads, struct error *error)
{
    const char *setting = getenv("LACIS_THREADS");
    uint64_t number = 0;
    if (setting == NULL || setting[0] == '\0') {
        number = usable_cores();
        number = MIN(number, cgroup_caps().cores);
    } else if (!span_to_number(span_of(setting), &number) || number == 0 ||
               number > PARALLEL_MOST_THREADS) {
        return error_input(error, "LACIS_THREADS takes a whole number from 1 to %d, not '%s'",
                           PARALLEL_MOST_THREADS, setting);
    }
    *threads = limit_threads(MIN((size_t)number, PARALLEL_MOST_THREADS));
    return true;
}
