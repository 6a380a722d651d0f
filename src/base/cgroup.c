#include "base/cgroup.h"

#include "base/span.h"

#include <fcntl.h>
#include <pthread.h>
#include <stdlib.h>
#include <unistd.h>

enum { LONGEST_LIST = 8192, LONGEST_SETTING = 64 };

/* Empty if there is no such file. */
static struct span read_small(const char *path, char *room, size_t size)
{
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) {
        return SPAN("");
    }
    ssize_t got = read(descriptor, room, size);
    close(descriptor);
    return span_trim((struct span){room, got > 0 ? (size_t)got : 0});
}

/* The word of that rank in a file. What is no number, such as "max" or "-1", means no cap. */
static uint64_t read_number(const char *folder, const char *name, size_t rank)
{
    char room[LONGEST_SETTING];
    char *path = memory_format("%s/%s", folder, name);
    struct span words = read_small(path, room, sizeof room);
    free(path);
    for (; rank > 0; rank--) {
        span_take_field(&words, ' ');
    }
    uint64_t number = 0;
    return span_to_number(span_take_field(&words, ' '), &number) && number > 0 ? number
                                                                               : UINT64_MAX;
}

static uint64_t read_cores(const char *folder, bool unified)
{
    uint64_t quota = read_number(folder, unified ? "cpu.max" : "cpu.cfs_quota_us", 0);
    if (quota == UINT64_MAX) {
        return quota;
    }
    return (quota - 1) / read_number(folder, unified ? "cpu.max" : "cpu.cfs_period_us", unified) +
           1;
}

static bool lists(struct span controllers, const char *name)
{
    bool found = false;
    while (!found && controllers.size > 0) {
        found = span_is(span_take_field(&controllers, ','), name);
    }
    return found;
}

/* A group is also bound by those above it. In a container, only the top one may be there to see. */
static void add_group(struct cgroup_caps *caps, const char *mount, struct span controllers,
                      struct span group)
{
    bool unified = controllers.size == 0;
    char *folder =
        memory_format("%s/%.*s%.*s", mount, SPAN_ARGUMENTS(controllers), SPAN_ARGUMENTS(group));
    const char *top = folder + strlen(folder) - group.size;
    for (char *end = strchr(folder, '\0'); end != NULL && end >= top; end = strrchr(folder, '/')) {
        *end = '\0';
        if (unified || lists(controllers, "memory")) {
            uint64_t memory =
                read_number(folder, unified ? "memory.max" : "memory.limit_in_bytes", 0);
            caps->memory = MIN(caps->memory, memory);
        }
        if (unified || lists(controllers, "cpu")) {
            uint64_t cores = read_cores(folder, unified);
            caps->cores = MIN(caps->cores, cores);
        }
    }
    free(folder);
}

struct cgroup_caps cgroup_read(const char *membership, const char *mount)
{
    struct cgroup_caps caps = {UINT64_MAX, UINT64_MAX};
    char room[LONGEST_LIST];
    struct lines lines = {.rest = read_small(membership, room, sizeof room)};
    for (struct span line; lines_next(&lines, &line);) {
        span_take_field(&line, ':');
        struct span controllers = span_take_field(&line, ':');
        add_group(&caps, mount, controllers, line);
    }
    return caps;
}

static struct cgroup_caps own_caps;

static void read_own_caps(void)
{
    own_caps = cgroup_read("/proc/self/cgroup", "/sys/fs/cgroup");
}

struct cgroup_caps cgroup_caps(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, read_own_caps);
    return own_caps;
}
