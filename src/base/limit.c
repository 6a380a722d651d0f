#include "base/limit.h"

#include "base/span.h"

#include <stdlib.h>
#include <sys/resource.h>

/* A search may map a few times what it counts, since vectors grow by doubling. */
enum { USUAL_MEBIBYTES = 2048, MAPPED_PER_COUNTED = 4 };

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

/* Under ulimit, or a scheduler's cap, the default shrinks so that a refusal comes before an abort.
 */
size_t limit_memory(size_t chosen)
{
    if (chosen > 0) {
        return chosen;
    }
    static const unsigned resources[] = {RLIMIT_AS, RLIMIT_DATA};
    uint64_t mebibytes = MIN(limit_raised(USUAL_MEBIBYTES), SIZE_MAX >> 21);
    for (size_t i = 0; i < COUNT_OF(resources); i++) {
        struct rlimit cap;
        if (getrlimit(resources[i], &cap) == 0 && cap.rlim_cur != RLIM_INFINITY) {
            mebibytes = MIN(mebibytes, limit_raised(cap.rlim_cur >> 20) / MAPPED_PER_COUNTED);
        }
    }
    return (size_t)MAX(mebibytes, 1) << 20;
}
