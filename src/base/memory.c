#include "base/memory.h"

#include "base/buffer.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

static void *required(void *block)
{
    if (block == NULL) {
        fputs("lacis: out of memory\n", stderr);
        abort();
    }
    return block;
}

/* Large blocks are caches and indexes, which are read all over: with small pages, most reads would
 * first have to look their page up. */
static void *with_huge_pages(void *block, size_t size)
{
#ifdef MADV_HUGEPAGE
    enum { LARGE_BLOCK = 4 << 20 };
    if (size >= LARGE_BLOCK) {
        size_t before = (uintptr_t)block % (size_t)sysconf(_SC_PAGESIZE);
        madvise((char *)block - before, before + size, MADV_HUGEPAGE);
    }
#else
    (void)size;
#endif
    return block;
}

void *memory_zeroed(size_t count, size_t size)
{
    return required(calloc(MAX(count, 1), MAX(size, 1)));
}

void *memory_resize(void *block, size_t count, size_t size)
{
    size_t total = 0;
    if (__builtin_mul_overflow(count, size, &total)) {
        return required(NULL);
    }
    return with_huge_pages(required(realloc(block, MAX(total, 1))), total);
}

char *memory_copy(const char *data, size_t size)
{
    char *copy = memory_resize(NULL, size + 1, 1);
    if (size > 0) {
        memcpy(copy, data, size);
    }
    copy[size] = '\0';
    return copy;
}

char *memory_format(const char *format, ...)
{
    struct buffer text = {0};
    va_list values;
    va_start(values, format);
    buffer_format_list(&text, format, values);
    va_end(values);
    buffer_string(&text);
    return text.data;
}
