/* Tells whether what decides an answer is still what it was.
 *
 * A stamp tells cheaply that a file is unchanged, on one file system. A digest sums up contents and
 * options, and is the same on every machine. Both guard against accidents, not against forgery. */
#ifndef LACIS_IO_FINGERPRINT_H
#define LACIS_IO_FINGERPRINT_H

#include "base/arena.h"
#include "base/error.h"
#include "base/vector.h"

struct stat;

/* Times are in nanoseconds. */
struct stamp {
    uint64_t size;
    uint64_t modified;
};

struct stamp stamp_of(const struct stat *status);
/* False, with a zeroed stamp, unless the path leads to a regular file. */
bool stamp_take(struct stamp *stamp, const char *path);

static inline bool stamp_equals(struct stamp a, struct stamp b)
{
    return a.size == b.size && a.modified == b.modified;
}

/* A digest starts at 0. Each of these adds one item: the order counts, and so do the boundaries
 * between items. The values are stored in files, so they must never change. */
void digest_add_number(uint64_t *digest, uint64_t number);
void digest_add(uint64_t *digest, struct span bytes);
/* Adds the bytes of a regular file as digest_add would. False if it cannot be read. */
bool digest_add_file(uint64_t *digest, const char *path);
/* Adds something that any change to a regular file changes, without reading a large one. Unlike
 * the others, the result may differ for a copy. False if there is no such file. */
bool digest_add_version(uint64_t *digest, const char *path);

struct dependency {
    const char *path;
    struct stamp stamp;
    uint64_t digest; /* digest_add of the bytes as they are stored */
};

/* The files that something was made from. A zeroed list is empty. */
struct dependencies {
    VECTOR(struct dependency) files; /* in the order of reading */
    struct arena paths;
    struct dependencies *outer;
};

/* Between these two calls, the list gains each file that this thread reads through io/file.h. So no
 * reader has to declare its subgraphs or dictionaries, and none can forget to. Watches may nest. */
void dependencies_watch(struct dependencies *list);
void dependencies_stop(struct dependencies *list);
/* Tells the lists that are watching, if any, of a file that was read. */
void dependencies_note(const char *path, struct stamp stamp, struct span bytes);
/* Adds the content and the name of each file, but not its folder: a name may give a dictionary its
 * priority, whereas another machine may keep the same language elsewhere. */
void digest_add_dependencies(uint64_t *digest, const struct dependencies *list);
void dependencies_free(struct dependencies *list);

#endif
