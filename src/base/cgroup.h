/* What Linux's control groups, of either version, allow a process: the caps that Docker, Slurm and
 * systemd set. */
#ifndef LACIS_BASE_CGROUP_H
#define LACIS_BASE_CGROUP_H

#include <stdint.h>

/* Each is UINT64_MAX where there is no cap. */
struct cgroup_caps {
    uint64_t memory; /* in bytes */
    uint64_t cores;  /* rounded up */
};

/* `membership` is a file like /proc/self/cgroup, and `mount` a folder like /sys/fs/cgroup. */
struct cgroup_caps cgroup_read(const char *membership, const char *mount);
/* Those of this process, read once. */
struct cgroup_caps cgroup_caps(void);

#endif
