#include "base/arena.h"

#include "base/buffer.h"

enum { FIRST_BLOCK = 4096 };

struct arena_block {
    struct arena_block *older;
    size_t size;
};

static void use_block(struct arena *arena, struct arena_block *block)
{
    arena->newest = block;
    arena->next = (char *)(block + 1);
    arena->left = block->size;
    arena->bytes += block->size;
}

void arena_add_block(struct arena *arena, size_t size)
{
    size = MAX(size + ARENA_ALIGNMENT, MIN(MAX(arena->bytes, FIRST_BLOCK), ARENA_LARGEST_STEP));
    struct arena_block *block = memory_resize(NULL, sizeof *block + size, 1);
    *block = (struct arena_block){arena->newest, size};
    use_block(arena, block);
}

struct span arena_copy(struct arena *arena, struct span text)
{
    char *copy = arena_take(arena, text.size + 1);
    if (text.size > 0) {
        memcpy(copy, text.data, text.size);
    }
    copy[text.size] = '\0';
    return (struct span){copy, text.size};
}

struct span arena_unescape(struct arena *arena, struct span text)
{
    if (span_find_byte(text, '\\') == text.size) {
        return text;
    }
    struct buffer plain = {0};
    buffer_add_unescaped(&plain, text);
    text = arena_copy(arena, buffer_span(&plain));
    buffer_free(&plain);
    return text;
}

static void free_blocks(struct arena_block *block)
{
    while (block != NULL) {
        struct arena_block *older = block->older;
        free(block);
        block = older;
    }
}

void arena_reset(struct arena *arena)
{
    struct arena_block *kept = arena->newest;
    if (kept != NULL) {
        free_blocks(kept->older);
        kept->older = NULL;
        arena->bytes = 0;
        use_block(arena, kept);
    }
}

void arena_free(struct arena *arena)
{
    free_blocks(arena->newest);
    *arena = (struct arena){0};
}
