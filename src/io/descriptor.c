#include "io/descriptor.h"

#include "base/memory.h"

#include <errno.h>
#include <poll.h>
#include <stdbool.h>
#include <unistd.h>

/* macOS refuses 2 GiB at once. */
enum { LARGEST_TRANSFER = 1 << 30 };

static bool may_retry(int descriptor, short event)
{
    if (errno == EAGAIN && poll(&(struct pollfd){descriptor, event, 0}, 1, -1) >= 0) {
        return true;
    }
    return errno == EINTR;
}

ssize_t descriptor_read(int descriptor, void *bytes, size_t size)
{
    ssize_t got = 0;
    do {
        got = read(descriptor, bytes, MIN(size, LARGEST_TRANSFER));
    } while (got < 0 && may_retry(descriptor, POLLIN));
    return got;
}

ssize_t descriptor_write(int descriptor, const void *bytes, size_t size)
{
    ssize_t written = 0;
    do {
        written = write(descriptor, bytes, MIN(size, LARGEST_TRANSFER));
    } while (written < 0 && may_retry(descriptor, POLLOUT));
    return written;
}
