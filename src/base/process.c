#include "base/process.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#if defined(__GLIBC__) && defined(MADV_HUGEPAGE)
#include <malloc.h>

enum { HUGE_PAGE = 2 << 20, RESERVE = 128 << 20, LARGEST_IN_HEAP = 32 << 20, NUDGE = 256 << 10 };

/* Most of a short run can go on page faults. So the heap is kept in one piece, given huge pages
 * where the system has them, and never shrunk. */
static void prepare_heap(void)
{
    mallopt(M_ARENA_MAX, 1);
    struct rlimit space;
    if (getrlimit(RLIMIT_AS, &space) != 0 || space.rlim_cur != RLIM_INFINITY) {
        return; /* the reserve would count against the limit */
    }
    mallopt(M_MMAP_THRESHOLD, LARGEST_IN_HEAP);
    mallopt(M_TRIM_THRESHOLD, 2 * RESERVE);
    mallopt(M_TOP_PAD, RESERVE);
    char *before = sbrk(0);
    void *volatile nudge = malloc(NUDGE);
    char *after = sbrk(0);
    free(nudge);
    char *start = before + (HUGE_PAGE - (uintptr_t)before % HUGE_PAGE);
    if (after > start) {
        madvise(start, (size_t)(after - start), MADV_HUGEPAGE);
        /* Step over the small pages that come first, but keep the block in sight of leak checkers.
         */
        static void *volatile skipped;
        skipped = malloc((size_t)(start - before) + NUDGE / 2);
        (void)skipped;
    }
}
#else
static void prepare_heap(void)
{
}
#endif

/* A result would take the number of a closed stream, and get the messages meant for it. Opening the
 * stand-in the wrong way round lets each use of the stream still fail. */
static void occupy_closed_streams(void)
{
    for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++) {
        if (fcntl(stream, F_GETFD) < 0) {
            open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY);
        }
    }
}

static void report_lost_page(int number)
{
    (void)number;
    static const char message[] = "lacis: a large file was cut short, or its disk failed, while it "
                                  "was being read; run the command again\n";
    (void)!write(STDERR_FILENO, message, sizeof message - 1);
    _exit(2);
}

void process_start(void)
{
    prepare_heap();
    occupy_closed_streams();
    signal(SIGBUS, report_lost_page); /* of a mapped file */
    signal(SIGXFSZ, SIG_IGN);         /* a file that grows past its cap is then a write error */
}

bool process_flush_output(struct error *error)
{
    errno = EIO; /* the cause of an earlier failure is forgotten */
    return (fflush(stdout) == 0 && ferror(stdout) == 0) || error_system(error, "standard output");
}
