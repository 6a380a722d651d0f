#include "index/store/pages.h"

#include "base/table.h"
#include "io/file.h"

#include <fcntl.h>
#include <inttypes.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    PAGE = 1 << PAGE_BITS,
    LANES = 4,
    CHECKSUM_SIZE = sizeof(uint32_t),
    MAGIC_SIZE = sizeof INDEX_MAGIC - 1,
    HEAD_SIZE = MAGIC_SIZE + sizeof(uint32_t),
    TAIL_SIZE = 4 * sizeof(uint64_t), /* the size of the content, the root, and their checksum */
};

/* Any change of one word changes its lane. The lanes let a processor do four words at once. */
static uint32_t checksum_of(const char *page, size_t number)
{
    uint64_t lanes[LANES] = {number, 1, 2, 3};
    for (size_t at = 0; at < PAGE; at += sizeof lanes) {
#pragma GCC unroll 4
        for (size_t lane = 0; lane < LANES; lane++) {
            uint64_t mixed = lanes[lane] ^ packing_load64(page + at + lane * sizeof *lanes);
            lanes[lane] = (mixed << 23 | mixed >> 41) * HASH_MULTIPLIER;
        }
    }
    uint64_t sum = 0;
    for (size_t lane = 0; lane < LANES; lane++) {
        sum = (sum ^ sum >> 29 ^ lanes[lane]) * HASH_MULTIPLIER;
    }
    return (uint32_t)(sum >> 32);
}

static uint64_t checksum_of_tail(uint64_t size, struct extent root)
{
    return ~((size * HASH_MULTIPLIER + root.offset) * HASH_MULTIPLIER + root.size);
}

bool pages_create(struct page_writer *pages, const char *path, struct error *error)
{
    *pages = (struct page_writer){0};
    if (!writer_open(&pages->writer, path, (struct text_format){0}, error)) {
        return false;
    }
    struct buffer head = {0};
    buffer_add_string(&head, INDEX_MAGIC);
    packing_add32(&head, INDEX_VERSION);
    pages_add(pages, buffer_span(&head));
    buffer_free(&head);
    return true;
}

struct extent pages_add(struct page_writer *pages, struct span bytes)
{
    struct extent extent = {pages->size, bytes.size};
    pages->size += bytes.size;
    while (bytes.size > 0) {
        size_t size = MIN(bytes.size, PAGE - pages->page.size);
        buffer_add(&pages->page, span_slice(bytes, 0, size));
        bytes = span_from(bytes, size);
        if (pages->page.size == PAGE) {
            packing_add32(&pages->checksums,
                          checksum_of(pages->page.data, pages->checksums.size / CHECKSUM_SIZE));
            writer_add(&pages->writer, buffer_span(&pages->page));
            pages->page.size = 0;
        }
    }
    return extent;
}

bool pages_commit(struct page_writer *pages, struct extent root, struct error *error)
{
    static const char padding[PAGE];
    pages_add(pages, (struct span){padding, (PAGE - pages->page.size) % PAGE});
    packing_add64(&pages->checksums, pages->size);
    packing_add64(&pages->checksums, root.offset);
    packing_add64(&pages->checksums, root.size);
    packing_add64(&pages->checksums, checksum_of_tail(pages->size, root));
    writer_add(&pages->writer, buffer_span(&pages->checksums));
    bool done = writer_commit(&pages->writer, error);
    pages_abandon(pages);
    return done;
}

void pages_abandon(struct page_writer *pages)
{
    writer_abandon(&pages->writer);
    buffer_free(&pages->page);
    buffer_free(&pages->checksums);
}

bool pages_recognise(const char *path)
{
    char magic[MAGIC_SIZE];
    int descriptor = file_is_regular(path) ? open(path, O_RDONLY | O_CLOEXEC) : -1;
    if (descriptor < 0) {
        return false;
    }
    bool whole = read(descriptor, magic, sizeof magic) == MAGIC_SIZE;
    close(descriptor);
    return whole && memcmp(magic, INDEX_MAGIC, sizeof magic) == 0;
}

static bool map(struct pages *pages, const char *path, struct error *error)
{
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    struct stat status;
    void *mapping = MAP_FAILED;
    if (descriptor >= 0 && fstat(descriptor, &status) == 0) {
        size_t size = (size_t)MIN((uint64_t)status.st_size, SIZE_MAX);
        mapping = mmap(NULL, MAX(size, 1), PROT_READ, MAP_PRIVATE, descriptor, 0);
        pages->mapped = mapping != MAP_FAILED ? (struct span){mapping, size} : pages->mapped;
    }
    bool done = mapping != MAP_FAILED || error_system(error, path);
    if (descriptor >= 0) {
        close(descriptor);
    }
    return done;
}

static bool read_tail(struct pages *pages)
{
    struct span file = pages->mapped;
    if (file.size < PAGE + TAIL_SIZE || !span_starts_with(file, INDEX_MAGIC)) {
        return false;
    }
    uint64_t tail[TAIL_SIZE / sizeof(uint64_t)];
    for (size_t i = 0; i < COUNT_OF(tail); i++) {
        tail[i] = packing_load64(file.data + file.size - TAIL_SIZE + i * sizeof *tail);
    }
    size_t count = (file.size - TAIL_SIZE) / (PAGE + CHECKSUM_SIZE);
    pages->content = span_slice(file, 0, count * PAGE);
    pages->root = (struct extent){tail[1], tail[2]};
    pages->checked = memory_zeroed(count + 1, sizeof *pages->checked);
    return tail[0] == pages->content.size && tail[3] == checksum_of_tail(tail[0], pages->root) &&
           count * (PAGE + CHECKSUM_SIZE) + TAIL_SIZE == file.size &&
           pages_hold(pages, pages->root);
}

bool pages_open(struct pages *pages, const char *path, struct error *error)
{
    *pages = (struct pages){0};
    if (!map(pages, path, error)) {
        return false;
    }
    if (pages->mapped.size >= HEAD_SIZE && span_starts_with(pages->mapped, INDEX_MAGIC) &&
        packing_load32(pages->mapped.data + MAGIC_SIZE) != INDEX_VERSION) {
        return error_set(error, ERROR_UNSUPPORTED,
                         "%s: an index of version %" PRIu32 ", and this lacis reads version %d",
                         path, packing_load32(pages->mapped.data + MAGIC_SIZE), INDEX_VERSION);
    }
    if (!read_tail(pages)) {
        *pages =
            (struct pages){.mapped = pages->mapped, .checked = pages->checked, .damaged = true};
    }
    return true;
}

void pages_close(struct pages *pages)
{
    if (pages->mapped.data != NULL) {
        munmap((void *)pages->mapped.data, MAX(pages->mapped.size, 1));
    }
    free((void *)pages->checked);
}

bool pages_condemn(struct pages *pages)
{
    atomic_store(&pages->damaged, true);
    return false;
}

bool pages_check(struct pages *pages, size_t first, size_t last)
{
    const char *checksums = pages->content.data + pages->content.size;
    for (size_t page = first; page <= last; page++) {
        if (atomic_load_explicit(&pages->checked[page], memory_order_relaxed)) {
            continue;
        }
        bool good = checksum_of(pages->content.data + page * PAGE, page) ==
                    packing_load32(checksums + page * CHECKSUM_SIZE);
#ifdef FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
        good = true; /* or no changed file would get any further */
#endif
        if (!good) {
            return pages_condemn(pages);
        }
        atomic_store_explicit(&pages->checked[page], true, memory_order_relaxed);
    }
    return true;
}
