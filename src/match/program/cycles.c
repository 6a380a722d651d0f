/* Tarjan's strongly connected components, with a stack of its own. */
#include "match/program/cycles.h"

struct vertex {
    uint32_t next_arc;   /* one more than the next arc to follow, or 0 */
    uint32_t order, low; /* from 1 */
    uint32_t component;  /* 0 while it is open */
};

struct components {
    const empty_arc_vector *arcs;
    struct vertex *vertices;
    uint32_t *sibling; /* by arc, like `next_arc` */
    id_vector path, open;
    uint32_t entered;
};

static void enter(struct components *search, uint32_t vertex)
{
    search->vertices[vertex].order = search->vertices[vertex].low = ++search->entered;
    vector_push(&search->path, vertex);
    vector_push(&search->open, vertex);
}

static void leave(struct components *search)
{
    uint32_t left = vector_pop(&search->path);
    const struct vertex *vertex = &search->vertices[left];
    if (search->path.count > 0) {
        struct vertex *parent = &search->vertices[vector_last(&search->path)];
        parent->low = MIN(parent->low, vertex->low);
    }
    while (vertex->low == vertex->order && vertex->component == 0) {
        search->vertices[vector_pop(&search->open)].component = vertex->order;
    }
}

static void explore(struct components *search, uint32_t root)
{
    enter(search, root);
    while (search->path.count > 0) {
        struct vertex *vertex = &search->vertices[vector_last(&search->path)];
        if (vertex->next_arc == 0) {
            leave(search);
            continue;
        }
        uint32_t to = search->arcs->items[vertex->next_arc - 1].to;
        vertex->next_arc = search->sibling[vertex->next_arc - 1];
        if (search->vertices[to].order == 0) {
            enter(search, to);
        } else if (search->vertices[to].component == 0) {
            vertex->low = MIN(vertex->low, search->vertices[to].order);
        }
    }
}

uint32_t cycles_find_writing(const empty_arc_vector *arcs, uint32_t count)
{
    struct components search = {.arcs = arcs,
                                .vertices = memory_zeroed(count, sizeof *search.vertices),
                                .sibling = memory_zeroed(arcs->count, sizeof *search.sibling)};
    for (uint32_t i = 0; i < arcs->count; i++) {
        search.sibling[i] = search.vertices[arcs->items[i].from].next_arc;
        search.vertices[arcs->items[i].from].next_arc = i + 1;
    }
    uint32_t found = NONE;
    for (size_t i = 0; found == NONE && i < arcs->count; i++) {
        const struct empty_arc *arc = &arcs->items[i];
        if (arc->writes && search.vertices[arc->from].order == 0) {
            explore(&search, arc->from);
        }
        if (arc->writes &&
            search.vertices[arc->from].component == search.vertices[arc->to].component) {
            found = arc->from;
        }
    }
    free(search.vertices);
    free(search.sibling);
    vector_free(&search.path);
    vector_free(&search.open);
    return found;
}
