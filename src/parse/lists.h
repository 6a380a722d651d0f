/* Lists of numbers, each under a key, that may grow while they are read. Zeroed, there are none.
 *
 *     struct list_walk walk = lists_walk(&lists, key);
 *     for (uint32_t value; walk_next(&walk, &value);) …
 */
#ifndef LACIS_PARSE_LISTS_H
#define LACIS_PARSE_LISTS_H

#include "base/table.h"
#include "base/vector.h"

struct list_link {
    uint32_t value, next;
    uint32_t last; /* kept in a list's first link */
};

struct lists {
    struct table firsts;
    VECTOR(struct list_link) links;
};

struct list_walk {
    const struct lists *lists;
    uint32_t first, current;
};

/* True if the list is new. */
static inline bool lists_add(struct lists *lists, uint64_t key, uint32_t value)
{
    uint32_t link = (uint32_t)lists->links.count;
    vector_push(&lists->links, (struct list_link){value, NONE, link});
    uint32_t first = table_get(&lists->firsts, key);
    if (first == NONE) {
        table_put(&lists->firsts, key, link);
        return true;
    }
    struct list_link *links = lists->links.items;
    links[links[first].last].next = link;
    links[first].last = link;
    return false;
}

static inline struct list_walk lists_walk(const struct lists *lists, uint64_t key)
{
    return (struct list_walk){lists, table_get(&lists->firsts, key), NONE};
}

static inline bool walk_next(struct list_walk *walk, uint32_t *value)
{
    const struct list_link *links = walk->lists->links.items;
    if (links == NULL) {
        return false;
    }
    uint32_t next = walk->current == NONE ? walk->first : links[walk->current].next;
    if (next == NONE) {
        return false;
    }
    walk->current = next;
    *value = links[next].value;
    return true;
}

static inline void lists_free(struct lists *lists)
{
    table_free(&lists->firsts);
    vector_free(&lists->links);
}

#endif
