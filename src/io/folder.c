#include "io/folder.h"

#include "base/vector.h"
#include "io/path.h"

#include <dirent.h>
#include <errno.h>

struct open_folder {
    struct stat status;
    size_t first; /* of its entries in `pending` */
};

struct folder_walker {
    VECTOR(char *) pending;
    VECTOR(struct open_folder) open;
};

static int compare_backwards(const void *a, const void *b)
{
    return strcmp(*(char *const *)b, *(char *const *)a);
}

/* Pushes the folder's entries so that they pop in order. Returns an errno value. */
static int enter(struct folder_walker *walker, const struct folder_entry *folder)
{
    DIR *listing = opendir(folder->path);
    if (listing == NULL) {
        return errno;
    }
    size_t first = walker->pending.count;
    vector_push(&walker->open, (struct open_folder){folder->status, first});
    errno = 0;
    for (const struct dirent *entry; (entry = readdir(listing)) != NULL; errno = 0) {
        if (strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0) {
            vector_push(&walker->pending, path_join(span_of(folder->path), entry->d_name));
        }
    }
    int failure = errno;
    closedir(listing);
    qsort(walker->pending.items + first, walker->pending.count - first, sizeof(char *),
          compare_backwards);
    return failure;
}

static bool is_open(const struct folder_walker *walker, const struct stat *status)
{
    for (size_t i = 0; S_ISDIR(status->st_mode) && i < walker->open.count; i++) {
        const struct stat *open = &walker->open.items[i].status;
        if (open->st_dev == status->st_dev && open->st_ino == status->st_ino) {
            return true;
        }
    }
    return false;
}

void folder_walk(const char *top, folder_visitor *visit, void *context)
{
    struct folder_walker walker = {0};
    vector_push(&walker.pending, memory_format("%s", top));
    while (walker.pending.count > 0) {
        while (walker.open.count > 0 && vector_last(&walker.open).first == walker.pending.count) {
            walker.open.count--;
        }
        char *path = vector_pop(&walker.pending);
        const char *below = path + strlen(top);
        struct folder_entry entry = {.path = path, .relative = below + strspn(below, "/")};
        if (stat(path, &entry.status) != 0) {
            entry.status = (struct stat){0};
        }
        bool entering = *below == '\0' || (!is_open(&walker, &entry.status) &&
                                           visit(context, &entry) && S_ISDIR(entry.status.st_mode));
        entry.failure = entering ? enter(&walker, &entry) : 0;
        if (entry.failure != 0) {
            visit(context, &entry);
        }
        free(path);
    }
    vector_free(&walker.pending);
    vector_free(&walker.open);
}
