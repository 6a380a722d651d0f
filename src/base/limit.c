#include "base/limit.h"

#include "base/cgroup.h"
#include "base/span.h"

#include <stdlib.h>
#include <sys/resource.h>

/* A search may map and touch a few times what it counts, since vectors grow by doubling. */
enum { MAPPED_PER_COUNTED = 4, RESIDENT_PER_COUNTED = 2 };
enum { USUAL_MEBIBYTES = 2048, FEWEST_MEBIBYTES_A_THREAD = 128 };

static bool read_factor(uint64_t *factor)
{
    const char *setting = getenv(LIMIT_VARIABLE);
    *factor = 1;
    return setting == NULL || setting[0] == '\0' ||
           (span_to_number(span_of(setting), factor) && *factor >= 1 &&
            *factor <= LIMIT_LARGEST_FACTOR);
}

bool limit_check_variable(struct error *error)
{
    uint64_t factor = 0;
    return read_factor(&factor) ||
           error_input(error, LIMIT_VARIABLE " takes a whole number from 1 to %d, not '%s'",
                       LIMIT_LARGEST_FACTOR, getenv(LIMIT_VARIABLE));
}

uint64_t limit_raised(uint64_t usual)
{
    uint64_t factor = 0;
    return read_factor(&factor) ? usual * factor : usual;
}

/* What all the searches of the process may count together, so that a refusal comes before the
 * system's. */
static uint64_t room_in_mebibytes(void)
{
    uint64_t room = MIN(cgroup_caps().memory / RESIDENT_PER_COUNTED, SIZE_MAX / MAPPED_PER_COUNTED);
    struct rlimit cap;
    if (getrlimit(RLIMIT_AS, &cap) == 0) {
        room = MIN(room, (uint64_t)cap.rlim_cur / MAPPED_PER_COUNTED);
    }
    if (getrlimit(RLIMIT_DATA, &cap) == 0) {
        room = MIN(room, (uint64_t)cap.rlim_cur / MAPPED_PER_COUNTED);
    }
    return room >> 20;
}

size_t limit_threads(size_t wanted)
{
    uint64_t fitting = room_in_mebibytes() / FEWEST_MEBIBYTES_A_THREAD;
    return (size_t)MAX(MIN(wanted, fitting), 1);
}

size_t limit_memory_shared(size_t chosen, size_t threads)
{
    if (chosen > 0) {
        return chosen;
    }
    uint64_t share = room_in_mebibytes() / threads;
    uint64_t mebibytes = limit_raised(MIN(share, USUAL_MEBIBYTES));
    return (size_t)MAX(MIN(mebibytes, SIZE_MAX >> 21), 1) << 20;
}

size_t limit_memory(size_t chosen)
{
    return limit_memory_shared(chosen, 1);
}
