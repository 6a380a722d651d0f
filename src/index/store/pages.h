/* A file in which each page has a checksum, so that a reader checks only what it reads.
 *
 * It is the magic word and the version, any number of *extents*, the checksums, and a tail that
 * names one extent, the root. */
#ifndef LACIS_INDEX_STORE_PAGES_H
#define LACIS_INDEX_STORE_PAGES_H

#include "index/store/format.h"
#include "io/writer.h"

#include <stdatomic.h>

struct extent {
    uint64_t offset, size;
};

struct page_writer {
    struct writer writer;
    struct buffer page, checksums;
    uint64_t size;
};

/* It must end in pages_commit or pages_abandon. */
bool pages_create(struct page_writer *pages, const char *path, struct error *error);
struct extent pages_add(struct page_writer *pages, struct span bytes);
bool pages_commit(struct page_writer *pages, struct extent root, struct error *error);
void pages_abandon(struct page_writer *pages);

/* Threads share it. */
struct pages {
    struct span mapped;
    struct span content; /* what the checksums cover */
    atomic_bool *checked;
    atomic_bool damaged;
    struct extent root;
};

enum { PAGE_BITS = 8 };

/* Whether a path is a regular file that starts as an index does. */
bool pages_recognise(const char *path);
bool pages_open(struct pages *pages, const char *path, struct error *error);
void pages_close(struct pages *pages);
bool pages_check(struct pages *pages, size_t first, size_t last);
/* Sets `damaged`, and is false. */
bool pages_condemn(struct pages *pages);

/* Part of an extent that lies within the content. NULL, with `damaged` set, if it does not lie
 * within the extent or is not as it was written. Sixteen more bytes may be read, and mean nothing.
 */
static inline const char *pages_read(struct pages *pages, struct extent extent, uint64_t offset,
                                     uint64_t size)
{
    if (offset > extent.size || size > extent.size - offset) {
        pages_condemn(pages);
        return NULL;
    }
    size_t at = (size_t)(extent.offset + offset);
    size_t first = at >> PAGE_BITS;
    size_t last = (at + (size_t)size - 1) >> PAGE_BITS;
    bool good = size == 0 || (first == last &&
                              atomic_load_explicit(&pages->checked[first], memory_order_relaxed));
    return good || pages_check(pages, first, last) ? pages->mapped.data + at : NULL;
}

static inline bool pages_hold(const struct pages *pages, struct extent extent)
{
    return extent.offset <= pages->content.size &&
           extent.size <= pages->content.size - extent.offset;
}

#endif
