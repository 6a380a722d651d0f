/* Gives each distinct byte string a number, counting from 0. A zeroed interner is empty.
 * The copies never move, are aligned for any integer, and have a NUL after them. */
#ifndef LACIS_BASE_INTERNER_H
#define LACIS_BASE_INTERNER_H

#include "base/arena.h"
#include "base/table.h"
#include "base/vector.h"

struct interner {
    VECTOR(struct span) strings;
    struct table index;
    struct arena arena;
};

/* An array of integers that an interner holds. */
struct id_list {
    const uint32_t *items;
    size_t count;
};

uint32_t interner_add(struct interner *interner, struct span text);
/* As interner_add on each in turn, but the memory that they need is fetched for them all at once.
 */
void interner_add_all(struct interner *interner, const struct span *texts, size_t count,
                      uint32_t *ids);
/* NONE for a string never added. */
uint32_t interner_find(const struct interner *interner, struct span text);
size_t interner_bytes(const struct interner *interner);
void interner_clear(struct interner *interner);
void interner_free(struct interner *interner);

static inline struct span interner_text(const struct interner *interner, uint32_t id)
{
    return interner->strings.items[id];
}

static inline uint32_t interner_count(const struct interner *interner)
{
    return (uint32_t)interner->strings.count;
}

static inline uint32_t interner_add_ids(struct interner *interner, const id_vector *ids)
{
    return interner_add(interner,
                        (struct span){(const char *)ids->items, ids->count * sizeof(uint32_t)});
}

static inline struct id_list interner_ids(const struct interner *interner, uint32_t id)
{
    struct span bytes = interner_text(interner, id);
    return (struct id_list){(const uint32_t *)(const void *)bytes.data,
                            bytes.size / sizeof(uint32_t)};
}

/* For a list in ascending order. */
bool id_list_has(struct id_list list, uint32_t id);

#endif
