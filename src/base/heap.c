#include "base/heap.h"

#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#if defined(__GLIBC__) && defined(MADV_HUGEPAGE)
#include <malloc.h>

enum { HUGE_PAGE = 2 << 20, RESERVE = 128 << 20, LARGEST_IN_HEAP = 32 << 20, NUDGE = 256 << 10 };

void heap_prepare(void)
{
    struct rlimit space;
    if (getrlimit(RLIMIT_AS, &space) != 0 || space.rlim_cur != RLIM_INFINITY) {
        return; /* the reserve would count against the limit */
    }
    mallopt(M_ARENA_MAX, 1);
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
void heap_prepare(void)
{
}
#endif
