#include "io/fingerprint.h"

#include "io/path.h"

#include <fcntl.h>
#include <lzma.h>
#include <sys/stat.h>
#include <unistd.h>

#ifdef __APPLE__
#define st_mtim st_mtimespec
#define st_ctim st_ctimespec
#endif

enum { BLOCK_SIZE = 1 << 16, SMALL_FILE = 1 << 18, NANOSECONDS = 1000000000 };

static _Thread_local struct dependencies *watching;

static uint64_t nanoseconds(struct timespec time)
{
    return (uint64_t)time.tv_sec * NANOSECONDS + (uint64_t)time.tv_nsec;
}

struct stamp stamp_of(const struct stat *status)
{
    return (struct stamp){(uint64_t)status->st_size, nanoseconds(status->st_mtim)};
}

bool stamp_take(struct stamp *stamp, const char *path)
{
    struct stat status;
    bool regular = stat(path, &status) == 0 && S_ISREG(status.st_mode);
    *stamp = regular ? stamp_of(&status) : (struct stamp){0};
    return regular;
}

void digest_add_number(uint64_t *digest, uint64_t number)
{
    uint8_t bytes[sizeof number];
    for (size_t i = 0; i < sizeof bytes; i++) {
        bytes[i] = (uint8_t)(number >> 8 * i);
    }
    /* A CRC is linear: it would cancel out against a number that is itself a digest. */
    *digest = lzma_crc64(bytes, sizeof bytes, *digest * UINT64_C(0xD6E8FEB86659FD93) + 1);
}

void digest_add(uint64_t *digest, struct span bytes)
{
    *digest = lzma_crc64((const uint8_t *)bytes.data, bytes.size, *digest);
    digest_add_number(digest, bytes.size);
}

bool digest_add_file(uint64_t *digest, const char *path)
{
    struct stamp stamp;
    int descriptor = stamp_take(&stamp, path) ? open(path, O_RDONLY | O_CLOEXEC) : -1;
    if (descriptor < 0) {
        return false;
    }
    uint8_t *block = memory_resize(NULL, BLOCK_SIZE, 1);
    uint64_t size = 0;
    ssize_t got = 0;
    while ((got = read(descriptor, block, BLOCK_SIZE)) > 0) {
        *digest = lzma_crc64(block, (size_t)got, *digest);
        size += (size_t)got;
    }
    digest_add_number(digest, size);
    free(block);
    close(descriptor);
    return got == 0;
}

/* A small file can be written, searched and written again within one tick of the clock. For a large
 * one, the time of the last change of status shows a writer that has put the other time back. */
bool digest_add_version(uint64_t *digest, const char *path)
{
    struct stat status;
    if (stat(path, &status) != 0 || status.st_size <= SMALL_FILE) {
        return digest_add_file(digest, path);
    }
    digest_add_number(digest, (uint64_t)status.st_size);
    digest_add_number(digest, nanoseconds(status.st_mtim));
    digest_add_number(digest, nanoseconds(status.st_ctim));
    return true;
}

void dependencies_watch(struct dependencies *list)
{
    list->outer = watching;
    watching = list;
}

void dependencies_stop(struct dependencies *list)
{
    watching = list->outer;
}

void dependencies_note(const char *path, struct stamp stamp, struct span bytes)
{
    if (watching == NULL) {
        return;
    }
    struct dependency file = {.stamp = stamp};
    digest_add(&file.digest, bytes);
    for (struct dependencies *list = watching; list != NULL; list = list->outer) {
        file.path = arena_copy(&list->paths, span_of(path)).data;
        vector_push(&list->files, file);
    }
}

void digest_add_dependencies(uint64_t *digest, const struct dependencies *list)
{
    for (size_t i = 0; i < list->files.count; i++) {
        digest_add(digest, path_name(list->files.items[i].path));
        digest_add_number(digest, list->files.items[i].digest);
    }
}

void dependencies_free(struct dependencies *list)
{
    vector_free(&list->files);
    arena_free(&list->paths);
}
