/* The arena: many allocations that never move and end together. A zeroed arena is empty. */
#ifndef LACIS_BASE_ARENA_H
#define LACIS_BASE_ARENA_H

#include "base/span.h"

struct arena {
    struct arena_block *newest;
    char *next;
    size_t left;
    size_t bytes; /* held from the system */
};

enum { ARENA_ALIGNMENT = 8, ARENA_LARGEST_STEP = 4 << 20 };

void arena_add_block(struct arena *arena, size_t size);

/* Uninitialised memory. */
static inline void *arena_take(struct arena *arena, size_t size)
{
    size = (size + ARENA_ALIGNMENT - 1) & ~(size_t)(ARENA_ALIGNMENT - 1);
    if (size >= arena->left) {
        arena_add_block(arena, size);
    }
    void *memory = arena->next;
    arena->next += size;
    arena->left -= size;
    return memory;
}

static inline void *arena_clone(struct arena *arena, const void *data, size_t size)
{
    void *memory = arena_take(arena, size);
    return size > 0 ? memcpy(memory, data, size) : memory;
}

/* The copy has a NUL after it. */
struct span arena_copy(struct arena *arena, struct span text);
/* `text` itself when it has no backslash, or else a copy without the protecting ones. */
struct span arena_unescape(struct arena *arena, struct span text);
/* Ends every allocation and keeps the newest block. */
void arena_reset(struct arena *arena);
void arena_free(struct arena *arena);

#endif
