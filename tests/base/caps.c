#include "base/cgroup.h"
#include "base/limit.h"
#include "harness.h"

#include <sys/resource.h>

TEST(the_tightest_of_a_group_and_those_above_it_applies)
{
    harness_write("membership", "0::/slurm/job\n");
    harness_write("fs/slurm/memory.max", "1000\n");
    harness_write("fs/slurm/cpu.max", "max 100000\n");
    harness_write("fs/slurm/job/memory.max", "max\n");
    harness_write("fs/slurm/job/cpu.max", "250000 100000\n");
    harness_write("fs/other/memory.max", "10\n");
    struct cgroup_caps caps = cgroup_read("membership", "fs");
    ck_assert_uint_eq(caps.memory, 1000);
    ck_assert_uint_eq(caps.cores, 3);
}

TEST(a_container_of_the_first_version_sees_only_the_top_group)
{
    harness_write("membership", "5:cpuset:/docker/1\n4:memory:/docker/1\n3:cpu,cpuacct:/\n");
    harness_write("fs/memory/memory.limit_in_bytes", "4096\n");
    harness_write("fs/cpu,cpuacct/cpu.cfs_quota_us", "200000\n");
    harness_write("fs/cpu,cpuacct/cpu.cfs_period_us", "100000\n");
    struct cgroup_caps caps = cgroup_read("membership", "fs");
    ck_assert_uint_eq(caps.memory, 4096);
    ck_assert_uint_eq(caps.cores, 2);
    harness_write("fs/cpu,cpuacct/cpu.cfs_quota_us", "-1\n");
    ck_assert(cgroup_read("membership", "fs").cores == UINT64_MAX);
    ck_assert(cgroup_read("missing", "fs").memory == UINT64_MAX);
}

TEST(threads_share_what_a_cap_leaves)
{
    struct rlimit old;
    getrlimit(RLIMIT_AS, &old);
    /* A sanitizer cannot run under the cap, so it lasts only for these calls. */
    (void)cgroup_caps();
    setrlimit(RLIMIT_AS, &(struct rlimit){1 << 30, old.rlim_max});
    size_t threads = limit_threads(32);
    size_t memory = limit_memory_shared(0, threads);
    setrlimit(RLIMIT_AS, &old);
    ck_assert_uint_eq(threads, 2);
    ck_assert_uint_eq(memory, 128 << 20);
    ck_assert_uint_eq(limit_memory_shared(5, threads), 5);
}
