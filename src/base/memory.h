/* Allocation that never returns NULL.
 *
 * When the system refuses memory the process aborts. Results are renamed into place only when
 * complete, so an abort leaves none behind. Work whose size the input decides checks a stated
 * budget first, and returns an error. */
#ifndef LACIS_BASE_MEMORY_H
#define LACIS_BASE_MEMORY_H

#include <stddef.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))

void *memory_zeroed(size_t count, size_t size) __attribute__((returns_nonnull));
void *memory_resize(void *block, size_t count, size_t size) __attribute__((returns_nonnull));
/* A NUL-terminated copy of `size` bytes. */
char *memory_copy(const char *data, size_t size) __attribute__((returns_nonnull));
char *memory_format(const char *format, ...) __attribute__((format(printf, 1, 2), returns_nonnull));

#endif
