/* The growable array. A zeroed vector is empty.
 *
 * The macros evaluate the vector more than once, and growth moves the items: a pushed value must
 * not itself grow the same vector. */
#ifndef LACIS_BASE_VECTOR_H
#define LACIS_BASE_VECTOR_H

#include "base/memory.h"

#include <stdint.h>
#include <stdlib.h>

#define VECTOR(type)                                                                               \
    struct {                                                                                       \
        __typeof__(type) *items;                                                                   \
        size_t count, capacity;                                                                    \
    }

typedef VECTOR(uint32_t) id_vector;

void *vector_grow(void *items, size_t *capacity, size_t wanted, size_t size)
    __attribute__((returns_nonnull));
void *vector_extend(void *items, size_t *count, size_t *capacity, size_t wanted, size_t size,
                    int fill) __attribute__((returns_nonnull));

static inline void *vector_room(void *items, size_t *capacity, size_t wanted, size_t size)
{
    return __builtin_expect(wanted <= *capacity && items != NULL, 1)
               ? items
               : vector_grow(items, capacity, wanted, size);
}

static inline void vector_reverse_items(void *items, size_t first, size_t end, size_t size)
{
    for (; first + 1 < end; first++, end--) {
        char *restrict low = (char *)items + first * size;
        char *restrict high = (char *)items + (end - 1) * size;
        for (size_t at = 0; at < size; at++) {
            char byte = low[at];
            low[at] = high[at];
            high[at] = byte;
        }
    }
}

#define vector_item_size(vector) sizeof(__typeof__(*(vector)->items))
#define vector_reserve(vector, wanted)                                                             \
    ((vector)->items =                                                                             \
         vector_room((vector)->items, &(vector)->capacity, (wanted), vector_item_size(vector)))
#define vector_push(vector, ...)                                                                   \
    (vector_reserve(vector, (vector)->count + 1),                                                  \
     (vector)->items[(vector)->count] = (__VA_ARGS__), (void)(vector)->count++)
#define vector_pop(vector) ((vector)->items[--(vector)->count])
#define vector_last(vector) ((vector)->items[(vector)->count - 1])
/* Lengthens to at least `wanted` items; every byte of the new ones is `fill`. */
#define vector_lengthen(vector, wanted, fill)                                                      \
    ((vector)->items = vector_extend((vector)->items, &(vector)->count, &(vector)->capacity,       \
                                     (wanted), vector_item_size(vector), (fill)))
/* Reverses the items from index `first` on. */
#define vector_reverse(vector, first)                                                              \
    vector_reverse_items((vector)->items, (first), (vector)->count, vector_item_size(vector))
#define vector_bytes(vector) ((vector)->capacity * vector_item_size(vector))
#define vector_free(vector)                                                                        \
    (free((vector)->items), (vector)->items = NULL, (vector)->count = (vector)->capacity = 0)

/* Sorts in ascending order and drops repeats. */
void id_vector_make_set(id_vector *ids);

#endif
